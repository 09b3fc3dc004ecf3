"""However a file was saved, it is the same instance."""

import codecs
import gzip
import re

import pytest

import tourkit
from support import RECTANGLE

TEXT = RECTANGLE.replace("rectangle", "café")
SIDES = [[0, 50, 30, 40], [50, 0, 40, 30], [30, 40, 0, 50], [40, 30, 50, 0]]

FORMS = {
    **{name: TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32", "cp1252")},
    "utf-16 with no mark": TEXT.encode("utf-16-le"),
    "big-endian utf-16": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "big-endian with no mark": TEXT.encode("utf-16-be"),
    "gzip": gzip.compress(TEXT.encode("utf-16")),
    "windows": TEXT.replace("\n", "\r\n") + "\x1a",
    "old mac": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace(" ", "\t"),
    "no-break spaces": TEXT.replace(" ", "\u00a0"),
    "blank lines": "\n" + TEXT.replace("\n", " \n\n  "),
    "lower case": TEXT.lower(),
    "no colons": TEXT.replace(" :", ""),
    "tight colons": TEXT.replace(" : ", ":").replace("SECTION", "SECTION:"),
    "no EOF": TEXT.removesuffix("\nEOF\n"),
    "exponents": TEXT.replace("30", "3.0e+01"),
    "minus signs": TEXT.replace("30", "\u221230"),
    "nodes out of order": re.sub(r"(1 0 0\n)(.*\n)", r"\2\1", TEXT),
    "comments": TEXT.replace("TYPE : TSP", "COMMENT : 1 2\nCOMMENT : more\nTYPE : TSP (mine)"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(form, saved):
    problem = tourkit.read(saved(FORMS[form]))
    assert (problem.name, list(problem.ids)) == ("café", [1, 2, 3, 4])
    assert problem.costs.matrix().tolist() == SIDES


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_are_counted_whatever_ends_them(end, saved):
    spoilt = RECTANGLE.replace("3 30 0", "3 3O 0").replace("\n", end)
    with pytest.raises(tourkit.InputError, match="line 8: expected a number, found '3O'"):
        tourkit.read(saved(spoilt.encode("utf-16")))


def test_a_file_with_no_name_inside_is_named_after_itself(saved):
    content = gzip.compress(RECTANGLE.partition("\n")[2].encode())
    assert tourkit.read(saved(content, "yard.tsp.gz")).name == "yard"
