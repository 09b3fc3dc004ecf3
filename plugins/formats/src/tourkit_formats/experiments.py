"""What the commands that run experiments share: options, and names for instances."""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Option

from tourkit import InputError

ProblemName = Annotated[
    str | None, Option(metavar="NAME", help="The problem, where the content leaves it open.")
]
ReaderOptions = Annotated[
    list[str] | None, Option("--option", metavar="NAME=VALUE", help="An option of the reader.")
]
Threads = Annotated[int, Option(min=1, max=1024, help="For each run.")]
Jobs = Annotated[int | None, Option(min=1, max=1024, help="Runs at once. By default, 1.")]
ExecutorName = Annotated[str | None, Option(help="Where runs execute, if not `local`.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Show no progress.")]


def instance_names(files: Iterable[Path]) -> dict[str, Path]:
    """Each file once: by its name, or by its path where two share a name."""
    distinct = {file.resolve(): file for file in files}.values()
    uses = Counter(file.name for file in distinct)
    return {file.name if uses[file.name] == 1 else file.as_posix(): file for file in distinct}


def reader_options(texts: Iterable[str]) -> dict[str, object]:
    """The options that `--option NAME=VALUE` gives."""
    options: dict[str, object] = {}
    for text in texts:
        name, equals, value = (part.strip() for part in text.partition("="))
        if not (name and equals) or name in ("path", "problem"):
            raise InputError(f"--option takes a reader's option as NAME=VALUE, not {text!r}")
        numeric = number(value)
        plain = {"true": True, "false": False}.get(value.lower(), value)
        options[name.replace("-", "_")] = plain if numeric is None else numeric
    return options


def number(text: str) -> float | None:
    """A finite number, as an `int` if it is written as one."""
    with suppress(ValueError):
        return int(text)
    with suppress(ValueError):
        if math.isfinite(value := float(text)):
            return value
    return None
