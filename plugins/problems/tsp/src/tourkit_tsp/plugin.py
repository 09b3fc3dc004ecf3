from tourkit.plugin import Register, hookimpl
from tourkit_tsp import (
    bounds,
    constructors,
    drawing,
    formulations,
    generator,
    neighborhoods,
    perturbations,
    problem,
    readers,
    recipes,
    separators,
    tables,
)


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.Tsp)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(readers.TsplibReader, tables.ArrayReader, tables.TspTableReader)


@hookimpl
def tourkit_generators(register: Register) -> None:
    register(generator.Uniform, generator.Clumps, generator.RandomMatrix)


@hookimpl
def tourkit_drawings(register: Register) -> None:
    register(drawing.TourDrawing)


@hookimpl
def tourkit_constructors(register: Register) -> None:
    register(
        constructors.Greedy,
        constructors.NearestNeighbor,
        constructors.CheapestInsertion,
        constructors.Patching,
        constructors.SpaceFilling,
        constructors.RandomTour,
    )


@hookimpl
def tourkit_neighborhoods(register: Register) -> None:
    register(neighborhoods.TwoOpt, neighborhoods.OrOpt, neighborhoods.Swap)


@hookimpl
def tourkit_perturbations(register: Register) -> None:
    register(perturbations.DoubleBridge, perturbations.RemoveStrings)


@hookimpl
def tourkit_formulations(register: Register) -> None:
    register(formulations.Dfj, formulations.Mtz)


@hookimpl
def tourkit_separators(register: Register) -> None:
    register(separators.Subtour, separators.Blossom, separators.Comb)


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(bounds.HeldKarp)


@hookimpl
def tourkit_recipes(register: Register) -> None:
    register(recipes.Auto, recipes.Exact, *recipes.METHODS)
