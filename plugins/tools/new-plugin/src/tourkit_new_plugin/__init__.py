"""The command `new-plugin`: a package to start from."""
