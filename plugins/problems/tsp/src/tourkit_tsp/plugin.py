from tourkit.plugin import provides
from tourkit_tsp import drawing, generator, problem, readers, recipes, tables
from tourkit_tsp.construction import constructors, first_tour
from tourkit_tsp.exact import formulations, separators
from tourkit_tsp.exact.stages import DynamicProgramming, HeldKarp
from tourkit_tsp.search import neighborhoods, perturbations
from tourkit_tsp.search.stages import IteratedThreeOpt

TOURKIT_API = 1

tourkit_problems = provides(problem.Tsp)
tourkit_readers = provides(readers.TsplibReader, tables.ArrayReader, tables.TspTableReader)
tourkit_generators = provides(generator.Uniform, generator.Clumps, generator.RandomMatrix)
tourkit_drawings = provides(drawing.TourDrawing)
tourkit_constructors = provides(
    constructors.Greedy,
    constructors.NearestNeighbor,
    constructors.CheapestInsertion,
    constructors.Patching,
    constructors.SpaceFilling,
    constructors.RandomTour,
)
tourkit_neighborhoods = provides(neighborhoods.TwoOpt, neighborhoods.OrOpt, neighborhoods.Swap)
tourkit_perturbations = provides(perturbations.DoubleBridge, perturbations.RemoveStrings)
tourkit_formulations = provides(formulations.Dfj, formulations.Mtz)
tourkit_separators = provides(separators.Subtour, separators.Blossom, separators.Comb)
tourkit_stages = provides(first_tour.FirstTour, IteratedThreeOpt, DynamicProgramming, HeldKarp)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
