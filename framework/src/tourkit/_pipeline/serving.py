"""Which problems a component really serves, as against those that it is declared for."""

from __future__ import annotations

from collections.abc import Iterable

from tourkit._model.component import REQUIRED, parameters
from tourkit._model.errors import PipelineError, PluginError
from tourkit._pipeline.binding import Binder, MissingName
from tourkit._registry.entries import STEP_KINDS, Entry, registry

SOLVING_KINDS = (*STEP_KINDS, "perturbation", "crossover", "acceptance", "formulation", "separator")


def served(entry: Entry, problems: Iterable[str]) -> list[str]:
    """Those of some problems for which a component, with its defaults, is not refused."""
    declared = (name for name in problems if entry.declared.serves(registry().families(name)))
    return [name for name in declared if _binds(entry, name)]


def _binds(entry: Entry, problem: str) -> bool:
    if entry.declared.problems or entry.kind not in SOLVING_KINDS:
        return True
    binder = Binder(problem)
    try:
        if any(each.default is REQUIRED for each in parameters(entry.cls)):
            return not binder.unsuited(entry.cls)
        binder.build(entry.cls, {})
    except (MissingName, PluginError):  # The want of a package, or a fault, is not the problem's.
        return True
    except PipelineError:
        return False
    return True
