import tourkit_sequence as sequence
from tourkit.plugin import provides
from tourkit_sequence._drawing import TripDrawing
from tourkit_sequence._enumeration import Enumeration
from tourkit_sequence._recipes import Auto

TOURKIT_API = 1

tourkit_constructors = provides(
    sequence.RandomInsertion, sequence.NearestNeighbor, sequence.RandomOrder
)
tourkit_neighborhoods = provides(sequence.TwoOpt, sequence.OrOpt, sequence.Swap)
tourkit_perturbations = provides(sequence.DoubleBridge, sequence.RemoveStrings)
tourkit_crossovers = provides(sequence.OrderCrossover)
tourkit_stages = provides(sequence.PenaltyWalk, Enumeration)
tourkit_recipes = provides(Auto)
tourkit_drawings = provides(TripDrawing)
