"""The columns that a written route adds to the user's own, and text that is safe in a cell."""

import re

NODE = "route_id"
"""The stop's id, where the user's own columns do not give it, or a format would alter it."""
ORDER = "route_order"
VISIT = "route_visit"
"""`route`, `skipped`, or the kind of side trip. It is there only if some stop is off the route."""
FROM = "route_from"
LEG = "leg_cost"
RUNNING = "running_cost"
ADDED = (NODE, ORDER, VISIT, FROM, LEG, RUNNING)

ON_ROUTE, SKIPPED = "route", "skipped"

_FORMULA = re.compile(r"'*\s*(?:[=@]|[-+](?![\d., ]*(?:[eE][-+]?\d+)?°?\Z))")


def defused(text: str) -> str:
    """Behind an apostrophe, if a spreadsheet would take it for a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def restored(text: str) -> str:
    """The inverse of `defused`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
