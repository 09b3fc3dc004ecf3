from tourkit.plugin import Register, hookimpl
from tourkit_bench import Local
from tourkit_bench._command import bench


@hookimpl
def tourkit_executors(register: Register) -> None:
    register(Local)


@hookimpl
def tourkit_commands(register: Register) -> None:
    register(bench)
