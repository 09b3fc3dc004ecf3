"""Selection by edge entropy, which keeps a population diverse (Nagata and Kobayashi 2013)."""

import numpy as np

from tourkit.jit import Floats, step

_NO_LOSS = 1e-9


def entropy_terms(members: int) -> Floats:
    """What an edge adds to the entropy, by how many members have it: from none to one too many."""
    shares = np.arange(1, members + 2) / members
    return np.append(0, -shares * np.log(shares))


@step
def merit_of(gain: float, entropy_lost: float) -> float:
    """A child's gain for the entropy that it costs. One that costs none comes before all others."""
    return gain / max(entropy_lost, _NO_LOSS)
