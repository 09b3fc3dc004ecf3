from tourkit.plugin import Register, hookimpl
from tourkit_lkh import Lkh


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(Lkh)
