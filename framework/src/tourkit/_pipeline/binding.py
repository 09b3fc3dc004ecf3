"""From text or objects to checked components, for one problem.

A parameter's annotation says what it may hold, so the whole pipeline is checked before any of it
runs.
"""

from __future__ import annotations

import types
import typing
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any

import attrs

from tourkit._model.component import REQUIRED, Parameter, Pipeline, declaration, parameters, spell
from tourkit._model.crossovers import Crossover
from tourkit._model.errors import InputError, PipelineError, blame, suggestion
from tourkit._model.kinds import Budget, Operator, Recipe, Sampler, Stage
from tourkit._model.problem import Problem
from tourkit._pipeline.constants import constant, plain
from tourkit._pipeline.syntax import MOST_DEPTH, Call, Chain, Place, Term, parse
from tourkit._registry.bundles import bundle_hint, install_hint
from tourkit._registry.entries import KINDS, STEP_KINDS, Entry, registry

_KINDS_OF: dict[Any, tuple[str, ...]] = {
    **{protocol: (kind,) for kind, protocol in KINDS.items()},
    Stage: STEP_KINDS,
    Sampler: ("neighborhood", "perturbation"),
    Operator: ("perturbation", "neighborhood"),
}


class MissingName(PipelineError):
    """No installed component has the name."""


@attrs.frozen
class Binder:
    """Resolves names for a problem. With an instance, it also expands recipes that need one."""

    family: str | None
    instance: Problem | None = None
    budget: Budget = attrs.field(factory=Budget)
    _recipe_depth: int = 0

    def pipeline(self, given: object) -> Pipeline:
        """A flat pipeline from a string, a component, or a pipeline or list of them."""
        value, place = _opened(given)
        match value:
            case Chain(links=parts) | Pipeline(stages=parts) | [*parts] if parts:
                return Pipeline(tuple(s for part in parts for s in self.pipeline(part).stages))
        step = self._component(value, place, Stage)
        return self._expanded(step) if issubclass(type(step), Recipe) else Pipeline((step,))

    def value(self, given: object, wanted: Any, parameter: Parameter | None = None) -> Any:
        """What is given, as the type that is wanted."""
        parameter = parameter or Parameter("the value", wanted, REQUIRED)
        if wanted is Stage:
            return self.pipeline(given)
        if wanted in _KINDS_OF:
            return self._component(*_opened(given), wanted)
        if typing.get_origin(wanted) is tuple:
            item = typing.get_args(wanted)[0]
            return tuple(self.value(each, item, parameter) for each in self._items(given, item))
        value, place = (given.value, given.place) if isinstance(given, Term) else (given, None)
        options = [wanted]
        if typing.get_origin(wanted) in (types.UnionType, typing.Union):
            options = [each for each in typing.get_args(wanted) if each is not types.NoneType]
            if plain(value) is None and len(options) < len(typing.get_args(wanted)):
                return None
            if len(options) == 1:
                return self.value(given, options[0], parameter)
        nouns = []
        for option in options:
            try:
                return constant(value, option, parameter)
            except ValueError as expected:
                nouns.append(str(expected))
        shown = place.text[place.start : place.end] if place else spell(value)
        raise _error(place, f"{parameter.name} must be {' or '.join(nouns)}, not {shown}")

    def build(self, cls: Any, given: Mapping[str, object], place: Place | None = None) -> Any:
        """A component of a class, from values for some of its parameters."""
        name, values, plain_defaults = declaration(cls).name, {}, _plain_defaults(cls)
        if reason := self.unsuited(cls):
            raise _error(place, f"{name} is not for the problem {self.family}: {reason}")
        for parameter in parameters(cls):
            value = given.get(parameter.name, parameter.default)
            if value is REQUIRED:
                raise _error(place, f"{name} needs a value for {parameter.name}")
            if value is parameter.default and parameter.name in plain_defaults:
                values[parameter.name] = plain_defaults[parameter.name]
            elif not isinstance(value, attrs.Factory):  # type: ignore[arg-type]
                binder = Binder(parameter.problem) if parameter.problem else self
                try:
                    values[parameter.name] = binder.value(value, parameter.type, parameter)
                except PipelineError as error:
                    if parameter.name in given:
                        raise
                    raise _untyped(
                        error, f"the default {parameter.name} of {name}", place
                    ) from None
        with blame(name):
            try:
                built = cls(**values)
            except (ValueError, TypeError) as error:
                cause = next(iter(error.args), "its parameters are not valid")
                raise _error(place, f"{name}: {cause}") from None
        if self.instance is not None and hasattr(built, "unsupported"):
            with blame(name):
                reason = built.unsupported(self.instance)
            if reason:
                raise _error(place, f"{name} cannot be used on {self.instance.name}: {reason}")
        return built

    def unsuited(self, cls: Any) -> str | None:
        """Why a class of component cannot serve the problem, whatever the instance."""
        if self.family is None or not hasattr(cls, "unsuited"):
            return None
        problem = registry().problem(self.family).cls if self.instance is None else self.instance
        with blame(declaration(cls).name):
            return cls.unsuited(problem)

    def _items(self, given: object, item: Any) -> list[object]:
        if item not in _KINDS_OF:
            value = given.value if isinstance(given, Term) else given
        elif (value := _opened(given)[0]) == Call("default"):
            return [entry.cls() for entry in self._defaults(item)]
        return list(value) if isinstance(value, list | tuple) else [given]

    def _defaults(self, wanted: Any) -> list[Entry]:
        """The problem's own components of the first kind that has any which will do."""
        if wanted is Stage:
            return registry().defaults("constructor", self.family or "")
        for kind in _KINDS_OF[wanted]:
            entries = registry().defaults(kind, self.family or "")
            if fitting := [entry for entry in entries if issubclass(entry.cls, wanted)]:
                return fitting
        if wanted is Crossover:  # A problem with none of its own may suit a generic one.
            return [e for e in registry().all("crossover", self.family) if not self.unsuited(e.cls)]
        return []

    def _component(self, value: Any, place: Place | None, wanted: Any) -> Any:
        kinds = _KINDS_OF[wanted]
        if value == Call("default"):
            if not (defaults := self._defaults(wanted)):
                raise _error(place, f"{self.family} has no {kinds[0]}")
            cls, given = defaults[0].cls, {}
        elif isinstance(value, Call):
            cls = self._find(value.name, place, kinds).cls
            given = _arguments(cls, value)
        elif hasattr(value, "__tourkit__") and not isinstance(value, type):
            cls, given = type(value), attrs.asdict(value, recurse=False)
        else:
            raise _error(place, f"expected the name of {_a(kinds[0])}, or an instance of one")
        declared = declaration(cls)
        if not declared.serves(registry().families(self.family)):
            raise _error(place, f"{declared.name} is not for the problem {self.family}")
        built = self.build(cls, given, place)
        if not any(issubclass(cls, KINDS[kind]) for kind in kinds):
            raise _error(place, f"{declared.name} is not {_a(kinds[0])}")
        if wanted in (Sampler, Operator) and not issubclass(cls, Sampler):
            raise _error(place, f"{declared.name} cannot draw random moves")
        return built

    def _find(self, name: str, place: Place | None, kinds: tuple[str, ...]) -> Entry:
        candidates = registry().all(kinds, self.family)
        for entry in candidates:
            if entry.name == name:
                return entry
        for entry in registry().entries:
            if entry.name == name and entry.declared.serves(registry().families(self.family)):
                raise _error(
                    place, f"{name} is {_a(entry.kind)}, but {_a(kinds[0])} is needed here"
                )
        others = [entry for entry in registry().all(kinds) if entry.name == name]
        if served := sorted({problem for entry in others for problem in entry.declared.problems}):
            raise _error(place, f"{name} is for {', '.join(served)}, not for {self.family}")
        hint = install_hint(name) or suggestion(name, (entry.name for entry in candidates))
        raise MissingName(_error(place, f"unknown {kinds[0]} {name}{hint}").cause)

    def _expanded(self, recipe: Recipe) -> Pipeline:
        declared = declaration(recipe)
        if self.instance is None and not hasattr(recipe, "pipeline"):
            return Pipeline((recipe,))
        if self._recipe_depth > MOST_DEPTH:
            raise PipelineError(f"the recipe {declared.name} contains itself")
        with blame(f"the recipe {declared.name}"):
            text = recipe.expand(self.instance, self.budget)
        try:
            inner = Binder(self.family, self.instance, self.budget, self._recipe_depth + 1)
            return inner.pipeline(text)
        except PipelineError as error:
            if not (isinstance(error, MissingName) and declared.bundle):
                raise _untyped(error, f"the recipe {declared.name}") from None
        raise PipelineError(f"cannot run {declared.name}{bundle_hint(declared.bundle)}")


