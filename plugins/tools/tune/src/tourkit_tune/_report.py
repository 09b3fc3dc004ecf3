"""The winner beside the baseline, on the instances that were kept out."""

from __future__ import annotations

import json
from statistics import fmean
from typing import Any

from tourkit_tune._study import Case, Study

_HEADER = ("kept out", "baseline cost", "best cost", "change %", "baseline s", "best s")


def report(study: Study, best: str, as_json: bool) -> str:
    terms = study.terms
    rows = {name: _row(study, best, terms.cases({name: ""})) for name in terms.test}
    change = fmean(row["change"] for row in rows.values())
    if as_json:
        counts = {"trials": len(study.trials), "runs": len(study.outcomes)}
        pipelines = {"best": best, "baseline": terms.baseline}
        return json.dumps(pipelines | {"change": change, "test": rows} | counts)
    table = [_HEADER, *((name, *map(_cell, row.values())) for name, row in rows.items())]
    table.append(("(mean)", "", "", _cell(change), "", ""))
    first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    lines = [
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip()
        for name, *cells in table
    ]
    trials = f"{len(study.trials)} trial" + "s" * (len(study.trials) != 1)
    verdict = f"Nothing beat the baseline in {trials}."
    if best != terms.baseline:
        verdict = f"The best of {trials}, against {terms.baseline}:"
    return "\n".join([*lines, "", verdict, best])


def _row(study: Study, best: str, cases: list[Case]) -> dict[str, Any]:
    def mean(pipeline: str, figure: str) -> float | None:
        values = [getattr(study.outcomes[pipeline, case], figure) for case in cases]
        return None if None in values else fmean(values)

    return {
        "baseline_cost": mean(study.terms.baseline, "cost"),
        "best_cost": mean(best, "cost"),
        "change": fmean(study.score(best, case) for case in cases),
        "baseline_seconds": mean(study.terms.baseline, "seconds"),
        "best_seconds": mean(best, "seconds"),
    }


def _cell(value: float | None) -> str:
    return "none" if value is None else f"{value:.{1 if abs(value) >= 1000 else 3}f}"
