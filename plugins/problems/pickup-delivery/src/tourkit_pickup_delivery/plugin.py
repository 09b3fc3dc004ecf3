from tourkit.plugin import Register, hookimpl
from tourkit_pickup_delivery import (
    constructors,
    drawing,
    generator,
    neighborhoods,
    perturbations,
    problem,
    readers,
    recipes,
    tables,
)


@hookimpl
def tourkit_problems(register: Register) -> None:
    register(problem.PickupDelivery)


@hookimpl
def tourkit_readers(register: Register) -> None:
    register(
        readers.PartnersReader,
        readers.GrubhubReader,
        readers.TsppdlibReader,
        tables.RequestTableReader,
    )


@hookimpl
def tourkit_loaders(register: Register) -> None:
    register(readers.RouteLoader)


@hookimpl
def tourkit_generators(register: Register) -> None:
    register(generator.Uniform, generator.RandomMatrix)


@hookimpl
def tourkit_drawings(register: Register) -> None:
    register(drawing.RouteDrawing)


@hookimpl
def tourkit_constructors(register: Register) -> None:
    register(constructors.PairInsertion, constructors.DoubleTour)


@hookimpl
def tourkit_neighborhoods(register: Register) -> None:
    register(neighborhoods.RelocatePair, neighborhoods.TwoOpt, neighborhoods.OrOpt)


@hookimpl
def tourkit_perturbations(register: Register) -> None:
    register(perturbations.RemovePairs)


@hookimpl
def tourkit_recipes(register: Register) -> None:
    register(recipes.Auto)
