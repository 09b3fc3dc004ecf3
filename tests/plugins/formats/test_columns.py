"""What the columns of a list of stops mean: rules, ids, places in one cell, and jobs."""

import csv
import itertools
import math

import pytest

import tourkit
from support.tables import DEGREES, NAMES, read, workbook


def with_column(title, cell="5"):
    rows = (f'{name},{x},{y},"{cell}"' for name, x, y in [("a", 1, 1), ("b", 4, 5), ("c", 1, 5)])
    return "\n".join([f'name,x,y,"{title}"', *rows])


def doubts(content, problem=None, **options):
    return " ".join(read(content, problem, **options).origin.doubts)


RULES = {
    "earliest": "Window start/Time from/Ready time/TW_open/TWStart/earliest/Opens/Zeit von/from/"
    "tw1_start/Not before/Heure début/Opening time",
    "latest": "Window end/Time to/Due/DUE DATE/Deliver by/deadline/tw_close/Lieferung bis/Closes/"
    "Open until/Hora fin",
    "window": "Opening hours/Time window/Delivery slot/Zeitfenster/Öffnungszeiten/Créneau/"
    "Delivery time/Tijdvenster/Horario",
    "service": "Service min/SERVICE TIME/Duration (min)/service_s/Standzeit/Durée/On-site time",
    "demand": "Weight kg/demand/Qty/Volume (m³)/Pallets/Gewicht/Poids/Peso (kg)/No of parcels/load",
    "capacity": "Capacity/Max load/Vehicle capacity/Kapazität",
    "before": "before/Must be before/Visit before",
    "after": "after/Predecessor/Visit after/depends_on",
    "priority": "Priority/Prio/Priorität",
    "prize": "prize/Profit/Penalty",
    "vehicle": "vehicle/Vehicle ID/Driver/truck/Fahrzeug",
    "done": "done/Completed/Already visited/erledigt",
    "skills": "skills/Required skill",
}


@pytest.mark.parametrize("role", RULES)
def test_a_rule_that_is_not_obeyed_is_named(role):
    for title in RULES[role].split("/"):
        assert f"the column {title} " in doubts(with_column(title))
        assert doubts(with_column(title), columns=f"{role}=") == ""


def test_pickups_and_deliveries_with_no_requests_are_named():
    assert "the column Type (kind)" in doubts("x,y,Type\n1,1,Pick-up\n2,2,Delivery")


@pytest.mark.parametrize(
    "cell",
    ["09:00-12:00", "9:00 – 12:00", "9am-5pm", "8-12h", "9h-12h30", "Mo-Fr 08:00-18:00", "14:30"],
)
def test_times_are_a_rule_under_any_title(cell):
    assert "When (window)" in doubts(with_column("When", cell))


def test_ordinary_columns_raise_no_alarm():
    titles = "Address/Phone/Note/Country/Population/Postcode/Driver notes/Delivery address/Email/"
    titles += "Elevation/State/Service area/Created time/Customer number/Contact/Category/Price"
    cells = [("To", "Ms Birch"), ("Service", "Express"), ("Weight", ""), ("House", "10-12")]
    cells += [("Code", "12a"), ("Since", "2024-05-01"), ("time", "2024-05-01T09:00:00Z")]
    for title, cell in [*((title, "5") for title in titles.split("/")), *cells]:
        assert doubts(with_column(title, cell)) == "", title


@pytest.mark.parametrize(
    ("text", "problem", "options", "told"),
    [
        ("x,y,Cluster no,Due\n0,0,a,5\n1,1,b,5", None, {}, "x, y, cluster = Cluster no"),
        ("x,y,request,Type,Due\n0,0,,,\n1,1,a,p,5\n2,2,a,d,5", None, {}, "request, kind = Type"),
        ("x,y,Due\n0,0,5\n1,1,5", "drone", {"drone_factor": 0.5}, "x, y"),
        ("u,v,weight,Due\na,b,1,5\nb,a,1,5", None, {}, "from = u, to = v, cost = weight"),
        ("from,to,truck,drone,Due\na,b,1,1,5\nb,a,1,1,5", None, {}, "truck, drone"),
    ],
)
def test_every_reader_tells_what_it_used_and_what_it_did_not(text, problem, options, told):
    origin = read(text, problem, **options).origin
    assert told in "; ".join(origin.notes)
    assert ["the column Due (latest) looks" in doubt for doubt in origin.doubts] == [True]


