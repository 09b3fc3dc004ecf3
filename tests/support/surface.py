"""What users are promised, one fact a line, so that an addition changes no line."""

import importlib
import inspect
import warnings
from pathlib import Path

import typer

import tourkit
from tourkit._cli.app import _application
from tourkit._registry import hooks
from tourkit._registry.bundles import bundled_packages
from tourkit._registry.entries import registry
from tourkit.plugin import parameters
from tourkit.testing import samples

CORE = ["tourkit", "tourkit.plugin", "tourkit.jit", "tourkit.linear", "tourkit.testing"]
INNER = [
    "tourkit_formats.tables",
    "tourkit_formats.tsplib",
    "tourkit_graph.linear",
    "tourkit_tsp.tour",
]
INTERNAL = {
    *(f"Tour.{name}" for name in ("search", "has_accepted", "bridge_ends")),
    *(f"Order.{name}" for name in ("trial_violation", "labels", "is_labelling", "kept")),
    *(f"Order.{name}" for name in ("record", "record_cost", "function", "data")),
}
"""A struct has no private fields."""
KERNELS = {
    "weights": ["Weights", "weight"],
    "draft": ["Draft", "new_draft", "write", "keep", "undo"],
    "undo_log": ["UndoLog", "new_undo_log", "write", "keep", "undo"],
    "queue": ["Queue", "new_queue", "fill", "push", "pop"],
    "flows": ["Network", "new_network", "min_cut", "on_side"],
}
SEQUENCE = {
    "order": [
        "Order",
        "penalised",
        "resume",
        "hopeless",
        "price",
        "reverse",
        "exchange",
        "relocate",
    ],
    "distances": ["Distances", "distance"],
}
OURS = {name for name in bundled_packages() if name.startswith("tourkit-")} | {"tourkit-core"}


def signature(name, function):
    yield name
    function = getattr(function, "py_func", function)
    if not inspect.isfunction(function) and not inspect.ismethod(function):
        return
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        where = "by name" if each.kind is each.KEYWORD_ONLY else f"at {place}"
        yield f"{name}({each.name}) {where}" + ", optional" * (each.default is not each.empty)


def exported(module, names=None):
    module = importlib.import_module(module)
    for name in names or getattr(module, "__all__", ()):
        value = getattr(module, name)
        yield from signature(path := f"{module.__name__}.{name}", value)
        if inspect.isclass(value) and not hasattr(value, "__tourkit__"):
            members = {*vars(value), *inspect.get_annotations(value)}
            for member in members - {each for each in members if each[0] == "_"} | {"__init__"}:
                if member in members and f"{name}.{member}" not in INTERNAL:
                    yield from signature(f"{path}.{member}", getattr(value, member, None))


def components():
    for entry in registry().entries:
        if entry.package in OURS:
            for problem in entry.declared.problems or ["any"]:
                yield (name := f"{entry.kind} {entry.name} for {problem}")
                for place, parameter in enumerate(parameters(entry.cls)):
                    yield f"{name}: {parameter.name} at {place}"


def flags():
    """Without those that other people's readers add."""
    readers = registry().all("reader")
    ours, theirs = (
        {
            each.name
            for entry in readers
            if (entry.package in OURS) is own
            for each in parameters(entry.cls)
        }
        for own in (True, False)
    )
    for name, command in typer.main.get_command(_application()).commands.items():
        for parameter in (each for each in command.params if each.name not in theirs - ours):
            yield from (
                f"tourkit {name} {flag}" for flag in parameter.opts + parameter.secondary_opts
            )


def json_keys():
    for entry in registry().all("problem"):
        if entry.package in OURS:
            result = tourkit.solve(samples(entry.name, 7)[0], threads=1)
            yield from (f"JSON of {entry.name}: {key}" for key in result.to_dict())


def surface():
    packages = {name.replace("-", "_") for name in OURS - {"tourkit-core"}}
    facts = {*components(), *flags(), *json_keys()}
    for module in (*CORE, *INNER, *packages):
        facts.update(exported(module))
    for module, names in KERNELS.items():
        facts.update(exported(f"tourkit_graph.kernels.{module}", names))
    for module, names in SEQUENCE.items():
        facts.update(exported(f"tourkit_sequence.{module}", names))
    for hook in dir(hooks):
        facts.update(signature(f"hook {hook}", getattr(hooks, hook)) if "tourkit_" in hook else ())
    return facts


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"):
        pinned = Path(__file__).parents[1] / "surface.txt"
        lines = sorted(surface() | set(pinned.read_text().splitlines()))
        pinned.write_text("\n".join(lines) + "\n")
