"""What needs NumPy or Numba as soon as it is imported."""
