"""Whether a separator can serve a model, which it says by the method `unsupported_model`."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from tourkit._io.samples import samples
from tourkit._model.kinds import Formulation, Separator
from tourkit._model.problem import Problem
from tourkit._registry.entries import registry
from tourkit._running.run import Run
from tourkit.linear._model import LinearModel

_SAMPLE_NODES, _SMALL = 8, 100
_TRIAL_SECONDS = 1


def unserved(
    formulation: Formulation, separators: Iterable[Separator], problem: Problem
) -> str | None:
    """Why one of the separators cannot serve a formulation, for a stage's `unsupported`.

    The real model may be costly, so this judges that of a small instance of the same problem.
    A problem's own separators are taken to serve its own formulations.
    """
    choosy = [each for each in separators if hasattr(each, "unsupported_model")]
    if _is_own(formulation, "formulation", problem):
        choosy = [each for each in choosy if not _is_own(each, "separator", problem)]
    if not choosy or (model := _trial_model(formulation, problem)) is None:
        return None
    return next(filter(None, (refusal(each, model, formulation) for each in choosy)), None)


def refusal(separator: Any, model: LinearModel, name: object) -> str | None:
    reason = hasattr(separator, "unsupported_model") and separator.unsupported_model(model)
    if not reason:
        return None
    return f"{separator} cannot serve {name}: {reason}; leave it out, as in separators=[]"


def _is_own(component: object, kind: str, problem: Problem) -> bool:
    entries = registry().all(("problem", kind), problem.family)
    homes = {entry.package for entry in entries if entry.kind == "problem"}
    return any(entry.cls is type(component) and entry.package in homes for entry in entries)


def _trial_model(formulation: Any, problem: Problem) -> LinearModel | None:
    """Or None. What fails here fails on the real model too, or is no fault: it is left to that."""
    trials = []
    with suppress(Exception):
        trials = samples(problem.family, _SAMPLE_NODES) if problem.size > _SAMPLE_NODES else []
    for trial in [*trials, problem] if problem.size <= _SMALL else trials:
        with suppress(Exception):
            if not (hasattr(formulation, "unsupported") and formulation.unsupported(trial)):
                model: LinearModel | None = formulation.formulate(
                    trial, Run(trial, time_limit=_TRIAL_SECONDS)
                )
                return model
    return None
