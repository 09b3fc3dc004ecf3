from tourkit.plugin import provides
from tourkit_new_plugin._command import new_plugin

TOURKIT_API = 1

tourkit_commands = provides(new_plugin)
