"""Throwaway components."""

from tourkit.plugin import component


def having(name="suspect", **methods):
    """A component for `tsp` whose methods are the given functions, which take no `self`."""
    members = {method: staticmethod(function) for method, function in methods.items()}
    return component(name, problems=["tsp"])(type("Throwaway", (), members))()
