"""The executor `dask`: runs on a cluster."""

from tourkit_dask._executor import Dask

__all__ = ["Dask"]
