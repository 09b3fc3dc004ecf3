"""The compiled side of the components. Importing any module here loads Numba."""
