"""A walk by random moves under an acceptance criterion, for any problem."""

from tourkit_walk._stage import RandomWalk

__all__ = ["RandomWalk"]
