from tourkit.plugin import provides
from tourkit_ring_star import components, files, problem

TOURKIT_API = 1

tourkit_problems = provides(problem.RingStar)
tourkit_readers = provides(files.TsplibReader)
tourkit_generators = provides(files.Uniform)
tourkit_constructors = provides(components.DepotAlone)
tourkit_neighborhoods = provides(components.Exchange)
tourkit_perturbations = provides(components.Kick)
tourkit_crossovers = provides(components.OrderCrossover)
tourkit_formulations = provides(components.Labbe)
tourkit_separators = provides(components.Connectivity)
tourkit_recipes = provides(components.Auto, components.Exact)
