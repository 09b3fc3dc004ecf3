from tourkit.plugin import provides
from tourkit_drone import (
    constructors,
    drawing,
    generator,
    neighborhoods,
    perturbations,
    problem,
    readers,
    recipes,
    stages,
    tables,
)
from tourkit_drone.exact import formulations, separators

TOURKIT_API = 1

tourkit_problems = provides(problem.Drone)
tourkit_readers = provides(readers.TspdReader, tables.DroneTableReader)
tourkit_generators = provides(generator.Delaunay)
tourkit_drawings = provides(drawing.RouteDrawing)
tourkit_constructors = provides(constructors.GrowPath)
tourkit_neighborhoods = provides(neighborhoods.Chain, neighborhoods.AddDrop)
tourkit_perturbations = provides(perturbations.Shake)
tourkit_formulations = provides(formulations.RingStar, formulations.DroneMtz)
tourkit_separators = provides(separators.Connectivity, separators.Blossom)
tourkit_stages = provides(stages.Memetic)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
