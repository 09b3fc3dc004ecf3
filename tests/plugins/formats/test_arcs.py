"""Lists of arcs: their titles and their directions. Rows are parted by `/` here."""

from math import inf

import pytest

from support.tables import read


def arcs(text, **options):
    """The costs among the nodes a, b and c, and the warnings."""
    problem = read(text.replace("/", "\n"), **options)
    assert problem.ids == ["a", "b", "c"]
    return problem.costs.matrix().tolist(), " ".join(problem.origin.doubts)


@pytest.mark.parametrize(
    "header",
    [
        *("u,v,w", "i,j,c_ij", "start,end,metres", "src,dst,len", "node1,node2,weight"),
        *("from_id,to_id,travel_time_s", "City A,City B,km", "FromNode,ToNode,Cost"),
        *("origem,destino,distância", "van,naar,afstand", "Start,Ziel,Entfernung", "de,à,durée"),
    ],
)
def test_usual_titles_are_known(header):
    costs, _ = arcs(f"{header}/a,b,1/b,c,2/c,a,3")
    assert costs == [[0, 1, inf], [inf, 0, 2], [3, inf, 0]]


@pytest.mark.parametrize(
    "titles",
    ["cost,reverse_cost", "cost,rcost", "Distance,Return distance", "cost_forward,cost_backward"],
)
def test_a_reverse_cost_is_the_way_back_and_a_negative_one_no_arc(titles):
    text = f"source,target,{titles}/a,b,1,4/b,c,2,-1/c,a,-3.5,6"
    assert arcs(text) == ([[0, 1, 6], [4, 0, 2], [inf, inf, 0]], "")
    assert arcs(text, both_ways=True) == arcs(text)


def test_only_the_reverse_of_the_cost_in_use_counts():
    text = "from,to,km,cost,reverse_cost,cost_s,reverse_cost_s/a,b,9,1,2,3,4/b,c,9,1,2,3,4"
    assert arcs(text)[0][1] == [2, 0, 1]
    assert arcs(text, columns="cost=cost_s")[0][1] == [4, 0, 3]
    costs, doubts = arcs(text, columns="cost=km")
    assert costs[1] == [inf, 0, 9]
    assert "the column reverse_cost is ignored" in doubts


@pytest.mark.parametrize(
    "cells", ["oneway yes no -1", "One-way 1 0 -1", "ONEWAY FT B TF", "oneway F B T", "dir x  -1"]
)
def test_a_column_of_directions_is_obeyed(cells):
    text = "from,to,cost,{}/a,b,1,{}/b,c,2,{}/c,a,3,{}".format(*cells.split(" "))
    assert arcs(text) == ([[0, 1, 3], [inf, 0, 2], [inf, 2, 0]], "")


def test_a_column_may_say_the_opposite_or_be_no_direction_at_all():
    assert arcs("from,to,cost,two_way/a,b,1,yes/b,c,2,no")[0] == [
        [0, 1, inf],
        [1, 0, 2],
        [inf, inf, 0],
    ]
    assert "oneway is ignored" in arcs("from,to,cost,oneway/a,b,1,Sundays/b,c,2,no")[1]


@pytest.mark.parametrize("mark", [-1, -999])
def test_a_mark_for_no_road_is_no_cost(mark):
    costs, doubts = arcs(f"from,to,cost/a,b,1/b,c,2/c,b,{mark}/c,a,3/a,c,{mark}")
    assert costs == [[0, 1, inf], [inf, 0, 2], [3, inf, 0]]
    assert f"{mark} is the only negative cost, and is taken for a missing arc" in doubts


def test_minus_one_among_other_negative_costs_is_a_cost():
    costs, doubts = arcs("from,to,cost/a,b,-1/b,c,-2/c,a,3/b,a,4")
    assert costs[0][1] == -1
    assert "read as costs" in doubts


def test_the_ends_of_a_window_are_not_the_ends_of_an_arc():
    costs, doubts = arcs("source,target,km,Time from,Time to/a,b,1,8,9/b,c,2,8,9")
    assert costs[0][1] == 1
    assert "Time from (earliest), Time to (latest)" in doubts


def test_a_row_of_totals_is_no_arc():
    with pytest.raises(ValueError, match="line 4: this row sums"):
        arcs("id,from,to,cost/1,1,2,5/2,2,1,6/Total,3,3,11")
