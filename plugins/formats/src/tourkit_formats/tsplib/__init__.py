"""TSPLIB (Reinelt 1991), and the many formats that add keywords and sections to it."""

from tourkit_formats.tsplib._document import Document
from tourkit_formats.tsplib._instance import Instance, read_instance
from tourkit_formats.tsplib._matrices import read_matrix
from tourkit_formats.tsplib._writing import matrix_text, points_text

__all__ = ["Document", "Instance", "matrix_text", "points_text", "read_instance", "read_matrix"]
