"""The compiled genetic algorithm. Importing any module here loads Numba."""
