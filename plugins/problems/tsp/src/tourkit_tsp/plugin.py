from tourkit.plugin import Register, hookimpl
from tourkit_tsp import (
    constructors,
    drawing,
    generator,
    neighborhoods,
    perturbations,
    problem,
    readers,
    recipes,
)


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.Tsp)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(readers.TsplibReader, readers.ArrayReader)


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
    register(perturbations.DoubleBridge)


@hookimpl
def tourkit_recipes(register: Register) -> None:
    register(recipes.Auto)
