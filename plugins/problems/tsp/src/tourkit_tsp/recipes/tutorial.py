"""The five methods of Santos and Toffolo's tutorial, from the plainest to the best."""

from tourkit.plugin import recipe

_WARM = "cheapest_insertion | late_acceptance(moves=[swap], length=50, steps=10_000_000) | "
_LAZY = "dfj(directed=True, eliminate=False)"


def _method(name: str, start: str, formulation: str, separators: str, doc: str) -> type:
    solver = f"branch_and_cut(formulation={formulation}, separators=[{separators}], lean=False)"
    source = "Santos and Toffolo"
    return recipe(name, start + solver, doc, problems=["tsp"], source=source, bundle="exact")


METHODS = (
    _method("mtz_plain", "", "mtz", "", "The compact model, handed to the solver as it is."),
    _method("mtz_warm", _WARM, "mtz", "", "The compact model, from a heuristic's tour."),
    _method("mtz_cuts", "", "mtz", "subtour", "The compact model, tightened by subtour cuts."),
    _method("lazy_plain", "", _LAZY, "", "Degree rows, and subtour rows at integer points."),
    _method(
        "lazy_cuts_warm",
        _WARM,
        _LAZY,
        "subtour",
        "Subtour rows at integer and at fractional points, from a heuristic's tour.",
    ),
)
