"""The run, on a clock that moves only when a test moves it."""

import gc
import itertools
import json
import math
import signal
import threading
import warnings
from contextlib import suppress
from types import SimpleNamespace

import numpy as np
import pytest

import tourkit
from support import having, random_matrix
from tourkit._model import clock
from tourkit._running import interrupts
from tourkit._running.timed import Timed
from tourkit.plugin import Run, Solution, off_the_clock
from tourkit_tsp import RandomTour, Tsp

PROBLEM = Tsp.from_matrix([[0, 10, 1], [2, 0, 20], [30, 3, 0]])
DEAR, CHEAP = Solution([0, 1, 2], 60), Solution([0, 2, 1], 6)


@pytest.fixture
def wait(monkeypatch):
    time = SimpleNamespace(now=0.0, perf_counter=lambda: time.now)
    monkeypatch.setattr(clock, "time", time)
    monkeypatch.setattr(clock, "_lost", 0.0)
    return lambda seconds: setattr(time, "now", time.now + seconds)


def stage(apply):
    return having(apply=apply)


def offering(solution):
    return stage(lambda run: run.offer(solution))


def never():
    return stage(lambda run: pytest.fail("this stage should not have run"))


def test_loading_code_is_off_the_clock(wait):
    run = Run(PROBLEM, time_limit=10)
    wait(1)
    with off_the_clock():
        with off_the_clock():
            wait(100)
        wait(100)
        assert run.elapsed == 1
    wait(2)
    assert (run.elapsed, run.time_left, run.should_stop) == (3, 7, False)
    wait(7)
    assert run.should_stop


def test_reading_is_on_the_clock(wait, plug):
    def read(source):
        wait(4)
        return PROBLEM

    plug(readers=[type(having(recognise=lambda source: 4, read=read))])
    result = tourkit.solve(object(), stage(lambda run: wait(run.time_left / 2)), time_limit=10)
    assert result.seconds == 7


def test_batches_grow_to_a_hundredth_of_a_second_and_end_at_the_limit(wait):
    run, sizes = Run(PROBLEM, time_limit=1), []
    for size in run.batches():
        wait(size * 1e-5)
        sizes.append(size)
    assert max(sizes) == pytest.approx(1000, abs=1)
    assert run.elapsed == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("count", [0, 1, 5000])
def test_a_sweep_covers_each_item_once(count):
    visits = np.zeros(count)

    def work(first, stop):
        visits[first:stop] += 1

    assert Run(PROBLEM, threads=3).sweep(count, work, parallel=True)
    assert (visits == 1).all()


def test_a_worse_solution_or_bound_changes_nothing(wait):
    def apply(run):
        for solution, bound in [(DEAR, 2), (CHEAP, 1), (DEAR, 3)]:
            wait(1)
            run.offer(solution)
            run.offer_bound(bound)

    result = tourkit.solve(PROBLEM, stage(apply))
    assert (result.status, result.cost, result.bound) == ("feasible", 6, 3)
    assert result.history == ((1, 60, None), (1, 60, 2), (2, 6, 2), (3, 6, 3))


def test_the_cost_is_the_evaluators_even_if_a_claim_is_close():
    problem = Tsp.from_matrix(np.full((3, 3), 10**12))
    assert tourkit.solve(problem, offering(Solution([0, 1, 2], 3 * 10**12 - 1))).cost == 3 * 10**12


def test_numpys_numbers_can_be_stored():
    bounding = stage(lambda run: run.offer_bound(np.int64(5)))
    result = tourkit.solve(PROBLEM, offering(Solution([0, 2, 1], np.int64(6))) | bounding)
    assert '"cost": 6, "bound": 5' in json.dumps(result.to_dict())


def test_a_bound_that_meets_the_cost_proves_it_and_ends_the_run():
    result = tourkit.solve(PROBLEM, offering(CHEAP) | stage(lambda r: r.offer_bound(6)) | never())
    assert result.status == "optimal"


