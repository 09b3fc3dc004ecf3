from tourkit.plugin import provides
from tourkit_trigger_arc import drawing, generator, problem, readers, recipes
from tourkit_trigger_arc.construction import base_tour, beam_search
from tourkit_trigger_arc.crossover import edge_assembly
from tourkit_trigger_arc.exact import formulations, separators, stages
from tourkit_trigger_arc.search import neighborhoods, perturbations

TOURKIT_API = 1

tourkit_problems = provides(problem.TriggerArc)
tourkit_readers = provides(readers.MessReader)
tourkit_generators = provides(generator.Dense, generator.Sparse)
tourkit_drawings = provides(drawing.TourDrawing)
tourkit_constructors = provides(base_tour.BaseTour)
tourkit_neighborhoods = provides(neighborhoods.OrOpt, neighborhoods.SegmentExchange)
tourkit_perturbations = provides(perturbations.RandomExchanges)
tourkit_crossovers = provides(edge_assembly.EdgeAssembly)
tourkit_formulations = provides(formulations.Cerrone, formulations.Ordering)
tourkit_separators = provides(separators.Subtour, separators.LastTrigger, separators.Transitivity)
tourkit_stages = provides(beam_search.BeamSearch, stages.BranchAndBound, stages.RelationFixing)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