def resolve(given: object, kind: Any, problem: Problem | None = None) -> Any:
    """The checked component of a kind (such as `Executor`) that a string or an object stands for.

    `"default"` is the problem's own. The kind `Stage` gives a whole `Pipeline`.
    """
    return Binder(None if problem is None else problem.family, problem).value(given, kind)


def generic(name: str, problem: Problem, **parameters: object) -> Any:
    """The checked stage of a name that serves any problem, whatever stage the problem names so.

    With it, a problem's preset runs a shared loop that its package may not import. Components
    among the parameters are given as objects, or in the pipeline language.
    """
    for entry in registry().all("stage"):
        if entry.name == name and not entry.declared.problems:
            return Binder(problem.family, problem).build(entry.cls, parameters)
    raise MissingName(f"unknown stage {name}{install_hint(name)}")


@lru_cache(maxsize=1024)
def _plain_defaults(cls: type) -> dict[str, object]:
    """The checked defaults that name no component, and so are the same in every pipeline."""
    checked = {}
    for each in parameters(cls):
        if each.default is None or isinstance(each.default, int | float):
            with suppress(PipelineError):
                checked[each.name] = Binder(None).value(each.default, each.type, each)
    return checked


def _untyped(error: PipelineError, whose: str, place: Place | None = None) -> PipelineError:
    """An error in text that the user did not type says whose text it is, and shows no caret."""
    cause = error.cause.partition("\n")[0]
    told = cause if cause.startswith("in the ") else f"in {whose}: {cause}"
    return type(error)(_error(place, told).cause)


def _opened(given: object) -> tuple[Any, Place | None]:
    """The value and the place of something that may hold components. Text is parsed."""
    if isinstance(given, str):
        given = parse(given)
    if isinstance(given, Term) and isinstance(given.value, str):
        given = parse(given.value)
    return (given.value, given.place) if isinstance(given, Term) else (given, None)


def _arguments(cls: Any, call: Call) -> dict[str, object]:
    names = [parameter.name for parameter in parameters(cls)]
    if len(call.positional) > len(names):
        raise call.positional[len(names)].place.error(f"too many arguments for {call.name}")
    given: dict[str, object] = dict(zip(names, call.positional, strict=False))
    for name, (place, term) in call.keywords.items():
        if name not in names:
            raise place.error(f"{call.name} has no parameter {name}{suggestion(name, names)}")
        if name in given:
            raise place.error(f"{name} is given twice")
        given[name] = term
    return given


def _a(kind: str) -> str:
    return f"an {kind}" if kind[0] in "aeiou" else f"a {kind}"


def _error(place: Place | None, cause: str) -> InputError:
    return PipelineError(cause) if place is None else place.error(cause)
