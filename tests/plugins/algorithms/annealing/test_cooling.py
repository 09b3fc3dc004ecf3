import math

import numpy as np
import pytest

from tourkit.jit import Random, Walk, call_threshold, kernel
from tourkit_acceptance import Metropolis


@kernel
def cool(walk, function, struct, steps):
    for step in range(steps + 1):
        walk.fraction = step / steps
        call_threshold(function, struct, walk)


@pytest.mark.parametrize("steps", [3, 10**6])
def test_the_compiled_criterion_ends_at_its_last_temperature(steps):
    walk = Walk(
        cost=0, best=0, mean_edge=1, random=Random(state=1), moves=np.eye(1), saved=math.inf
    )
    criterion = Metropolis(3, 0.002).compiled(walk)
    cool(walk, *criterion.addresses[::-1], steps)
    assert criterion.struct.temperature == pytest.approx(0.002, rel=1e-6)