@pytest.mark.parametrize("title", ["drone", "Drone OK"])
def test_a_drone_column_is_named_where_no_drone_flies(title):
    assert f"the column {title} means nothing" in doubts(with_column(title, "no"))


@pytest.mark.parametrize(
    "title", ["store_id", "CUST NO.", "Kundennummer", "OBJECTID", "#", "Filiale", "", "Unnamed: 0"]
)
def test_own_numbers_are_the_ids(title):
    problem = read(f"{title},x,y\n2,1,1\n0,4,5\n1,1,5", start=0)
    assert (list(problem.ids), problem.ends.start, problem.origin.doubts) == ([2, 0, 1], 1, [])


@pytest.mark.parametrize(
    ("text", "options", "ids", "doubt"),
    [
        ("x,y,kiosk\n1,1,8\n2,2,6\n3,1,7\n4,4,9", {}, [8, 6, 7, 9], ""),
        ("Kiosk,x,y\n70,1,1\n30,4,5", {}, [70, 30], "go by the numbers in Kiosk"),
        ("x,y,store\n1,1,70\n4,5,30", {}, [70, 30], ""),
        ("70,1,1\n30,4,5", {"columns": "x=2,y=3"}, [70, 30], "go by the numbers in column 1"),
        ("Filiale,x,y\n70,1,1\n30,4,5", {"columns": "id="}, [1, 2], ""),
        ("population,x,y\n70,1,1\n30,4,5", {}, [1, 2], ""),
        ("x,y,phone number\n1,1,70\n4,5,30", {}, [1, 2], ""),
        ("owner_id,x,y\n7,1,1\n7,4,5", {}, [1, 2], ""),
        ("store_id,x,y\n7,1,1\n7,4,5\n8,2,2", {}, [1, 2, 3], "'7' is repeated"),
    ],
)
def test_only_what_is_evidently_an_id_is_taken_for_one(text, options, ids, doubt):
    problem = read(text, **options)
    assert list(problem.ids) == ids
    assert [doubt in each for each in problem.origin.doubts] == [True] * bool(doubt)


@pytest.mark.parametrize("title", ["store_id", "Filiale"])
def test_a_route_in_own_ids_is_checked_and_read_again_in_them(title, cli, saved, tmp_path):
    stops, route = (
        saved(f"{title},x,y\n2,1,1\n0,2,1\n3,4,1\n1,8,1", "stops.csv"),
        tmp_path / "r.csv",
    )
    solved = cli("solve", stops, "--open", "--start", "1", "--json", "-o", route)
    assert solved.json["tour"] == [1, 3, 0, 2]
    assert cli("check", stops, route, "--open", "--start", "1", "--json").json["cost"] == 7
    again = read(route.read_text())
    assert (list(again.ids), again.origin.doubts) == ([1, 3, 0, 2], [])


def dms(angle, letters):
    return f"{int(abs(angle))}°{round(abs(angle) % 1 * 60, 4):g}'{letters[angle < 0]}"


PAIRS = {
    "Coordinates": lambda lat, lon: f"{lat}, {lon}",
    "Location": lambda lat, lon: f"({lat} {lon})",
    "Where": lambda lat, lon: f"{lat},{lon}",
    "lon_lat": lambda lat, lon: f"[{lon}, {lat}]",
    "geometry": lambda lat, lon: f"POINT ({lon} {lat})",
    "the_geom": lambda lat, lon: f"SRID=4326;POINT Z({lon} {lat} 12)",
    "Standort": lambda lat, lon: f"{lat}; {lon}".replace(".", ","),
    "GPS": lambda lat, lon: f"{dms(lat, 'NS')} {dms(lon, 'EW')}",
    "Fix": lambda lat, lon: f"{dms(lon, 'EW')}, {dms(lat, 'NS')}",
    "Spot": lambda lat, lon: f"{'NS'[lat < 0]} {abs(lat)}° {'EW'[lon < 0]} {abs(lon)}°",
}


