from tourkit.plugin import Register, hookimpl
from tourkit_lin_kernighan import LinKernighan


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(LinKernighan)
