"""Recipes that are the same for every instance."""

from collections.abc import Iterable

from tourkit._model.component import component


def recipe(
    name: str,
    pipeline: str,
    doc: str,
    *,
    problems: Iterable[str] = (),
    source: str = "",
    bundle: str = "",
) -> type:
    """The class of a recipe that stands for a fixed pipeline. `doc` is its docstring."""
    members = {"__doc__": doc, "pipeline": pipeline, "expand": lambda *_: pipeline}
    declare = component(name, problems=problems, source=source, bundle=bundle)
    return declare(type(name, (), members))
