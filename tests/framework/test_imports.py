"""A package uses only what another has made public, in its annotations too."""

import ast

import pytest

from support import ROOT

SOURCES = [
    folder
    for pattern in ("plugins/*", "plugins/*/*", "contrib/*")
    for folder in ROOT.glob(f"{pattern}/src/tourkit_*")
]
CORE = {"tourkit", "tourkit.plugin", "tourkit.jit", "tourkit.linear"}
PROBLEMS = {folder.name for folder in ROOT.glob("plugins/problems/*/src/*")}
OF_PROBLEMS = {"tourkit_tsp.recipes", "tourkit_tsp.tour"}
"""The public modules inside the problems' packages."""


def imports(folder):
    """Each import of another of our packages, as its module and the dotted name that it takes."""
    for file in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for each in node.names:
                    module = getattr(node, "module", None) or each.name
                    if module.startswith("tourkit") and module.partition(".")[0] != folder.name:
                        yield module, f"{module}.{each.name}"


def is_public(module, name):
    package = module.partition(".")[0]
    if "._" in name.replace(".__version__", ""):
        return False
    if package == "tourkit":
        return module in CORE
    return package not in PROBLEMS or module in {package, *OF_PROBLEMS}


@pytest.mark.parametrize("folder", SOURCES, ids=lambda folder: folder.name)
def test_a_package_imports_only_public_names(folder):
    assert [name for module, name in imports(folder) if not is_public(module, name)] == []
