"""Which bundle has a missing name, and the command that installs it.

The core knows no names. They are entry points of the distribution `tourkit`, in the group
`tourkit.bundles`, which lead from a name to a bundle. The group `tourkit.problems` has those of
the problems, and `tourkit.signatures` leads from a mark in a file to the problem that reads it.
"""

import json
import re
from importlib import metadata


def _root() -> metadata.Distribution | None:
    try:
        return metadata.distribution("tourkit")
    except metadata.PackageNotFoundError:
        return None


def _entry_points(*groups: str) -> list[metadata.EntryPoint]:
    points = root.entry_points if (root := _root()) else ()
    return [each for each in points if each.group.removeprefix("tourkit.") in groups]


def bundled_packages() -> set[str]:
    """The distributions that some bundle installs."""
    root = _root()
    return {re.split(r"[^\w-]", each)[0] for each in (root.requires or [])} if root else set()


def bundle_requirement(bundle: str) -> str:
    """What to ask pip for, to get a bundle from wherever tourkit itself came."""
    root = _root()
    origin = json.loads((root.read_text("direct_url.json") if root else None) or "{}")
    if "url" not in origin:
        return f"tourkit[{bundle}]"
    scheme = f"{origin['vcs_info']['vcs']}+" if "vcs_info" in origin else ""
    return f"tourkit[{bundle}] @ {scheme}{origin['url']}"


def bundle_hint(bundle: str) -> str:
    """The end of a message about something that needs a bundle."""
    return f'; it needs the bundle {bundle}: pip install "{bundle_requirement(bundle)}"'


def bundled_problems() -> list[str]:
    """The problems that some bundle has."""
    return sorted(each.name for each in _entry_points("problems"))


def problems_marked(content: bytes) -> list[str]:
    """The bundled problems, installed or not, whose signatures a file has.

    A signature is a keyword in capitals at the start of a line, a word of the first line in small
    letters, or the lengths of the first rows of bare numbers, as in `3-5`.
    """
    rows = [row for line in content[:4096].splitlines() if (row := line.split())][:3]
    marks = set(re.findall(rb"[a-z]+", b" ".join(rows[0]).lower())) if rows else set()
    if not marks:
        lengths = [b"%d" % len(row) for row in rows]
        marks = {b"-".join(lengths[:2]), b"-".join(lengths)}
    marks |= set(re.findall(rb"(?m)^[ \t]*([A-Z_]{4,})\b", content))
    return sorted(
        {each.value for each in _entry_points("signatures") if each.name.encode() in marks}
    )


def install_hint(name: str) -> str:
    """`bundle_hint` for the bundle that has the name, or nothing if none has."""
    points = [each for each in _entry_points("bundles", "problems") if each.name == name]
    return next((bundle_hint(point.value) for point in points), "")
