from tourkit.plugin import provides
from tourkit_drone import drawing, generator, problem, readers, recipes, tables
from tourkit_drone.construction import constructors
from tourkit_drone.crossover import crossovers, memetic
from tourkit_drone.exact import formulations, separators, stages
from tourkit_drone.search import neighborhoods, perturbations

TOURKIT_API = 1

tourkit_problems = provides(problem.Drone)
tourkit_readers = provides(readers.TspdReader, tables.DroneTableReader)
tourkit_generators = provides(generator.Delaunay)
tourkit_drawings = provides(drawing.RouteDrawing)
tourkit_constructors = provides(constructors.GrowPath, constructors.RebuildPath)
tourkit_neighborhoods = provides(neighborhoods.Chain, neighborhoods.AddDrop)
tourkit_perturbations = provides(perturbations.Shake)
tourkit_crossovers = provides(crossovers.EdgeAssembly)
tourkit_formulations = provides(formulations.RingStar, formulations.DroneMtz)
tourkit_separators = provides(separators.Connectivity, separators.Blossom)
tourkit_stages = provides(memetic.Memetic, stages.DynamicProgramming)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
