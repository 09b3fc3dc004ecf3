"""Small tables, and the plain facts about what is read from them."""

import io
import math
import warnings
import zipfile

import openpyxl

import tourkit
from tourkit.plugin import Source

PLACES = """\
name,lat,lon,note
Zürich,47.375,8.5,depot
São Paulo,-23.55,-46.625,
London,51.5,-0.125,"ring, then wait"
Sydney,-33.875,151.2,
"""
NAMES = ["Zürich", "São Paulo", "London", "Sydney"]
DEGREES = [[47.375, 8.5], [-23.55, -46.625], [51.5, -0.125], [-33.875, 151.2]]

AWKWARD_NAMES = ["=1+1", "<b>", "</script><i>", "[red]&amp;", "@SUM(A1)"]
AWKWARD = "name,lat,lon\n" + "".join(f"{n},{k},{k * k % 5}\n" for k, n in enumerate(AWKWARD_NAMES))


def read(content, problem=None, **options):
    """The problem in a file's text or bytes, or in an object. Its doubts are in its `origin`."""
    content = content.encode() if isinstance(content, str) else content
    given = Source("given", content) if isinstance(content, bytes) else content
    with warnings.catch_warnings(action="ignore"):
        return tourkit.read(given, problem, **options)


def workbook(**sheets):
    """The bytes of an xlsx file with these rows in each sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def with_part(content, name, change):
    """A workbook in which one part is changed."""
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if name in part else old.read(part))
    return file.getvalue()


def great_circle(here, there):
    """Kilometres, by the spherical law of cosines, which is not the formula that tourkit uses."""
    (a, b), (c, d) = (map(math.radians, point) for point in (here, there))
    return 6371.0088 * math.acos(
        math.sin(a) * math.sin(c) + math.cos(a) * math.cos(c) * math.cos(d - b)
    )
