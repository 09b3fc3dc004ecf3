"""First tours: the constructors, and their kernels."""
