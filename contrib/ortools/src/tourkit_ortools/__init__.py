"""OR-Tools' routing solver and CP-SAT as tourkit stages."""
