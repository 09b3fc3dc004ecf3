"""Small TSPLIB files, as text that tests then spoil or save in odd ways."""

RECTANGLE = """\
NAME : rectangle
TYPE : TSP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 30 40
3 30 0
4 0 40
EOF
"""
"""Sides of 30 and 40 and diagonals of 50: the optimum is 140, and the order 1 2 3 4 costs 180."""

ONE_WAY = """\
NAME : one_way
TYPE : ATSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : FULL_MATRIX
EDGE_WEIGHT_SECTION
0 10 1
2 0 20
30 3 0
EOF
"""
"""The order 1 2 3 costs 60, and the other way round costs 6."""
