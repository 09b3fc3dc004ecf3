"""The executor. Its work here comes from the standard library, which any worker can import."""

import math
import operator
import os
import sys
import threading
import time
from functools import partial

import pytest

import tourkit
from tourkit_bench import Local


def test_each_job_gets_its_own_outcome_or_exception():
    outcomes = dict(Local(workers=2).map(math.sqrt, [4, -1, 9]))
    assert (outcomes[4], outcomes[9], type(outcomes[-1])) == (2, 3, ValueError)


def test_a_job_that_exits_or_cannot_answer_does_not_harm_the_next():
    jobs = [partial(os._exit, 0), partial(os._exit, 7), threading.Lock, partial(abs, -5)]
    *faults, last = (outcome for _, outcome in Local(workers=1).map(operator.call, jobs))
    assert [str(fault) for fault in faults[:2]] == ["exited with code 0", "exited with code 7"]
    assert (type(faults[2]), last) == (TypeError, 5)


def test_a_job_past_its_timeout_is_stopped():
    ((_, outcome),) = Local(workers=1).map(time.sleep, [600], timeout=0.1)
    assert isinstance(outcome, TimeoutError)


def test_jobs_are_drawn_only_as_there_is_room():
    """So a tuner can choose each job in the light of the outcomes so far."""
    jobs = iter(range(100))
    outcomes = Local(workers=1).map(abs, jobs)
    next(outcomes)
    outcomes.close()
    assert next(jobs) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
def test_jobs_inherit_from_their_warm_up_but_not_from_each_other(tmp_path):
    jobs = [partial(os.chdir, "/"), partial(os.getcwd)]
    jobs[0].warm_up = jobs[1].warm_up = partial(os.chdir, tmp_path)
    assert dict(Local(workers=1).map(operator.call, jobs))[jobs[1]] == str(tmp_path.resolve())


def test_solve_keeps_the_best_of_a_seed_on_each_worker():
    """Every tour of a triangle is its perimeter."""
    result = tourkit.solve([[0, 0], [3, 0], [0, 4]], "random", executor="local(workers=2)")
    assert result.cost == 12
