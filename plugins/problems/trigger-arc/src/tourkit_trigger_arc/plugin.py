from tourkit.plugin import provides
from tourkit_trigger_arc import problem, readers
tourkit_problems = provides(problem.TriggerArc)
tourkit_readers = provides(readers.MessReader)
