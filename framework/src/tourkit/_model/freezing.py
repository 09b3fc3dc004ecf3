"""Frozen attrs classes whose methods are generated at their first use.

Every start declares all installed components, and a run uses a few. To compile the methods of all
would take a third of the time in which the plugins load.
"""

from __future__ import annotations

import threading
from typing import Any, NoReturn

import attrs

_GENERATED = (
    "__attrs_attrs__",
    "__init__",
    "__repr__",
    "__eq__",
    "__hash__",
    "__setattr__",
    "__delattr__",
)
_lock = threading.RLock()


def freeze(cls: type) -> type:
    """`attrs.frozen(cls, slots=False)`, put off wherever that makes no difference."""
    found = _collect_fields(cls)
    has_own_methods = not vars(cls).keys().isdisjoint([*_GENERATED, "__ne__"])
    # attrs refuses a required field in the wrong place, and that fault must show at once.
    has_required = any(field.default is attrs.NOTHING for field in found)
    if has_own_methods or has_required or hasattr(cls, "__attrs_init_subclass__"):
        return attrs.frozen(cls, slots=False)
    # As attrs does, take the fields off the class, where one could pass for a method.
    body = {f.name: vars(cls)[f.name] for f in found if not f.inherited and f.name in vars(cls)}
    for name in body:
        delattr(cls, name)
    for name in _GENERATED:
        setattr(cls, name, _Pending(cls, name, found, body))
    return cls


def fields(cls: type) -> tuple[Any, ...]:
    """`attrs.fields`, without generating any method."""
    pending = vars(cls).get("__attrs_attrs__")
    return pending.fields if isinstance(pending, _Pending) else tuple(attrs.fields(cls))


class _Pending:
    """Stands in for something that attrs generates. Looking it up completes the class."""

    def __init__(self, cls: type, name: str, fields: tuple[Any, ...], body: dict[str, Any]) -> None:
        self.cls, self.name, self.fields, self.body = cls, name, fields, body

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        with _lock:
            if vars(self.cls)[self.name] is self:
                self._complete()
        made = vars(self.cls)[self.name]
        return made.__get__(instance, owner) if callable(made) else made

    def _complete(self) -> None:
        present = {name: vars(self.cls)[name] for name in _GENERATED}
        for name, value in self.body.items():
            setattr(self.cls, name, value)
        attrs.frozen(self.cls, slots=False, auto_detect=False)
        for name, value in present.items():
            if not isinstance(value, _Pending):  # It was put there after the declaration.
                setattr(self.cls, name, value)


class _Collected(BaseException):
    """Stops attrs when it has found the fields, and has not yet changed the class."""


def _collect_fields(cls: type) -> tuple[Any, ...]:
    def stop(_: type, found: list[Any]) -> NoReturn:
        raise _Collected(*found)

    try:
        attrs.frozen(cls, slots=False, field_transformer=stop)
    except _Collected as collected:
        return collected.args
    raise AssertionError("attrs calls the transformer of every class")
