from tourkit.plugin import Register, hookimpl
from tourkit_grasp import Grasp


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Grasp)
