from tourkit.plugin import provides
from tourkit_pickup_delivery import drawing, generator, problem, readers, recipes, tables
from tourkit_pickup_delivery.construction import constructors
from tourkit_pickup_delivery.crossover.components import EdgeAssembly, PairEax
from tourkit_pickup_delivery.exact import formulations, separators, stages
from tourkit_pickup_delivery.search import neighborhoods, perturbations

TOURKIT_API = 1

tourkit_problems = provides(problem.PickupDelivery)
tourkit_readers = provides(
    readers.PartnersReader, readers.GrubhubReader, readers.TsppdlibReader, tables.RequestTableReader
)
tourkit_loaders = provides(readers.RouteLoader)
tourkit_generators = provides(generator.Uniform, generator.RandomMatrix)
tourkit_drawings = provides(drawing.RouteDrawing)
tourkit_constructors = provides(constructors.PairInsertion, constructors.DoubleTour)
tourkit_neighborhoods = provides(
    neighborhoods.RelocatePair, neighborhoods.TwoOpt, neighborhoods.OrOpt
)
tourkit_perturbations = provides(perturbations.RemovePairs, perturbations.Reconnect)
tourkit_crossovers = provides(EdgeAssembly)
tourkit_formulations = provides(formulations.Dfj)
tourkit_separators = provides(
    separators.Subtour,
    separators.Precedence,
    separators.Blossom,
    separators.PiSigma,
    separators.LiftedSubtour,
    separators.GeneralizedOrder,
    separators.OrderMatching,
    separators.Detour,
)
tourkit_stages = provides(
    constructors.AnnealedInsertion, constructors.RestrictedDp, PairEax, stages.DynamicProgramming
)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, recipes.Machado)
