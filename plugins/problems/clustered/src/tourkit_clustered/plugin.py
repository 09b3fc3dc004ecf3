from tourkit.plugin import provides
from tourkit_clustered import drawing, generator, problem, readers, recipes, tables
from tourkit_clustered.construction import constructors
from tourkit_clustered.crossover import edge_assembly
from tourkit_clustered.exact import formulations, separators
from tourkit_clustered.exact.stages import DynamicProgramming
from tourkit_clustered.search import neighborhoods, perturbations, stages

TOURKIT_API = 1

tourkit_problems = provides(problem.Clustered)
tourkit_readers = provides(readers.GtsplibReader, readers.TabuReader, tables.ClusteredTableReader)
tourkit_generators = provides(
    generator.TabuInstance,
    generator.ClusteredInstance,
    generator.GeneralizedInstance,
    generator.MatrixInstance,
)
tourkit_drawings = provides(drawing.TourDrawing)
tourkit_constructors = provides(
    constructors.RandomInsertion, constructors.ClusterRoutes, constructors.FewestClusters
)
tourkit_neighborhoods = provides(
    neighborhoods.TwoOpt,
    neighborhoods.TabuSets,
    neighborhoods.IntraCluster,
    neighborhoods.InterCluster,
    neighborhoods.BestNodes,
)
tourkit_perturbations = provides(
    perturbations.RemoveStrings,
    perturbations.RemoveNear,
    perturbations.RemoveWorst,
    perturbations.Reconnect,
    perturbations.CloseClusters,
    perturbations.RemoveClusters,
)
tourkit_crossovers = provides(edge_assembly.EdgeAssembly)
tourkit_stages = provides(
    stages.PenalisedTsp, stages.FirstTour, edge_assembly.SetEax, DynamicProgramming
)
tourkit_formulations = provides(formulations.Dfj, formulations.Mtz)
tourkit_separators = provides(separators.Subtour, separators.Fan)
tourkit_recipes = provides(recipes.Auto, recipes.Exact, *recipes.METHODS)
