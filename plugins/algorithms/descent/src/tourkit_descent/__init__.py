"""Descent over one neighborhood or several, for any problem."""

from tourkit_descent._descent import Descent

__all__ = ["Descent"]
