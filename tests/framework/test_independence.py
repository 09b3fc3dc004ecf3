"""A package needs what it declares, and no more."""

import ast
import json
import re
import sys
import tomllib

import pytest

from support import ROOT, python

FOLDERS = {
    tomllib.loads(file.read_text())["project"]["name"]: file.parent
    for pattern in ("framework", "plugins/*", "plugins/*/*")
    for file in ROOT.glob(f"{pattern}/pyproject.toml")
}
DISTRIBUTIONS = {"tourkit": "tourkit-core", "attr": "attrs"}


def declared(package):
    project = tomllib.loads((FOLDERS[package] / "pyproject.toml").read_text())["project"]
    return {re.match(r"[\w-]+", each)[0].lower() for each in project["dependencies"]}


def needed(package):
    """With the needs of its needs, and itself."""
    return {package}.union(*map(needed, declared(package) if package in FOLDERS else ()))


def imported(package):
    names = set()
    for file in FOLDERS[package].glob("src/**/*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                modules = (
                    [node.module]
                    if isinstance(node, ast.ImportFrom)
                    else [each.name for each in node.names]
                )
                names.update(module.partition(".")[0] for module in modules)
    return {DISTRIBUTIONS.get(n, n.replace("_", "-")) for n in names - sys.stdlib_module_names}


@pytest.mark.parametrize("package", FOLDERS)
def test_a_package_imports_what_it_declares(package):
    """Algorithms and executors are called by name, and CVXPY finds HiGHS by itself."""
    algorithms = {name for name, folder in FOLDERS.items() if folder.parent.name == "algorithms"}
    assert imported(package) - needed(package) - {"llvmlite"} == set()
    assert (
        declared(package) - imported(package) - algorithms - {"highspy", "tourkit-bench"} == set()
    )


@pytest.mark.parametrize("package", sorted(FOLDERS.keys() - {"tourkit-core"}))
def test_without_a_plugin_all_that_do_not_need_it_remain(package, cli):
    def spared(rows):
        safe = {name for name in FOLDERS if package not in needed(name)}
        return [
            (row["kind"], row["name"], row["package"]) for row in rows if row["package"] in safe
        ]

    script = (
        f"import sys; sys.modules[{package.replace('-', '_')!r}] = None; import tourkit.__main__"
    )
    outcome = python("-c", script, "list", "--json")
    assert (outcome.code, f"plugin {package} is left out" in outcome.err) == (0, True)
    assert spared(json.loads(outcome.out)) == spared(cli("list", "--json").json)
