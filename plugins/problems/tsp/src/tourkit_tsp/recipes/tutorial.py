"""The five methods of Santos and Toffolo's tutorial, from the plainest to the best."""

from tourkit.plugin import recipe

_WARM = "cheapest_insertion | late_acceptance(moves=[swap], length=50, steps=10_000_000)"
_MTZ, _LAZY = "formulation=mtz", "formulation=dfj(directed=True, eliminate=False)"
_NO_CUTS, _CUTS = "separators=[]", "separators=[subtour(sparse=False)]"
_ZERO_HALF = "settings=['separating/zerohalf/freq=1']"


def _method(name: str, pipeline: str, doc: str) -> type:
    source = "Santos and Toffolo"
    return recipe(name, pipeline, doc, problems=["tsp"], source=source, bundle="exact")


METHODS = (
    _method(
        "mtz_plain",
        f"branch_and_cut({_MTZ}, {_NO_CUTS}, lean=False)",
        "The compact model, handed to the solver as it is.",
    ),
    _method(
        "mtz_warm",
        f"{_WARM} | branch_and_cut({_MTZ}, {_NO_CUTS}, lean=False)",
        "The compact model, from a heuristic's tour.",
    ),
    _method(
        "mtz_cuts",
        f"branch_and_cut({_MTZ}, {_CUTS}, lean=False)",
        "The compact model, tightened by subtour cuts.",
    ),
    _method(
        "lazy_plain",
        f"branch_and_cut({_LAZY}, {_NO_CUTS}, lean=False)",
        "Degree rows, and subtour rows at integer points.",
    ),
    _method(
        "lazy_cuts_warm",
        f"{_WARM} | branch_and_cut({_LAZY}, {_CUTS}, {_ZERO_HALF})",
        "Subtour rows at integer and at fractional points, from a heuristic's tour.",
    ),
)
