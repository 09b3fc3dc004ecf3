from tourkit.plugin import Register, hookimpl
from tourkit_ortools import CpSat, OrTools


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(CpSat, OrTools)
