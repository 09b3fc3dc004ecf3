"""Input past the stated limits. `benchmarks/reading.py` measures what a refusal costs."""

import gzip
import io
import zipfile

import pytest

import tourkit
from support.tables import read, workbook


def swollen_workbook():
    file = io.BytesIO(workbook(stops=[["x", "y"], [1, 2]]))
    with (
        zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("xl/more.xml", "w") as part,
    ):
        for _ in range(33):
            part.write(bytes(2**24))
    return file.getvalue()


MATRIX = "DIMENSION: 10001\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
EXCESSES = {
    "10,000,000 lines": lambda: b"x,y\n" + b"1,2\n" * 10**7,
    "10,000 nodes in a matrix": lambda: MATRIX + "EDGE_WEIGHT_SECTION\n" + "0 " * 50_000_001,
    "nodes in a matrix": lambda: "from,to,cost\n" + "".join(f"{k},x,1\n" for k in range(10_000)),
    "16,384 columns": lambda: "x,y" + ",a" * 20_000 + "\n1,2\n",
    "512 MB": lambda: gzip.compress(bytes(2**24), 1) * 33,
    "unpacks to over": swollen_workbook,
    "100 levels": lambda: "[" * 101 + "]" * 101,
    "levels of nesting": lambda: "<gpx>" + "<a>" * 100,
    "entities": lambda: '<!DOCTYPE gpx [<!ENTITY a "1">]><gpx><wpt lat="&a;" lon="2"/></gpx>',
}


@pytest.mark.parametrize("complaint", EXCESSES)
def test_too_much_is_refused(complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(EXCESSES[complaint]())
