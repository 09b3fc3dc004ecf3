"""Turns the bundles in pyproject.toml into dependencies that work without a package index.

pip needs to be told the folder of every member that a bundle reaches, directly or not. uv finds
members through its workspace, and a release's wheels find each other, so both get version pins.
"""

import os
import re
import tomllib
from pathlib import Path
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface


def _read(folder: Path) -> dict[str, Any]:
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


class Bundles(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        root = Path(self.root).resolve()
        patterns = _read(root)["tool"]["uv"]["workspace"]["members"]
        folders = [file.parent for each in patterns for file in root.glob(f"{each}/pyproject.toml")]
        members = {_read(folder)["project"]["name"]: folder for folder in sorted(folders)}
        pinned = "UV" in os.environ or "TOURKIT_RELEASE" in os.environ

        def reached(names: list[str]) -> set[str]:
            found = set(names)
            for name in found & members.keys():
                needs = _read(members[name])["project"]["dependencies"]
                found |= reached([n for each in needs if (n := re.split("=", each)[0]) in members])
            return found

        def requirement(name: str) -> str:
            if name not in members:
                return name
            return (
                f"{name}=={metadata['version']}" if pinned else f"{name} @ {members[name].as_uri()}"
            )

        plugins = [name for name, folder in members.items() if root / "plugins" in folder.parents]
        bare = reached(self.config["bare"])
        metadata["dependencies"] = sorted(map(requirement, bare))
        metadata["optional-dependencies"] = {
            bundle: sorted(map(requirement, reached(names + plugins * (bundle in ("all", "test")))))
            for bundle, names in self.config["bundles"].items()
        }
