"""Stored solutions that number the stops by row still open, though the file's ids are now kept."""

import pytest

SPOTS = [(47.1, 8.1), (47.9, 8.9), (47.2, 8.8), (47.8, 8.2), (47.5, 9.4)]


@pytest.mark.parametrize(
    ("ids", "suffix"),
    [
        *(((2, 1, 3, 4, 5), suffix) for suffix in ("json", "tour", "csv", "xlsx", "geojson")),
        *(((0, 1, 2, 3, 4), suffix) for suffix in ("tour", "gpx")),
    ],
)
def test_a_solution_by_rows_and_one_by_ids_both_open(ids, suffix, cli, saved, tmp_path):
    rows = (f"{name},{lat},{lon}" for name, (lat, lon) in zip(ids, SPOTS, strict=True))
    stops, route = saved("\n".join(["store_id,lat,lon", *rows]), "s.csv"), tmp_path / f"r.{suffix}"
    for options in (["--columns", "id="], []):
        cost = cli("solve", stops, "--json", "-o", route, *options).json["cost"]
        checked = cli("check", stops, route, "--json")
        assert (checked.code, checked.json["cost"]) == (0, pytest.approx(cost))
