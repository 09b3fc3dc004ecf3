from tourkit.plugin import Register, hookimpl
from tourkit_annealing import Annealing, Metropolis


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Annealing)


@hookimpl
def tourkit_acceptances(register: Register) -> None:
    register(Metropolis)
