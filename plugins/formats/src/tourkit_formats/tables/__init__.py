"""People's own files and objects: stops, matrices and lists of arcs, as a `Table`.

Each format gives a sheet of rows. A plan says from the first rows what they hold, and one of three
layouts reads them all. A problem's reader subclasses `TableReader`, and takes it from there.
"""

from tourkit_formats.tables._reader import TableReader
from tourkit_formats.tables._table import Arcs, Table

__all__ = ["Arcs", "Table", "TableReader"]
