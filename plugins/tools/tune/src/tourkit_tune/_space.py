"""A pipeline with ranges in place of values. It is read with `ast`, and never evaluated."""

from __future__ import annotations

import ast
import copy
import math
import typing
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal

from tourkit import InputError, PipelineError, plugin
from tourkit.plugin import Parameter, Problem, on_one_line, parameters, resolve

_OPEN = ("range", "logrange", "choice")
_MOST_CHARACTERS = 10_000
_KINDS = (
    plugin.Recipe,
    plugin.Neighborhood,
    plugin.Constructor,
    plugin.Perturbation,
    plugin.Acceptance,
    plugin.Formulation,
    plugin.Separator,
    plugin.Stage,
)

_Filler = Callable[[ast.expr, str, Parameter | None], ast.expr | None]


class Space:
    """The pipelines that a text stands for."""

    def __init__(self, text: str, problem: Problem) -> None:
        self._problem = problem
        try:
            if len(text) > _MOST_CHARACTERS:
                raise SyntaxError(f"it is over the limit of {_MOST_CHARACTERS} characters")
            self._tree = ast.parse(on_one_line(text), mode="eval").body
            self.text = ast.unparse(self._tree)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            raise PipelineError(f"cannot read the pipeline: {error}") from None
        if not any(_opening(node) for node in ast.walk(self._tree)):
            raise PipelineError("there is nothing to tune: write a value as range(low, high)")
        for number, node in enumerate(n for n in ast.walk(self._tree) if _opening(n)):
            vars(node)["number"] = number

    def defaults(self) -> str:
        """The pipeline without the named values that are open. Any other choice takes its first."""

        def fill(node: ast.expr, label: str, _: Parameter | None) -> ast.expr | None:
            if label:
                return None
            if _opening(node) != "choice" or not isinstance(node, ast.Call) or not node.args:
                raise PipelineError(f"write {ast.unparse(node)} as name=..., or give a --baseline")
            return node.args[0]

        return ast.unparse(self._filled(self._tree, fill))

    def sample(self, trial: Any) -> str:
        """The pipeline that an Optuna trial suggests. Only the branches that it takes count."""

        def fill(node: ast.expr, label: str, parameter: Parameter | None) -> ast.expr:
            name, given = f"{label}#{vars(node)['number']}", getattr(node, "args", [])
            if _opening(node) == "choice":
                choices = given or _choices_of(parameter, label)
                return choices[trial.suggest_categorical(name, range(len(choices)))]
            low, high, whole = _bounds(node, given, parameter)
            if (log := _opening(node) == "logrange") and low <= 0:
                raise PipelineError(f"{ast.unparse(node)} has to start above 0")
            if whole:
                return ast.Constant(trial.suggest_int(name, int(low), int(high), log=log))
            value = float(f"{trial.suggest_float(name, low, high, log=log):.3g}")
            return ast.Constant(min(max(value, low), high))

        return ast.unparse(self._filled(self._tree, fill))

    def _filled(
        self, node: Any, fill: _Filler, label: str = "", parameter: Parameter | None = None
    ) -> Any:
        if _opening(node):
            chosen = fill(node, label, parameter)
            return chosen and self._filled(chosen, fill, label, parameter)
        node = copy.copy(node)
        match node:
            case ast.BinOp():
                node.left, node.right = (self._filled(x, fill) for x in (node.left, node.right))
            case ast.List() | ast.Tuple():
                node.elts = [self._filled(item, fill, "", parameter) for item in node.elts]
            case ast.Call(func=ast.Name(id=owner)):
                known = self._parameters(owner)
                node.args = [self._filled(each, fill) for each in node.args]
                values = {
                    (name := each.arg or ""): self._filled(
                        each.value, fill, f"{owner}.{name}", known.get(name)
                    )
                    for each in node.keywords
                }
                node.keywords = [ast.keyword(*pair) for pair in values.items() if pair[1]]
                return node if node.args or node.keywords else node.func
        return node

    def _parameters(self, name: str) -> dict[str, Parameter]:
        """Those of a component, if its name alone is enough to make one."""
        for kind in _KINDS:
            with suppress(InputError):
                found = resolve(name, kind, self._problem)
                found = found.stages[0] if kind is plugin.Stage else found
                cls: type = type(found)
                return {parameter.name: parameter for parameter in parameters(cls)}
        return {}


def _opening(node: object) -> str | None:
    """Which of the open forms a node is."""
    name = node.func if isinstance(node, ast.Call) else None
    return name.id if isinstance(name, ast.Name) and name.id in _OPEN else None


def _types(parameter: Parameter | None) -> tuple[Any, ...]:
    return () if parameter is None else (parameter.type, *typing.get_args(parameter.type))


def _choices_of(parameter: Parameter | None, label: str) -> list[ast.expr]:
    if parameter is not None and typing.get_origin(parameter.type) is Literal:
        return [ast.Constant(word) for word in typing.get_args(parameter.type)]
    if bool in _types(parameter):
        return [ast.Constant(False), ast.Constant(True)]
    raise PipelineError(f"choice() needs the values to choose from for {label or 'a stage'}")


def _bounds(
    node: ast.expr, given: list[ast.expr], parameter: Parameter | None
) -> tuple[float, float, bool]:
    """The least and the greatest value, which are else the parameter's, and whether it is whole."""
    declared: list[Any] = [parameter.low, parameter.high] if parameter else []
    with suppress(ValueError, TypeError):
        low, high = [ast.literal_eval(each) for each in given] or declared
        if math.isfinite(high - low) and low <= high:
            whole = isinstance(high - low, int) and float not in _types(parameter)
            return low, high, whole
    raise PipelineError(f"{ast.unparse(node)} needs two numbers, the lower one first")
