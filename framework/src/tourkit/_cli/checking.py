"""`tourkit check`."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from typing import Annotated, Any

import typer

from tourkit._cli.options import (
    AsJson,
    Encoding,
    InstanceFile,
    ProblemName,
    one_line,
    read_instance,
    with_options_of,
)
from tourkit._io.reading import judge


def command() -> Callable[..., int]:
    return with_options_of(["reader"], _check)


def _check(
    file: InstanceFile,
    solution: Annotated[
        str, typer.Argument(metavar="SOLUTION", help="A TSPLIB tour, JSON, or a table of stops.")
    ],
    problem: ProblemName = None,
    encoding: Encoding = None,
    as_json: AsJson = False,
    **options: Any,
) -> int:
    """Give the cost of anyone's solution, and every rule that it breaks."""
    _, truth = judge(read_instance(file, problem, encoding, options), solution)
    status = "infeasible" if truth.violations else "feasible"
    if as_json:
        cost = truth.cost if math.isfinite(truth.cost) else None
        print(json.dumps({"status": status, "cost": cost, "violations": truth.violations}))
    else:
        print(f"status    {status}\ncost      {truth.cost}")
        for violation in truth.violations:
            print(f"violated  {one_line(violation)}")
    return 1 if truth.violations else 0
