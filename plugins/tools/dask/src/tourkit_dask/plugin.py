from tourkit.plugin import Register, hookimpl
from tourkit_dask import Dask


@hookimpl
def tourkit_executors(register: Register) -> None:
    register(Dask)
