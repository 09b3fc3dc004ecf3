"""Positions that are made up, and say so."""

import numpy as np


class Schematic(np.ndarray):
    """Any selection from it is one too, so a `Layer` of such positions finds their caveat."""

    caveat = "Not a map: the input has no coordinates, so positions are made up from the costs."
