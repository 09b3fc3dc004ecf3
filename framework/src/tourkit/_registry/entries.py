"""What is installed. stevedore finds the plugins, and pluggy asks each for its components."""

from __future__ import annotations

import importlib
import warnings
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from typing import Any

import pluggy
from attrs import frozen

from tourkit._model import io_kinds
from tourkit._model import kinds as search_kinds
from tourkit._model.clock import off_the_clock
from tourkit._model.component import Declaration, declaration, description, parameters
from tourkit._model.crossovers import Crossover
from tourkit._model.errors import InputError, suggestion
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Problem
from tourkit._model.version import API_VERSION, __version__
from tourkit._registry import hooks
from tourkit._registry.bundles import (
    bundle_requirement,
    bundled_packages,
    bundled_problems,
    install_hint,
)

with lazy_imports():
    import stevedore

KINDS: dict[str, Any] = {
    "problem": Problem,
    "recipe": search_kinds.Recipe,
    "stage": search_kinds.Stage,
    "constructor": search_kinds.Constructor,
    "neighborhood": search_kinds.Neighborhood,
    "perturbation": search_kinds.Perturbation,
    "crossover": Crossover,
    "acceptance": search_kinds.Acceptance,
    "formulation": search_kinds.Formulation,
    "separator": search_kinds.Separator,
    "reader": io_kinds.Reader,
    "loader": io_kinds.Loader,
    "writer": io_kinds.Writer,
    "generator": io_kinds.Generator,
    "drawing": io_kinds.Drawing,
    "report": io_kinds.Report,
    "executor": io_kinds.Executor,
    "command": None,
}

_GROUP = "tourkit.plugins"
_HOOKS = [name for name in dir(hooks) if name.startswith("tourkit_")]

STEP_KINDS = ("stage", "recipe", "constructor", "neighborhood")
"""What can stand alone in a pipeline. These kinds share their names."""


class PluginWarning(UserWarning):
    """A plugin could not be loaded, in whole or in part."""


@frozen
class Entry:
    """One installed component."""

    kind: str
    declared: Declaration
    package: str
    cls: Any

    @property
    def name(self) -> str:
        return self.declared.name

    @property
    def summary(self) -> str:
        return description(self.cls).partition("\n")[0]


class Registry:
    """The components of all plugins, and the faults of those that failed."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.faults: list[str] = []
        self._answers: dict[object, Any] = {}
        self._answered_for: list[Entry] = []
        self.manager = pluggy.PluginManager("tourkit")
        self.manager.add_hookspecs(hooks)

    def add(self, plugin: object, package: str) -> None:
        """Take in a plugin's components. A plugin that is at fault adds none."""
        written_for = getattr(plugin, "TOURKIT_API", 1)
        if written_for != API_VERSION:
            newer = isinstance(written_for, int) and written_for > API_VERSION
            self.faults.append(
                f"plugin {package} is left out: it is written for version {written_for!r} of the "
                f"plugin API, but tourkit {__version__} has version {API_VERSION}; "
                f"upgrade {'tourkit' if newer else package}"
            )
            return
        try:
            self.manager.register(plugin, name=f"{package}:{id(plugin)}")
            entries = self._entries_of(plugin, package)
        except Exception as error:
            if self.manager.is_registered(plugin):
                self.manager.unregister(plugin)
            self.fail(package, error)
            return
        for entry in entries:
            if rival := self._rival(entry):
                self.faults.append(
                    f"the {entry.kind} {entry.name} of {package} is left out: "
                    f"{rival.package} has one of that name"
                )
            else:
                self.entries.append(entry)

    def fail(self, package: str, error: BaseException) -> None:
        self.faults.append(f"plugin {package} is left out: {type(error).__name__}: {error}")

    def all(self, kinds: str | Iterable[str], problem: str | None = None) -> list[Entry]:
        """The entries of some kinds that serve a problem: its own, the inherited, the generic."""
        if self._answered_for != self.entries:
            self._answers, self._answered_for = {}, list(self.entries)
        wanted = (kinds,) if isinstance(kinds, str) else tuple(kinds)
        if (answer := self._answers.get((wanted, problem))) is None:
            families = self.families(problem)
            answer = [e for e in self.entries if e.kind in wanted and e.declared.serves(families)]
            answer.sort(key=lambda e: (not e.declared.problems, _is_inherited(e, problem)))
            self._answers[wanted, problem] = answer
        return list(answer)

    def families(self, problem: str | None) -> tuple[str, ...]:
        """A problem's name, and those whose components it inherits. For None, there are none."""
        if problem is None:
            return ()
        own = (entry.cls for entry in self.all("problem") if entry.name == problem)
        return problem, *getattr(next(own, None), "inherits", ())

    def defaults(self, kind: str, problem: str) -> list[Entry]:
        """The entries of a kind from the problem's own package, so that no outsider moves them.

        A problem that inherits also has those of its base's package, unless it has one of the name.
        """
        cls = self.problem(problem).cls
        homes = {self.problem(problem).package}
        homes |= {_package(base.__module__) for base in cls.__mro__ if cls.inherits}
        found = [entry for entry in self.all(kind, problem) if entry.declared.problems]
        by_name: dict[str, Entry] = {}
        for entry in [entry for entry in found if entry.package in homes] or found:
            by_name.setdefault(entry.name, entry)
        return list(by_name.values())

    def problem(self, name: str) -> Entry:
        """The entry of a problem, or an error for the user who asked for it."""
        known = {entry.name: entry for entry in self.all("problem")}
        if name not in known:
            hint = install_hint(name) or suggestion(name, known)
            raise InputError(f"unknown problem {name}{hint}")
        return known[name]

    def _entries_of(self, plugin: object, package: str) -> list[Entry]:
        entries: list[Entry] = []
        for name in _HOOKS:
            if hasattr(plugin, name) and self.manager.parse_hookimpl_opts(plugin, name) is None:
                raise TypeError(f"{name} is not marked with @hookimpl")
        for hook in self.manager.get_hookcallers(plugin) or []:
            if not hook.has_spec():
                raise TypeError(f"there is no hook {hook.name}{suggestion(hook.name, _HOOKS)}")
            if (kind := hook.name.removeprefix("tourkit_").removesuffix("s")) in KINDS:
                classes: list[Any] = []
                (own,) = (each for each in hook.get_hookimpls() if each.plugin is plugin)
                own.function(lambda *more, into=classes: into.extend(more))
                entries += [Entry(kind, _declared(kind, cls), package, cls) for cls in classes]
        return entries

    def _rival(self, new: Entry) -> Entry | None:
        problems = set(new.declared.problems or [""])
        kinds = STEP_KINDS if new.kind in STEP_KINDS else (new.kind,)
        for old in self.entries:
            same = old.name == new.name and old.kind in kinds
            if same and problems & set(old.declared.problems or [""]):
                return old
        return None


