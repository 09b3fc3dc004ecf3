"""Which bundle has a missing name, and the command that installs it.

The core knows no names. They are entry points of the distribution `tourkit`, in the group
`tourkit.bundles`, which lead from a name to a bundle. The group `tourkit.problems` has those of
the problems.
"""

import json
import re
from importlib import metadata


def _root() -> metadata.Distribution | None:
    try:
        return metadata.distribution("tourkit")
    except metadata.PackageNotFoundError:
        return None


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
    root = _root()
    return sorted(root.entry_points.select(group="tourkit.problems").names) if root else []


def install_hint(name: str) -> str:
    """`bundle_hint` for the bundle that has the name, or nothing if none has."""
    root = _root()
    points = [each for each in root.entry_points if each.name == name] if root else []
    return next((bundle_hint(point.value) for point in points), "")