@pytest.mark.parametrize("title", PAIRS)
def test_both_coordinates_may_share_a_cell(title):
    rows = [[name, PAIRS[title](*at)] for name, at in zip(NAMES, DEGREES, strict=True)]
    forms = [workbook(stops=[["Customer", title], *rows])]
    forms += [[{"Customer": name, title: cell} for name, cell in rows]]
    for delimiter, top in itertools.product(",;\t", ("", "Week 12\n\n")):
        lines = (f'{name}{delimiter}"{cell}"' for name, cell in [("Customer", title), *rows])
        forms.append(top + "\n".join(lines))
    forms += ["\n".join(map("\t".join, rows))] * (title != "lon_lat")
    for form in forms:
        problem = read(form)
        assert (problem.ids, problem.costs.metric) == (NAMES, "great_circle")
        assert problem.costs.points.tolist() == [pytest.approx(pair) for pair in DEGREES]
        assert problem.origin.doubts == []


def test_pairs_that_could_be_in_either_order_are_a_guess_until_it_is_settled():
    text = "name;at\na;47.5, 8.5\nb;46.5, 7.5"
    assert "read as lat, lon; --columns latlon=2 or lonlat=2 or xy=2" in doubts(text)
    settled = read(text, columns="lonlat=2")
    assert (settled.costs.points.tolist(), settled.origin.doubts) == (
        [[8.5, 47.5], [7.5, 46.5]],
        [],
    )
    assert read(text, columns="xy=at").costs.between(0, 1) == pytest.approx(math.sqrt(2))


def test_projected_pairs_are_planar():
    text = "wkt\nPOINT (500000 4000000)\nPOINT (500003 4000004)"
    assert read(text).costs.between(0, 1) == 5


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("name;GPS\na;\nb;1.5, 2.5\nc;2.5, 3.5", "line 2: in the column GPS, the cell is empty"),
        ("name;GPS\nb;1.5, 2.5\nc;2.5, 3.5\nd;ask", "line 4: .*'ask' is not a pair"),
        ("lat,NS,lon,EW\n-1,N,2,E", "line 2: in the column NS, 'N' contradicts"),
        ("lat,NS,lon,EW\n1,N,2,O", "O could be east or west"),
        ("from_x,from_y,to_x,to_y\n0,0,,\n1,2,3,", "line 3: in the column from_y and to_y"),
    ],
)
def test_a_bad_place_is_refused_with_its_line(text, complaint):
    with pytest.raises(ValueError, match=complaint):
        read(text)


@pytest.mark.parametrize("header", ["lat,NS,lon,EW\n", "Latitude,a,Longitude,b\n", ""])
def test_hemispheres_in_their_own_columns_are_obeyed(header):
    rows = (f"{abs(a)},{'NS'[a < 0]},{abs(b)},{'EW'[b < 0]}" for a, b in DEGREES)
    problem = read(header + "\n".join(rows))
    assert (problem.costs.points.tolist(), problem.costs.metric) == (DEGREES, "great_circle")


def test_one_column_may_have_both_hemispheres():
    assert read("lat,lon,Hemisphere\n1,2,SE\n3,4,NW").costs.points.tolist() == [[-1, 2], [3, -4]]