def _declared(kind: str, cls: Any) -> Declaration:
    if kind == "command":
        return Declaration(cls.__name__.replace("_", "-"))
    if kind == "problem":
        return Declaration(cls.family, (cls.family,))
    methods = (name for name in vars(KINDS[kind]) if not name.startswith("_"))
    if lacking := [name for name in methods if not hasattr(cls, name)]:
        raise TypeError(f"the {kind} {cls.__name__} has no method {lacking[0]}")
    parameters(cls)  # An annotation that cannot be resolved would else break every command.
    return declaration(cls)


def _is_inherited(entry: Entry, problem: str | None) -> bool:
    return problem is not None and problem not in entry.declared.problems


def _package(module: str) -> str:
    return module.partition(".")[0].replace("_", "-")


@cache
def registry() -> Registry:
    """The installed plugins, found once a process."""
    found = Registry()
    with off_the_clock():
        found.add(importlib.import_module("tourkit._running.timed"), "tourkit-core")
        # Left to itself, stevedore sorts the entry points of all groups into a cache on disk.
        points = list(metadata.entry_points(group=_GROUP))
        stevedore.ExtensionManager.ENTRY_POINT_CACHE[_GROUP] = points
        manager: Any = stevedore.ExtensionManager(
            _GROUP,
            on_load_failure_callback=lambda _, point, error: found.fail(
                _package(point.module), error
            ),
        )
        plugins = [(_package(each.entry_point.module), each.plugin) for each in manager.extensions]
        # Of two components with one name, the first stays: let that be the bundled one.
        ours = bundled_packages()
        for package, plugin in sorted(plugins, key=lambda each: (each[0] not in ours, each[0])):
            found.add(plugin, package)
    for fault in found.faults:
        warnings.warn(fault, PluginWarning, stacklevel=2)
    return found


def installed_names() -> set[str]:
    """The names of all installed components, of any kind and problem."""
    return {entry.name for entry in registry().entries}


def missing_problems() -> str:
    """The end of a message about input that could be meant for a problem which is not installed."""
    installed = {entry.name for entry in registry().all("problem")}
    if missing := [name for name in bundled_problems() if name not in installed]:
        return f'; if it is for {" or ".join(missing)}: pip install "{bundle_requirement("all")}"'
    return ""
