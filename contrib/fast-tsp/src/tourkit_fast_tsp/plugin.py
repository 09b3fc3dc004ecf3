from tourkit.plugin import Register, hookimpl
from tourkit_fast_tsp import FastTsp


@hookimpl
def tourkit_stages(register: Register) -> None:
    register(FastTsp)
