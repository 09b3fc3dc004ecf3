from tourkit.plugin import Register, hookimpl
from tourkit_late_acceptance import Late, LateAcceptance


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(LateAcceptance)


@hookimpl
def tourkit_acceptances(register: Register) -> None:
    register(Late)
