"""Running tourkit in a process of its own. The fixture `cli` is quicker, where it will do."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
BOARD = ROOT / "examples" / "board.tsp"


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def python(*arguments, env=None, **options):
    """Run this interpreter. `env` adds to the environment."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | {name: str(value) for name, value in (env or {}).items()},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
        check=False,
        **options,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


def spawn(*arguments, **options):
    """Run `tourkit` with some arguments."""
    return python("-m", "tourkit", *arguments, **options)
