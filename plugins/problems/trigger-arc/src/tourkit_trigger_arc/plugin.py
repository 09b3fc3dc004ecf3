from tourkit.plugin import provides
from tourkit_trigger_arc import (
    constructors,
    drawing,
    generator,
    neighborhoods,
    perturbations,
    problem,
    readers,
    recipes,
    stages,
)
from tourkit_trigger_arc.exact import formulations, separators
from tourkit_trigger_arc.exact import stages as exact_stages

TOURKIT_API = 1

tourkit_problems = provides(problem.TriggerArc)
tourkit_readers = provides(readers.MessReader)
tourkit_generators = provides(generator.Dense, generator.Sparse)
tourkit_drawings = provides(drawing.TourDrawing)
tourkit_constructors = provides(constructors.BaseTour)
tourkit_neighborhoods = provides(neighborhoods.OrOpt, neighborhoods.SegmentExchange)
tourkit_perturbations = provides(perturbations.RandomExchanges)
tourkit_formulations = provides(formulations.Cerrone, formulations.Ordering)
tourkit_separators = provides(separators.Subtour, separators.LastTrigger, separators.Transitivity)
tourkit_stages = provides(
    stages.BeamSearch, exact_stages.BranchAndBound, exact_stages.RelationFixing
)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
