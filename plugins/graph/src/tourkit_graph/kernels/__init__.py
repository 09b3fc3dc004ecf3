"""The compiled side of the graph package. Importing any module here loads NumPy and LLVM."""
