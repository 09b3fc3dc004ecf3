"""Finding the laws that apply to a component, and the instances to try them on."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from attrs import frozen

from tourkit._io.samples import samples
from tourkit._model.component import REQUIRED, declaration, parameters
from tourkit._model.crossovers import Crossover
from tourkit._model.errors import PipelineError
from tourkit._model.io_kinds import Generator
from tourkit._model.kinds import (
    Acceptance,
    Constructor,
    Formulation,
    Neighborhood,
    Perturbation,
    Recipe,
    Sampler,
    Separator,
    Stage,
)
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import resolve
from tourkit._pipeline.serving import served
from tourkit._registry.entries import Entry, registry
from tourkit.testing._crossing import check_crossover
from tourkit.testing._exact import (
    ENUMERATED_UP_TO,
    SEPARATED_AT,
    check_formulation,
    check_separator_on_any,
)
from tourkit.testing._law import require
from tourkit.testing._making import check_constructor, check_generator, check_stage
from tourkit.testing._searching import (
    check_acceptance,
    check_moves,
    check_neighborhood,
    check_perturbation,
    check_state,
)

_SIZES = (5, 12)

# For each protocol: the kind that a parameter would name it by, and its laws on one instance.
_LAWS: dict[Any, tuple[Any, Callable[[Any, Problem], object]]] = {
    Constructor: (Constructor, check_constructor),
    Neighborhood: (Neighborhood, check_neighborhood),
    Perturbation: (Perturbation, check_perturbation),
    Sampler: (Sampler, check_moves),
    Crossover: (Crossover, check_crossover),
    Stage: (Stage, check_stage),
    Recipe: (Stage, check_stage),
    Formulation: (Formulation, check_formulation),
    # A separator has to cut on some instance, so `check` gives its law all of them at once.
    Separator: (Separator, lambda separator, problem: None),
    Acceptance: (Acceptance, lambda acceptance, _: check_acceptance(acceptance)),
    Generator: (Generator, lambda generator, problem: check_generator(generator, problem.family)),
}


def check(subject: object, instances: Iterable[Problem] | None = None) -> None:
    """Hold a component, or a pipeline string, to every law that applies to it.

    The instances are by default small ones from the generators of the problems that it serves.
    Those that it does not support are passed over, but it has to support one.
    """
    if instances is None:
        names = [entry.name for entry in registry().all("problem")]
        if hasattr(subject, "__tourkit__"):
            names = [n for n in names if declaration(subject).serves(registry().families(n))]
        instances = _samples(names, subject)
    laws = [pair for protocol, pair in _LAWS.items() if issubclass(type(subject), protocol)]
    if isinstance(subject, str):
        laws = [_LAWS[Stage]]
    require(laws, f"{subject} is of no kind that has laws")
    refusals, tried = [], []
    for instance in instances:
        for kind, law in laws:
            if kind in (Formulation, Separator) and instance.size > ENUMERATED_UP_TO:
                refusals.append(f"{instance.name} is too large to enumerate")
                continue
            try:
                resolve(subject, kind, instance)
            except PipelineError as refusal:
                refusals.append(refusal.cause)
            else:
                law(subject, instance)
                tried.append(instance)
    require(tried, f"{subject} could be tried on no instance: {refusals[:1]}")
    if isinstance(subject, Separator):
        check_separator_on_any(subject, tried)


@frozen
class Case:
    """A component with its defaults, one of its examples, or a problem's own state."""

    label: str
    subject: object
    problems: tuple[str, ...]

    def __str__(self) -> str:
        return self.label

    def check(self, instances: Iterable[Problem] | None = None) -> None:
        """Raise `BrokenLaw` unless it obeys the laws of its kind."""
        instances = _samples(self.problems, self.subject) if instances is None else instances
        if self.subject is not None:
            check(self.subject, instances)
            return
        for instance in instances:
            check_state(instance)


def cases(package: str, problem: str | None = None) -> list[Case]:
    """All that an installed package has to answer for, on one problem or on all that it serves."""
    wanted = [problem] if problem else [entry.name for entry in registry().all("problem")]
    found = []
    for entry in registry().entries:
        if entry.package != package.replace("_", "-"):
            continue
        problems = tuple(name for name in served(entry, wanted) if not _is_hidden(entry, name))
        if not problems and problem:
            continue
        if entry.kind == "problem":
            found.append(Case(f"state of {entry.name}", None, problems))
        elif entry.kind != "command" and issubclass(entry.cls, tuple(_LAWS)):
            if all(each.default is not REQUIRED for each in parameters(entry.cls)):
                found.append(Case(f"{entry.kind} {entry.name}", entry.cls(), problems))
            found += [Case(example, example, problems) for example in entry.declared.examples]
    require(found, f"no component with laws is installed from {package}")
    return found


def _is_hidden(entry: Entry, problem: str) -> bool:
    """Whether, for this problem, its name stands for a component of the problem's own."""
    namesakes = (each for each in registry().all(entry.kind, problem) if each.name == entry.name)
    return next(namesakes) is not entry


def _samples(problems: Iterable[str], subject: object) -> list[Problem]:
    sizes = (SEPARATED_AT,) if isinstance(subject, Separator) else _SIZES
    return [each for problem in problems for size in sizes for each in samples(problem, size)]
