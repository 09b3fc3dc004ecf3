from tourkit.plugin import Register, hookimpl
from tourkit_tune._command import tune


@hookimpl
def tourkit_commands(register: Register) -> None:
    register(tune)
