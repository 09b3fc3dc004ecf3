"""SCIP's parameters."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyscipopt import Model
from pyscipopt.scip import PY_SCIP_PARAMSETTING as SCIP_PARAMSETTING

from tourkit import InputError

if TYPE_CHECKING:
    from tourkit_branch_and_cut._stage import BranchAndCut

# Each of these would draw conclusions from the rows that SCIP can see, as if there were no others.
_HELD_BACK = {
    "misc/allowstrongdualreds": False,
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
}

# The clock, Ctrl-C and the scale of the objective belong to the run and the proof.
_OBEDIENT = {"misc/catchctrlc": False, "misc/scaleobj": False, "timing/clocktype": 2}

_LEAN: dict[str, Any] = {
    "separating/poolfreq": 1,
    "separating/maxbounddist": 1.0,
    "separating/maxstallrounds": 2,
    "conflict/enable": False,
    "presolving/maxrestarts": 0,
    "branching/relpscost/inititer": 40,
    "branching/relpscost/initcand": 12,
    "branching/relpscost/maxlookahead": 5,
    "lp/scaling": 0,
    "lp/pricing": "d",
    "lp/presolving": False,
}

_EMPHASES: dict[str, dict[str, Any]] = {
    "balance": {},
    "bound": {"nodeselection/bfs/stdpriority": 10**6, "nodeselection/bfs/maxplungedepth": 0},
    "solutions": {"nodeselection/restartdfs/stdpriority": 10**6},
}

_FLAGS = {"true": True, "false": False}


def configure(scip: Model, stage: BranchAndCut, seed: int) -> None:
    scip.hideOutput()
    if stage.lean:
        scip.setPresolve(SCIP_PARAMSETTING.OFF)
        scip.setHeuristics(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)
        scip.setParams(_LEAN)
    scip.setParams(_HELD_BACK | _OBEDIENT | _EMPHASES[stage.emphasis])
    scip.setParam("randomization/randomseedshift", seed % 2**20)
    scip.setParam("limits/totalnodes", -1 if stage.nodes is None else max(stage.nodes, 1))
    scip.setParam("separating/maxrounds", -1 if stage.rounds is None else min(stage.rounds, 10**9))
    known = scip.getParams() if stage.settings else {}
    for setting in stage.settings:
        name, _, text = (part.strip() for part in setting.partition("="))
        if name not in known:
            raise InputError(f"SCIP has no parameter {name}")
        try:
            kind = type(known[name])
            scip.setParam(name, _FLAGS[text.lower()] if kind is bool else kind(text))
        except (KeyError, ValueError, OverflowError):
            raise InputError(f"SCIP's parameter {name} cannot be {text!r}") from None