def test_the_target_ends_the_run():
    assert tourkit.solve(PROBLEM, offering(DEAR) | never(), target=60).status == "feasible"


def test_with_no_time_a_run_still_gets_its_first_solution():
    assert tourkit.solve(PROBLEM, offering(DEAR) | never(), time_limit=0).cost == 60


def test_only_the_last_stage_fills_the_time():
    seen = []
    look = stage(lambda run: seen.append(run.fills_time))
    tourkit.solve(PROBLEM, look | look, time_limit=1000)
    tourkit.solve(PROBLEM, look)
    tourkit.solve(PROBLEM, look, time_limit=math.inf)
    assert seen == [False, True, False, False]


@pytest.mark.parametrize(
    ("limit", "options", "given"),
    [
        (None, {"seconds": math.inf}, 0),
        (None, {"seconds": 3}, 3),
        (8, {"share": 0.25}, 2),
        (8, {"seconds": 20}, 8),
    ],
)
def test_timed_gives_a_stage_its_part_of_the_time(limit, options, given, wait):
    filling = stage(lambda run: run.fills_time and wait(run.time_left))
    assert tourkit.solve(PROBLEM, Timed(filling, **options), time_limit=limit).seconds == given


def test_timed_passes_solutions_in_and_findings_out():
    def apply(run):
        assert run.best.cost == 60
        run.offer(CHEAP)
        run.offer_bound(6)

    result = tourkit.solve(PROBLEM, offering(DEAR) | Timed(Timed(stage(apply))))
    assert (result.status, result.cost) == ("optimal", 6)


def test_a_nested_run_has_its_own_problem_under_the_outer_clock_seed_and_interrupt(wait):
    def nest(seed):
        outer = Run(PROBLEM, time_limit=5, seed=seed)
        inner = outer.nested(Tsp.from_matrix(random_matrix(20)), time_limit=99)
        inner.execute("random")
        assert (outer.best, inner.time_left, inner.should_stop) == (None, 5, False)
        outer.interrupt()
        assert inner.should_stop
        return inner.best.cost

    assert nest(1) == nest(1) != nest(2)


def pressing(presses, heard):
    """A stage during which Ctrl-C is pressed, and one that must not be reached."""

    def apply(run):
        run.offer(DEAR)
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        heard.append(run.should_stop)

    return stage(apply) | never()


def test_ctrl_c_returns_the_best_so_far_and_says_so():
    before, heard = signal.getsignal(signal.SIGINT), []
    with pytest.warns(UserWarning, match="interrupted"):
        result = tourkit.solve(PROBLEM, pressing(1, heard))
    assert (result.cost, result.interrupted, result.to_dict()["interrupted"]) == (60, True, True)
    assert (heard, signal.getsignal(signal.SIGINT)) == ([True], before)
    assert not tourkit.solve(PROBLEM, offering(DEAR)).interrupted


@pytest.mark.parametrize(("presses", "mode", "asked"), [(2, "return", []), (1, "raise", [True])])
def test_ctrl_c_raises_with_the_result_if_repeated_or_wished(presses, mode, asked):
    heard = []
    with pytest.raises(KeyboardInterrupt) as caught:
        tourkit.solve(PROBLEM, pressing(presses, heard), on_interrupt=mode)
    assert (caught.value.result.cost, caught.value.result.interrupted, heard) == (60, True, asked)


@pytest.mark.filterwarnings("ignore:.*interrupted")
@pytest.mark.parametrize(("apart", "finished"), [(1, 1), (60, 3)])
def test_a_second_ctrl_c_soon_after_the_first_ends_a_loop_of_calls(apart, finished, monkeypatch):
    moments, results = itertools.count(1000, apart), []
    monkeypatch.setattr(interrupts, "time", SimpleNamespace(monotonic=lambda: next(moments)))
    with suppress(tourkit.Interrupted):
        for _ in range(3):
            results.append(tourkit.solve(PROBLEM, pressing(1, [])))
    assert len(results) == finished


