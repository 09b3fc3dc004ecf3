"""How fast tables are read, and how cheaply input past the limits is refused."""

import csv
import gzip
import os
import random
import subprocess
import sys
import tempfile
import time
import timeit
import tracemalloc
from collections.abc import Callable
from pathlib import Path

from harness import table

import tourkit

HEAD = "TYPE: TSP\nDIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
ENTITIES = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(10))
EXCESSES: dict[str, Callable[[], bytes]] = {
    "stops": lambda: b"x,y\n" + b"1,2\n" * 10_000_001,
    "matrix": lambda: (HEAD.format(10**6) + "EDGE_WEIGHT_SECTION\n1 2 3\n").encode(),
    "arcs' nodes": lambda: b"from,to,cost\n" + b"".join(b"%d,0,1\n" % k for k in range(1, 10**5)),
    "unpacked size": lambda: gzip.compress(b"1" * 2**26, 1) * 64,
    "JSON nesting": lambda: b"[" * 10**7,
    "XML nesting": lambda: b"<gpx>" + b"<a>" * 10**7,
    "XML entities": lambda: f'<!DOCTYPE gpx [<!ENTITY e0 "a">{ENTITIES}]><gpx>&e10;</gpx>'.encode(),
}


def speed(file: Path) -> None:
    def plainly() -> list[tuple[str, float, float]]:
        with file.open(newline="") as lines:
            next(rows := csv.reader(lines))
            return [(name, float(lat), float(lon)) for name, lat, lon in rows]

    def split() -> list[list[str]]:
        with file.open(newline="") as lines:
            return list(csv.reader(lines))

    rows, rng = [], random.Random(0)
    for size in 100_000, 1_000_000:
        stops = (
            f"stop {k},{rng.uniform(45, 55):.6f},{rng.uniform(0, 20):.6f}" for k in range(size)
        )
        file.write_text("\n".join(["name,lat,lon", *stops]))
        readers = split, plainly, lambda: tourkit.read(file)
        seconds = [min(timeit.repeat(each, "import gc; gc.enable()", number=1)) for each in readers]
        tracemalloc.start()
        tourkit.read(file)
        rows.append(
            [size, *(f"{s:.3f}" for s in seconds), tracemalloc.get_traced_memory()[1] >> 20]
        )
        tracemalloc.stop()
    table(["Stops", "`csv`, s", "with `float`, s", "tourkit, s", "Peak, MB"], rows)


def refusals(file: Path) -> None:
    rows = []
    for name, content in EXCESSES.items():
        file.write_bytes(content())
        began, command = time.perf_counter(), [sys.executable, "-m", "tourkit", "solve", file]
        child = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        message, usage = child.stderr.read(), os.wait4(child.pid, 0)[2]
        cause = message.partition(file.name)[2].strip(":, \n")
        rows.append([name, f"{time.perf_counter() - began:.1f}", usage.ru_maxrss >> 10, cause])
    table(["Excess", "Seconds", "Peak, MB", "Message"], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        refusals(Path(folder, "given"))
        speed(Path(folder, "stops.csv"))
