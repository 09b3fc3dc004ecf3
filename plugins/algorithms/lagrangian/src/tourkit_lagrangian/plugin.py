from tourkit.plugin import Register, hookimpl
from tourkit_lagrangian import Lagrangian


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Lagrangian)