def test_a_limit_that_leaves_no_time_to_search_is_named():
    with pytest.warns(UserWarning, match="time limit of 0 s ran out"):
        assert tourkit.solve(PROBLEM, offering(DEAR), time_limit=0).cost == 60
    with warnings.catch_warnings(action="error"):
        tourkit.solve(PROBLEM, offering(DEAR), time_limit=1e6)


def test_the_first_full_collection_after_loading_is_off_the_clock(monkeypatch):
    """Here each collection takes one second, and nothing else takes any time."""
    seconds = [0]

    def second_passes(phase, details):
        seconds[0] += phase == "start" and details["generation"] == 2

    monkeypatch.setattr(clock, "time", SimpleNamespace(perf_counter=lambda: seconds[0]))
    with clock.off_the_clock():
        began = clock.now()
    gc.callbacks.append(second_passes)
    try:
        gc.collect()
        excused = clock.now() - began
        gc.collect()
    finally:
        gc.callbacks.remove(second_passes)
    assert (excused, clock.now() - began) == pytest.approx((0, 1))


def test_overtime_passes_the_limit_only_for_a_first_solution_and_hears_ctrl_c():
    run = Run(PROBLEM, time_limit=0)
    overtime = run.overtime(seconds=1e6)
    assert (run.should_stop, overtime.should_stop, overtime.nested().should_stop) == (1, 0, 0)
    run.offer(DEAR)
    assert run.overtime(seconds=1e6).should_stop
    assert run.nested().overtime(seconds=1e6).should_stop
    run.interrupt()
    assert overtime.should_stop


def test_batches_do_not_grow_while_another_thread_has_stopped_the_clock():
    """They would double without end, and the next one would overrun the time limit."""
    with clock.off_the_clock():
        assert list(itertools.islice(Run(PROBLEM).batches(), 30)) == [1] * 30


def test_solve_works_outside_the_main_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(tourkit.solve(PROBLEM, offering(DEAR))))
    thread.start()
    thread.join()
    assert results[0].cost == 60


@pytest.mark.parametrize("options", [{"seed": None}, {"seed": 1.5}, {"time_limit": "5"}])
def test_arguments_of_the_wrong_type_are_refused(options):
    with pytest.raises(tourkit.InputError, match="must be"):
        tourkit.solve(PROBLEM, **options)


def in_turn(order=iter):
    """An executor of four workers, which all work in this process."""
    return having(capacity=lambda: 4, map=lambda work, jobs: ((j, work(j)) for j in order(jobs)))


def test_a_portfolio_keeps_the_best_of_its_seeds_whoever_finishes_first():
    matrix, costs = random_matrix(20), []
    pipeline = RandomTour() | stage(lambda run: costs.append(run.best.cost))
    result = tourkit.solve(matrix, pipeline, executor=in_turn())
    assert (len(set(costs)), result.cost) == (4, min(costs))
    assert tourkit.solve(matrix, pipeline, executor=in_turn(reversed)).tour == result.tour


def test_a_fault_in_a_portfolio_does_not_lose_that_workers_solution():
    with pytest.raises(tourkit.PluginError, match="ZeroDivisionError") as caught:
        tourkit.solve(PROBLEM, offering(CHEAP) | stage(lambda run: 1 / 0), executor=in_turn())
    assert caught.value.result.cost == 6


def test_ctrl_c_reaches_a_portfolios_workers():
    presses, stopped = [signal.SIGINT], []

    def apply(run):
        run.offer(CHEAP)
        if presses:
            signal.raise_signal(presses.pop())
        while not run.should_stop:
            threading.Event().wait(0.01)
        stopped.append(run.interrupted)

    assert tourkit.solve(PROBLEM, stage(apply), time_limit=20, executor=in_turn()).cost == 6
    assert stopped == [True] * 4
