"""A list of stops, however it was saved."""

import gzip
import re
import unicodedata

import pytest

import tourkit
from support.tables import DEGREES, NAMES, PLACES, great_circle, read

PLAIN = PLACES.replace('"ring, then wait"', "ring")
GERMAN = PLAIN.replace(",", ";").replace(".", ",")


def with_coordinates(*cells):
    rows = [f"{name}\t{pair}" for name, pair in zip(NAMES, cells, strict=True)]
    return "\n".join(["name\tlat\tlon", *rows])


FORMS = {
    **{name: PLACES.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "one byte of a code page": PLACES.encode().replace("ü".encode(), b"\xfc"),
    "separate accents": unicodedata.normalize("NFD", PLACES),
    "gzip": gzip.compress(PLACES.encode()),
    "windows": PLACES.replace("\n", "\r\n"),
    "old mac": PLACES.replace("\n", "\r"),
    "semicolons and decimal commas": GERMAN,
    "tabs and decimal commas": GERMAN.replace(";", "\t"),
    "quoted decimal commas": re.sub(r"(-?\d+)\.(\d+)", r'"\1,\2"', PLACES),
    "excel's hint": "sep=;\n" + GERMAN,
    "a title": "Stops, week 12\n\n" + PLACES,
    "details above": "# Exported: 2024-05-01\nRows;4\n;;;\n" + GERMAN,
    "empty rows": PLACES.replace("\n", "\n\n,,,\n  \n"),
    "spaces": PLAIN.replace(",", " , "),
    "a delimiter at each end": ",".join(["", PLAIN]).replace("\n", ",\n,"),
    "short rows": PLACES.replace(",\n", "\n"),
    "other names": PLACES.replace("name,lat,lon", "City,Latitude (°),LNG"),
    "a feed's names": PLACES.replace("name,lat,lon", "stop_name,stop_lat,stop_lon"),
    "german names": GERMAN.replace("lat;lon", "Breite;Länge"),
    "another order": "\n".join(",".join(row.split(",")[::-1]) for row in PLAIN.splitlines()),
    "a note on two lines": PLACES.replace("ring, then", "ring,\nthen"),
    "plain columns": PLAIN.replace("São Paulo", '"São Paulo"').replace(",", "   "),
    "markdown": "```\n| name | lat | lon |\n|---|--:|---|\n"
    + "".join(f"| {name} | {a} | {b} |\n" for name, (a, b) in zip(NAMES, DEGREES, strict=True))
    + "```\n",
    "minus signs": PLACES.replace("-", "\u2212"),
    "hemispheres": with_coordinates(
        "47.375 N\t8.5E", "S 23.55\tW46.625", "51,5° n\t0,125° w", "-33.875°\t+151.2º"
    ),
    "minutes and seconds": with_coordinates(
        "47°22'30\"N\t8°30′E", "23 33 S\t46°37.5' W", "51:30\t-0:07:30", "33°52′30″S\t151°12'E"
    ),
    "hemispheres and no header": with_coordinates(
        "47.375 N\t8.5 E", "23.55 S\t46.625 W", "51.5 N\t0.125 W", "33.875 S\t151.2 E"
    ).partition("\n")[2],
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(form):
    problem = read(FORMS[form])
    assert (problem.ids, problem.costs.metric) == (NAMES, "great_circle")
    assert problem.costs.points.tolist() == [pytest.approx(pair) for pair in DEGREES]


XY = [[1200.5, 3], [-4000, 0.25], [7, 8]]


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("1200.5 3\n-4000 .25\n7 8", [1, 2, 3]),
        ("3\n1200.5 3\n-4000 .25\n7 8", [1, 2, 3]),
        ("# x y\n1.2005e3 3\n-4e3 2.5e-1\n7 8", [1, 2, 3]),
        ("1200,5 3\n-4000 0,25\n7 8", [1, 2, 3]),
        ("1200,5;3\n-4000;0,25\n7;8", [1, 2, 3]),
        ("x;y\n1.200,5;3\n-4.000;0,25\n7;8", [1, 2, 3]),
        ("x;y\n1\u00a0200,5;3\n-4 000;0,25\n7;8", [1, 2, 3]),
        ('x,y\n"1,200.5",3\n"-4,000",0.25\n7,8', [1, 2, 3]),
        ("a,1200.5,3\nb,-4000,.25\nc,7,8", ["a", "b", "c"]),
        ("Y,X,ID\n3,1200.5,30.0\n.25,-4000,10.0\n8,7,20.0", [30, 10, 20]),
        ("id,x,y\n007,1200.5,3\n7,-4000,.25\n8,7,8", ["007", "7", "8"]),
        ("id,name,x,y\n5,a,1200.5,3\n6,a,-4000,.25\n7,b,7,8", [5, 6, 7]),
        (
            "name,x,y\nDimension Data,1200.5,3\nTotal,-4000,.25\nEOF,7,8",
            ["Dimension Data", "Total", "EOF"],
        ),
    ],
)
def test_planar_points_are_read(text, ids):
    problem = read(text)
    assert (list(problem.ids), problem.costs.points.tolist()) == (ids, XY)
    assert (problem.costs.metric, problem.origin.doubts) == ("euclidean", [])


