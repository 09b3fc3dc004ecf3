from tourkit.plugin import Register, hookimpl
from tourkit_pyvrp import PyVrp


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(PyVrp)
