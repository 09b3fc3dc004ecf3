"""`tourkit tune` from end to end: the race, a final among the best, and the test."""

from __future__ import annotations

import hashlib
import math
import sys
from pathlib import Path
from statistics import fmean
from typing import Any

from attrs import frozen

import tourkit
from tourkit import InputError
from tourkit.plugin import Executor, Problem, Source, Stage, resolve
from tourkit_formats.experiments import instance_names, reader_options
from tourkit_tune._race import Race
from tourkit_tune._report import report
from tourkit_tune._running import Runner
from tourkit_tune._space import Space
from tourkit_tune._study import Study, Terms

_FEWEST_CASES = 12
_FINALISTS = 3


@frozen(kw_only=True)
class Request:
    """The options of the command."""

    files: list[Path]
    pipeline: str
    budget: int
    time_limit: float | None
    test: list[Path] | None
    baseline: str | None
    seeds: int | None
    seed: int
    threads: int
    problem: str | None
    options: list[str] | None
    jobs: int | None
    executor: str | None
    study: Path | None
    as_json: bool
    quiet: bool

    def __attrs_post_init__(self) -> None:
        if self.time_limit is not None and not 0 < self.time_limit < math.inf:
            raise InputError(f"--time-limit must be above 0 seconds, not {self.time_limit:g}")
        if self.jobs is not None and self.executor is not None:
            raise InputError("--jobs is for the default executor: give one or the other")

    def fulfil(self) -> int:
        files = instance_names([*self.files, *(self.test or [])])
        sources = {name: Source.of(file) for name, file in files.items()}
        options: dict[str, Any] = reader_options(self.options or [])
        problems = [tourkit.read(each, self.problem, **options) for each in sources.values()]
        space = Space(self.pipeline, problems[0])
        study = Study(self._terms(space, files, sources, problems), self.study)
        executor = resolve(self.executor or f"local(workers={self.jobs or 1})", Executor)
        runner = Runner(study, {name: each.content for name, each in sources.items()}, executor)
        try:
            best = self._winner(space, problems[0], study, runner)
            runner.complete([study.terms.baseline, best], study.terms.cases(study.terms.test))
        except KeyboardInterrupt:
            print("interrupted" + "; the same command resumes" * bool(self.study), file=sys.stderr)
            return 130
        print(report(study, best, self.as_json))
        return 0

    def _terms(
        self,
        space: Space,
        files: dict[str, Path],
        sources: dict[str, Source],
        problems: list[Problem],
    ) -> Terms:
        baseline = self.baseline or space.defaults()
        for problem in problems:
            resolve(baseline, Stage, problem)
        by_size = [name for _, name in sorted(zip((p.size for p in problems), files, strict=True))]
        chosen = {file.resolve() for file in self.test or []}
        test = [name for name in by_size if files[name].resolve() in chosen] or by_size[1::3]
        digests = {name: hashlib.sha256(sources[name].content).hexdigest()[:16] for name in by_size}
        training = {name: digest for name, digest in digests.items() if name not in test}
        if not (training and test):
            raise InputError("tuning needs two instances at least: to train on, and to keep out")
        return Terms(
            space=space.text,
            baseline=baseline,
            training=training,
            test={name: digests[name] for name in test},
            seeds=self.seeds or math.ceil(_FEWEST_CASES / len(training)),
            time_limit=self.time_limit,
            threads=self.threads,
            problem=self.problem,
            options=reader_options(self.options or []),
        )

    def _winner(self, space: Space, problem: Problem, study: Study, runner: Runner) -> str:
        """The race's leaders were partly lucky, so fresh seeds decide. The baseline wins a tie."""
        terms = study.terms
        runner.complete([terms.baseline], cases := terms.cases(terms.training))
        if all(study.outcomes[terms.baseline, case].cost is None for case in cases):
            self._announce("the baseline has no solution: pipelines are ranked by finding any")
        race = Race(space, problem, study, runner, self.seed)
        race.run(self.budget, self._announce)
        finalists = [terms.baseline, *race.finishers()[:_FINALISTS]]
        fresh = terms.cases(terms.training, round_=1)
        if len(finalists) == 1:
            return terms.baseline
        runner.complete(finalists, fresh)
        return min(finalists, key=lambda each: fmean(study.score(each, case) for case in fresh))

    def _announce(self, line: str) -> None:
        if not self.quiet:
            print(line, file=sys.stderr, flush=True)
