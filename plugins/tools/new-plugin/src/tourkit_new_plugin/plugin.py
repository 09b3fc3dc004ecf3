from tourkit.plugin import Register, hookimpl
from tourkit_new_plugin._command import new_plugin


@hookimpl
def tourkit_commands(register: Register) -> None:
    register(new_plugin)
