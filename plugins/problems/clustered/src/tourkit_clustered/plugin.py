from tourkit.plugin import Register, hookimpl
from tourkit_clustered import (
    constructors,
    drawing,
    evolution,
    formulations,
    generator,
    neighborhoods,
    penalised,
    perturbations,
    problem,
    readers,
    recipes,
    separators,
    tables,
)


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.Clustered)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(readers.GtsplibReader, readers.TabuReader, tables.ClusteredTableReader)


@hookimpl
def tourkit_generators(register: Register) -> None:
    register(
        generator.TabuInstance,
        generator.ClusteredInstance,
        generator.GeneralizedInstance,
        generator.MatrixInstance,
    )


@hookimpl
def tourkit_drawings(register: Register) -> None:
    register(drawing.TourDrawing)


@hookimpl
def tourkit_constructors(register: Register) -> None:
    register(constructors.RandomInsertion, constructors.ClusterRoutes, constructors.FewestClusters)


@hookimpl
def tourkit_neighborhoods(register: Register) -> None:
    register(
        neighborhoods.TwoOpt,
        neighborhoods.TabuSets,
        neighborhoods.IntraCluster,
        neighborhoods.InterCluster,
        neighborhoods.BestNodes,
    )


@hookimpl
def tourkit_perturbations(register: Register) -> None:
    register(
        perturbations.RemoveStrings,
        perturbations.RemoveNear,
        perturbations.RemoveWorst,
        perturbations.Reconnect,
        perturbations.CloseClusters,
        perturbations.RemoveClusters,
    )


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(penalised.PenalisedTsp, evolution.SetEax)


@hookimpl
def tourkit_formulations(register: Register) -> None:
    register(formulations.Dfj, formulations.Mtz)


@hookimpl
def tourkit_separators(register: Register) -> None:
    register(separators.Subtour, separators.Fan)


@hookimpl
def tourkit_recipes(register: Register) -> None:
    register(recipes.Auto, recipes.Exact, *recipes.METHODS)
