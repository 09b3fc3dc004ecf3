from tourkit.plugin import Register, hookimpl
from tourkit_iterated_local_search import Always, Better, IteratedLocalSearch, RecordToRecord


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(IteratedLocalSearch)


@hookimpl
def tourkit_acceptances(register: Register) -> None:
    register(Better, Always, RecordToRecord)
