from tourkit.plugin import Register, hookimpl
from tourkit_eax import Eax


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Eax)
