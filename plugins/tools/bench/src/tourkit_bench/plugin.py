from tourkit.plugin import provides
from tourkit_bench import Local
from tourkit_bench._command import bench

TOURKIT_API = 1

tourkit_executors = provides(Local)
tourkit_commands = provides(bench)
