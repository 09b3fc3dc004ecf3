"""Filling in the templates."""

import keyword
import re
import shlex
from importlib import metadata, resources, util
from pathlib import Path
from string import Template

from tourkit import InputError
from tourkit.plugin import API_VERSION, bundle_requirement, installed_names

_USES = {
    "reader": "",
    "formulation": ' -p "branch_and_cut({name}, [subtour, blossom])"',
    "separator": ' -p "branch_and_cut(dfj, separators=[{name}, subtour])"',
    "acceptance": ' -p "walk(accept={name})"',
    "crossover": ' -p "memetic(crossover={name})"',
    "problem": " --problem {name}",
}
_NEEDS = {
    "reader": ["tourkit-formats", "tourkit-graph", "tourkit-tsp"],
    "formulation": ["tourkit-graph", "tourkit-tsp"],
    "separator": ["tourkit-graph", "tourkit-tsp"],
    "stage": [],
    "acceptance": [],
    "problem": ["tourkit-formats", "tourkit-graph", "tourkit-sequence"],
}
_RESERVED = {"default", "none", "true", "false", "inf", "range", "logrange", "choice", "tests"}


def write(folder: Path, kind: str) -> str:
    """Write the package, and say what to do next."""
    distribution = folder.resolve().name
    module = distribution.replace("-", "_").lower()
    name = module.removeprefix("tourkit_")
    _check(folder, distribution, module, name)
    fields = {
        "distribution": distribution,
        "package": module.replace("_", "-"),
        "module": module,
        "name": name,
        "cls": name.title().replace("_", "") + kind.title(),
        "kind": kind,
        "api": API_VERSION,
        "needs": ", ".join(f'"{n}"' for n in ["tourkit-core", *_NEEDS.get(kind, ["tourkit-tsp"])]),
        "test_needs": ", ".join(f'"{need}"' for need in _test_needs(kind)),
        "use": "tourkit solve FILE" + _USES.get(kind, " -p {name}").format(name=name),
    }
    templates = resources.files(__package__) / "templates"
    files = {
        each.name.removesuffix(".in"): Template(each.read_text("utf-8")).substitute(fields)
        for source in ("common", kind)
        for each in (templates / source).iterdir()
    }
    try:
        for file, text in files.items():
            (path := folder / _place(file, module)).parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", str(folder)) from None
    steps = ['pip install -e ".[test]"', "pytest", f"tourkit list | grep {name}", fields["use"]]
    return "\n  ".join(
        [f"Wrote {folder}. Next:", f"cd {shlex.quote(str(folder))}", *map(str, steps)]
    )


def _check(folder: Path, distribution: str, module: str, name: str) -> None:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", distribution):
        raise InputError(f"{distribution!r} must be letters, digits, - and _, with a letter first")
    if keyword.iskeyword(name) or name in _RESERVED or not name.isidentifier():
        raise InputError(f"{name} cannot be a name in a pipeline: choose another")
    if name in installed_names():
        raise InputError(f"an installed component is named {name}: choose another name")
    if (found := util.find_spec(module)) is not None and found.origin is not None:
        raise InputError(f"a module named {module} is installed: choose another name")
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError("it exists, and is not an empty folder", str(folder))


def _test_needs(kind: str) -> list[str]:
    """The laws of exact methods need a solver, which no index may have."""
    if kind == "crossover":
        return ["pytest", "tourkit-descent", "tourkit-memetic"]
    if kind not in ("formulation", "separator"):
        return ["pytest", "tourkit-tsp"]
    try:
        return ["pytest", metadata.distribution("tourkit-branch-and-cut").name]
    except metadata.PackageNotFoundError:
        return ["pytest", bundle_requirement("exact")]


def _place(file: str, module: str) -> Path:
    if file.startswith("test_"):
        return Path("tests", file)
    return Path("src", module, file) if file.endswith(".py") else Path(file)
