"""The race. Optuna proposes pipelines, and each runs case after case until it has clearly lost."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from statistics import fmean, stdev
from typing import Any

import optuna
from attrs import define
from scipy.special import stdtr

from tourkit import PipelineError
from tourkit.plugin import Problem, Stage, resolve
from tourkit_tune._running import Runner
from tourkit_tune._space import Space
from tourkit_tune._study import Case, Study, Trial

_DOUBT = 0.1
"""A pipeline is dropped once a paired t-test leaves this chance that it matches the leader."""
_FIRST_TEST = 3
_MOST_IDLE = 100
"""So many proposals in a row that need no run mean that the space is used up."""
_INVALID = 100.0


@define
class _Entrant:
    pipeline: str
    trial: Any
    scores: dict[Case, float]
    ahead: list[Case]
    """The cases that it has yet to start, the next one last."""
    running: int = 0


class Race:
    """It needs the baseline's runs on the training cases to be in the study."""

    def __init__(self, space: Space, problem: Problem, study: Study, runner: Runner, seed: int):
        self._space, self._problem, self._study, self._runner = space, problem, study, runner
        self._cases = study.terms.cases(study.terms.training)
        self._random = random.Random(seed + len(study.trials))
        self._entrants: dict[str, _Entrant] = {}
        self._leader = dict.fromkeys(self._cases, 0.0)
        self._spent = sum(case in self._leader for _, case in study.outcomes)
        self._idle = 0
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        sampler = optuna.samplers.TPESampler(seed=self._random.getrandbits(31))
        self._optuna = optuna.create_study(sampler=sampler)
        for stored in study.trials:
            self._optuna.enqueue_trial(stored.values)
            self._retire(self._proposal())

    def run(self, budget: int, announce: Callable[[str], None]) -> None:
        """Race until so many runs have been made on the training cases."""
        for pipeline, case in self._runner.map(self._runs(budget)):
            if (entrant := self._entrants.get(pipeline)) is None:
                continue
            entrant.running -= 1
            entrant.scores[case] = self._study.score(pipeline, case)
            if self._is_decided(entrant):
                mean = self._retire(self._entrants.pop(pipeline))
                self._study.add(Trial(pipeline=pipeline, values=entrant.trial.params))
                met = f"{len(entrant.scores)} of {len(self._cases)} cases"
                announce(f"[{self._spent} runs] {mean:+.3f}% after {met}: {pipeline}")

    def finishers(self) -> list[str]:
        """The pipelines that have met every case, the best first."""
        scores = {trial.pipeline: self._scores(trial.pipeline) for trial in self._study.trials}
        complete = [each for each in scores if len(scores[each]) == len(self._cases)]
        return sorted(complete, key=lambda each: fmean(scores[each].values()))

    def _runs(self, budget: int) -> Iterator[tuple[str, Case]]:
        """An entrant has one run at a time, unless there is room and nobody new."""
        while self._spent < budget:
            able = (each for each in self._entrants.values() if each.ahead)
            entrant = min(able, key=lambda each: each.running, default=None)
            if entrant is None or entrant.running:
                entrant = self._newcomer() or entrant
            if entrant is None:
                return
            entrant.running, self._spent = entrant.running + 1, self._spent + 1
            yield entrant.pipeline, entrant.ahead.pop()

    def _newcomer(self) -> _Entrant | None:
        """The next proposal that can run, is not racing, and has not been judged."""
        while self._idle < _MOST_IDLE:
            entrant, self._idle = self._proposal(), self._idle + 1
            if entrant.pipeline in self._entrants:
                self._optuna.tell(entrant.trial, state=optuna.trial.TrialState.FAIL)
            elif self._is_decided(entrant) or not self._is_valid(entrant.pipeline):
                self._retire(entrant)
            else:
                self._entrants[entrant.pipeline], self._idle = entrant, 0
                return entrant
        return None

    def _proposal(self) -> _Entrant:
        trial = self._optuna.ask()
        scores = self._scores(pipeline := self._space.sample(trial))
        ahead = [case for case in self._cases if case not in scores]
        return _Entrant(pipeline, trial, scores, self._random.sample(ahead, len(ahead)))

    def _scores(self, pipeline: str) -> dict[Case, float]:
        known = (case for case in self._cases if self._study.has(pipeline, case))
        return {case: self._study.score(pipeline, case) for case in known}

    def _is_valid(self, pipeline: str) -> bool:
        try:
            resolve(pipeline, Stage, self._problem)
        except PipelineError as error:
            if self._idle == _MOST_IDLE and not (self._study.trials or self._entrants):
                raise
            self._runner.warn(pipeline, error.cause.partition("\n")[0])
            return False
        return True

    def _lags(self, entrant: _Entrant) -> list[float]:
        """How far it is behind the leader, at first the baseline, on each case that it has met."""
        return [score - self._leader[case] for case, score in entrant.scores.items()]

    def _is_decided(self, entrant: _Entrant) -> bool:
        """Whether it has met every case, or has lost."""
        if len(lags := self._lags(entrant)) == len(self._cases):
            return True
        if len(lags) < _FIRST_TEST or (lag := fmean(lags)) <= 0:
            return False
        error = stdev(lags) / math.sqrt(len(lags))
        return bool(error == 0 or stdtr(len(lags) - 1, -lag / error) < _DOUBT)

    def _retire(self, entrant: _Entrant) -> float:
        """Tell Optuna the mean that the entrant had, or was heading for, over all the cases."""
        lag = fmean(self._lags(entrant) or [_INVALID])
        self._optuna.tell(entrant.trial, mean := fmean(self._leader.values()) + lag)
        if lag < 0 and len(entrant.scores) == len(self._cases):
            self._leader = entrant.scores
        return mean
