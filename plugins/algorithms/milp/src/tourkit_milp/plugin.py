from tourkit.plugin import Register, hookimpl
from tourkit_milp import Milp


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Milp)
