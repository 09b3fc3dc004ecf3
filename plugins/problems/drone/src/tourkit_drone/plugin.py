from tourkit.plugin import Register, hookimpl
from tourkit_drone import (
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
    stages,
    tables,
)


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.Drone)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(readers.TspdReader, tables.DroneTableReader)


@hookimpl
def tourkit_generators(register: Register) -> None:
    register(generator.Delaunay)


@hookimpl
def tourkit_drawings(register: Register) -> None:
    register(drawing.RouteDrawing)


@hookimpl
def tourkit_constructors(register: Register) -> None:
    register(constructors.GrowPath)


@hookimpl
def tourkit_neighborhoods(register: Register) -> None:
    register(neighborhoods.Chain, neighborhoods.AddDrop)


@hookimpl
def tourkit_perturbations(register: Register) -> None:
    register(perturbations.Shake)


@hookimpl
def tourkit_formulations(register: Register) -> None:
    register(formulations.RingStar, formulations.DroneMtz)


@hookimpl
def tourkit_separators(register: Register) -> None:
    register(separators.Connectivity, separators.Blossom)


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(stages.Memetic)


@hookimpl
def tourkit_recipes(register: Register) -> None:
    register(recipes.Auto, recipes.Exact, *recipes.METHODS)