@pytest.mark.parametrize(
    ("text", "complaint", "options", "points"),
    [
        (
            "a,b\n1,2\n3,4",
            "line 1: no columns are called",
            {"columns": "x=b,y=A"},
            [[2, 1], [4, 3]],
        ),
        (
            "5 1 2\n9 3 4",
            "not clear what",
            {"columns": {"id": 1, "x": 2, "y": 3}},
            [[1, 2], [3, 4]],
        ),
        (
            "1 2 3\n4 5 6\n7 8 9",
            "--layout",
            {"layout": "points"},
            [[1, 2, 3], [4, 5, 6], [7, 8, 9]],
        ),
        ("x,y,x\n1,2,3", "x .1. and x .3. could each be x", {"columns": "x=3"}, [[3, 2]]),
        ("x\ty\n1,250\t2", "decimals or thousands", {"decimal": "point"}, [[1250, 2]]),
        ("x\ty\n1,250\t2", "--decimal comma", {"decimal": "comma"}, [[1.25, 2]]),
        ("x,y\nm,m\n1,2", "line 2: in the column x, 'm' is not.*--skip 2", {"skip": 2}, [[1, 2]]),
        ("x,y\n1,2\n\n3,\n4,", "line 4: .*y, the cell is empty", {"skip": "4-5"}, [[1, 2]]),
        (
            "name,x,y\na,1,2\nb,3,4\nTotal,4,6",
            "line 4: this row sums",
            {"skip": 4},
            [[1, 2], [3, 4]],
        ),
        ("9,9\nx,y\n1,2", "line 1: this looks like data", {"skip": 1}, [[1, 2]]),
        ("lat,lon\n151,-33", "swapped", {"columns": "lat=lon,lon=lat"}, [[-33, 151]]),
        ("x,y\n8°E,47°N", "for degrees, say", {"columns": "lat=y,lon=x"}, [[47, 8]]),
        ("1/2\n3/4", "no row has numbers", {"delimiter": "/"}, [[1, 2], [3, 4]]),
    ],
)
def test_what_is_unclear_is_refused_until_an_option_settles_it(text, complaint, options, points):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(text)
    assert read(text, **options).costs.points.tolist() == points


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name,x,y\n", "a header, but no rows"),
        ("name,x,y\na,1,5,2,5", "line 2: the row has 5 cells, but the table has 3"),
        ('x,y,note\n1,2,"big\n3,4,\n5,6,', "line 2: a quote is not closed"),
        (
            'x,y,note\n1,2,"two\nlines"\n\n3,four,',
            "line 5: in the column y, 'four' is not a number",
        ),
        ("x;y\n1.5;2\n3,5;4", "line 3: .*does not have the table's decimal point"),
        ("x,y\n1,NaN", "'NaN' is not a number"),
        ("x,y\n1,inf", "'inf' is not a number from"),
        ("x,y\n1,1_0", "'1_0' is not a number"),
        ("x,y\n1,1e999", "'1e999' is too large"),
        ("x,y\n1,12:30", "'12:30' is not a number"),
        ("lat,lon\n8 E,47 N", "can only be N or S"),
        ("lat,lon\n-8 S,47", "both a minus sign and a hemisphere"),
        ("lat,lon\n8°61',47", "is not in degrees, minutes and seconds"),
        ("lat,lon (°W)\n8,47", "no columns are called"),
        ("name,x\na,1\nb,2", "no columns are called"),
    ],
)
def test_a_bad_table_is_refused(text, complaint):
    with pytest.raises(tourkit.InputError, match=complaint):
        read(text)


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("name,x,y\nМосква,1,2".encode("cp1251"), "line 2 is not UTF-8.*--encoding"),
        (b"name,x,y\na,1,2\na,3,4", "'a' is repeated in line 3"),
        (b"name,x,y\na,1,2\n,3,4", "line 3 has no name"),
        (b"x;y\n1.250;2", "decimals or thousands"),
        (b"x,y,lat,lon\n1,2,3,4", "lat and lon are used"),
        (b"Depot\n1 2\n3 4", "above line 2 is taken for a title"),
    ],
)
def test_a_guess_is_a_warning(content, doubt, saved):
    with pytest.warns(UserWarning, match=doubt):
        tourkit.read(saved(content))


def test_a_code_page_can_be_named():
    problem = read("name,x,y\nМосква,1,2".encode("cp1251"), encoding="cp1251")
    assert (problem.ids, problem.origin.doubts) == (["Москва"], [])


def test_a_stop_can_be_called_by_any_of_its_names():
    text = "id,name,x,y\n5,Shop,0,0\n6,Shop,1,0\n7,Café,2,0"
    assert read(text, start="CAFE\u0301").ends.start == 2
    with pytest.raises(tourkit.InputError, match="2 stops are called Shop; choose 5 or 6"):
        read(text, start="Shop")


def test_degrees_cost_kilometres_across_the_date_line():
    costs = read("lat,lon\n-17,179.5\n-16,-179.5").costs
    assert costs.between(0, 1) == pytest.approx(great_circle((-17, 179.5), (-16, -179.5)))


def test_lines_are_counted_through_a_long_table():
    rows = ["x,y", *["1,2"] * 30_000, "", "3,?", "4,5"]
    with pytest.raises(tourkit.InputError, match="line 30003: "):
        read("\n".join(rows))
