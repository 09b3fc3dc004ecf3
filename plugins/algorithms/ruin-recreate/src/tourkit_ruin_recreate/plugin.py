from tourkit.plugin import Register, hookimpl
from tourkit_ruin_recreate import RuinRecreate


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(RuinRecreate)