def test_letters_that_may_be_something_else_are_only_pointed_out():
    problem = read("lon,lat,side\n8,47,N\n9,48,S")
    assert problem.costs.points.tolist() == [[47, 8], [48, 9]]
    assert "side is not read as the hemisphere" in problem.origin.doubts[0]


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("name,lat,lon\na,47,8\nb,0,0\nc,-33,151", "b (line 3) is at 0,0"),
        ("x,y\n500,400\n501,402\n0,0\n503,401", "3 (line 4) is at 0,0"),
        ([[47, 8], [0, 0], [48, 9], [47, 9]], "row 1 is at 0,0"),
        ("x,y\n0,0\n10,20\n30,5\n25,25", ""),
    ],
)
def test_a_stop_at_the_origin_is_doubted_only_far_from_all_others(content, doubt):
    assert [doubt in each for each in read(content).origin.doubts] == [True] * bool(doubt)


DEPOT, JOBS = (1, 1), {"A": ((9, 2), (2, 3)), "B": ((4, 8), (8, 7))}


def shortest_with_pickups_first():
    stops = [(job, side) for job in JOBS for side in (0, 1)]
    return min(
        sum(map(math.dist, [DEPOT, *path], [*path, DEPOT]))
        for order in itertools.permutations(stops)
        if all(order.index((job, 0)) < order.index((job, 1)) for job in JOBS)
        for path in [[JOBS[job][side] for job, side in order]]
    )


def job_sheet(titles, depot="1,1,,"):
    rows = (f"{job},{a},{b},{c},{d},Elm St" for job, ((a, b), (c, d)) in JOBS.items())
    return "\n".join([f"job,{titles},pickup address", f"Depot,{depot},", *rows])


@pytest.mark.parametrize(
    "text",
    [
        job_sheet("pickup_x,pickup_y,delivery_x,delivery_y"),
        job_sheet("From X,From Y,To X,To Y", depot=",,1,1"),
        job_sheet("originX,originY,destinationX,destinationY", depot="1,1,1,1"),
        job_sheet("Pick-up x,Pick-up y,Drop-off x,Drop-off y"),
        "order;Pickup (x/y);Dropoff (x/y)\nDepot;(1 1);\nA;(9 2);(2 3)\nB;(4 8);(8 7)",
    ],
)
def test_a_row_for_each_job_is_a_pickup_and_a_delivery(text):
    problem = read(text)
    assert (problem.family, problem.origin.doubts) == ("pickup_delivery", [])
    assert list(problem.ids) == ["Depot", "A pickup", "A delivery", "B pickup", "B delivery"]
    assert problem.costs.points.tolist() == [[1, 1], [9, 2], [2, 3], [4, 8], [8, 7]]


def test_the_route_of_a_sheet_of_jobs_can_be_checked_and_read_again(cli, saved, tmp_path):
    jobs, route = (
        saved(job_sheet("pickup_x,pickup_y,drop_x,drop_y"), "jobs.csv"),
        tmp_path / "r.csv",
    )
    best = pytest.approx(shortest_with_pickups_first())
    assert cli("solve", jobs, "--json", "-o", route).json["cost"] == best
    assert cli("check", jobs, route, "--json").json["cost"] == best
    rows = list(csv.DictReader(route.read_text().splitlines()))
    assert {row["name"] for row in rows if row["pickup address"]} == {"A pickup", "B pickup"}
    again = read(route.read_text())
    assert (again.family, again.origin.doubts) == ("pickup_delivery", [])


def test_jobs_in_degrees_keep_their_rules_and_are_numbered_by_row():
    text = "pickup_lat,pickup_lng,dropoff_lat,dropoff_lng,kg\n47,8,,,\n47,9,48,9,5"
    problem = read(text)
    assert (list(problem.ids), problem.costs.metric) == (
        ["1", "2 pickup", "2 delivery"],
        "great_circle",
    )
    assert "kg (demand)" in doubts(text)
    assert "request means nothing" in doubts(text, "tsp")


def test_jobs_need_no_depot_and_a_parcel_may_be_aboard():
    text = "job,from_x,from_y,to_x,to_y\nA,5,1,2,1\nB,,,1,1"
    result = tourkit.solve(read(text))
    assert (result.cost, result.tour) == (4, ["A pickup", "A delivery", "B delivery"])
