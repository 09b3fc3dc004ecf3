"""Files as people save them, to neutral records and back. Every reader goes through `Text`."""

from tourkit_formats._legs import Legs
from tourkit_formats._passage import Passage
from tourkit_formats._text import Text

__all__ = ["Legs", "Passage", "Text"]
