"""The options of `tourkit new-plugin`."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option

from tourkit.plugin import lazy_imports

with lazy_imports():
    from tourkit_new_plugin import _package

Kind = Literal[
    "reader",
    "formulation",
    "separator",
    "constructor",
    "neighborhood",
    "acceptance",
    "crossover",
    "stage",
    "problem",
]


def new_plugin(
    name: Annotated[Path, Argument(help="The folder to write, which names the package too.")],
    kind: Annotated[Kind, Option(help="The kind of component to start with.")],
) -> None:
    """Write a package with one working component and its tests, to make your own."""
    print(_package.write(name, kind))
