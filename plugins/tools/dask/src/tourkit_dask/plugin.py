from tourkit.plugin import provides
from tourkit_dask import Dask

TOURKIT_API = 1

tourkit_executors = provides(Dask)
