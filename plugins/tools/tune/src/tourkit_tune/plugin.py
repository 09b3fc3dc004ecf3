from tourkit.plugin import provides
from tourkit_tune._command import tune

TOURKIT_API = 1

tourkit_commands = provides(tune)
