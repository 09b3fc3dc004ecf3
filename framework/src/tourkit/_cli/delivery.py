"""Where the result of `tourkit solve` goes: to files, to the terminal and to reports."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from attrs import frozen

from tourkit._cli.options import given_for, one_line
from tourkit._io.files import is_standard_output, is_stream, require_writable
from tourkit._io.result import Result, writer_for
from tourkit._model.errors import InputError, TourkitError, blame
from tourkit._model.io_kinds import Report
from tourkit._model.lazy import lazy_imports
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import Binder
from tourkit._registry.entries import registry
from tourkit._running.interrupts import ending_signals, handling

with lazy_imports():
    from tourkit._cli import display


@frozen(slots=False)
class Delivery:
    """All that could go wrong with it is tried before the search."""

    outputs: Sequence[Path]
    format: str | None
    as_json: bool
    quiet: bool
    options: Mapping[str, Any]

    @cached_property
    def _reports(self) -> list[Report]:
        classes = [entry.cls for entry in registry().all("report")]
        chosen = {cls: given for cls in classes if (given := given_for([cls], self.options))}
        return [Binder(None).build(cls, given) for cls, given in chosen.items()]

    def require_paths(self, instance: str) -> None:
        if self.format is not None and not self.outputs:
            raise InputError("--format is that of the output: add -o FILE, or -o - for a pipe")
        if self.as_json + sum(map(is_standard_output, self.outputs)) > 1:
            raise InputError("standard output takes one result: leave out --json, or -o")
        for output in self.outputs:
            require_writable(output)
            if output.is_file() and Path(instance).exists() and output.samefile(instance):
                raise InputError("the output would overwrite the instance", str(output))

    def prepare(self, problem: Problem) -> None:
        for output in self.outputs:
            writer_for(output, problem, self.format)
        for report in self._reports:
            with blame(report):
                report.prepare(problem)

    def make(self, result: Result) -> None:
        """Hand over all that can be, and only then raise the first failure."""
        outputs = self.outputs if result.solution is not None else ()
        writes = {output: partial(result.write, output, self.format) for output in outputs}
        # An impatient Ctrl-C must not cost the result. A pipe could block, so it stays breakable.
        with handling(ending_signals(), lambda *_: None):
            failures = _failures([write for path, write in writes.items() if not is_stream(path)])
            failures += _failures([partial(self._show, result)])
        failures += _failures([write for path, write in writes.items() if is_stream(path)])
        failures += _failures([partial(_report, report, result) for report in self._reports])
        if failures:
            raise failures[0]

    def _show(self, result: Result) -> None:
        stream = sys.stderr if any(map(is_standard_output, self.outputs)) else sys.stdout
        if self.as_json:
            print(json.dumps(result.to_dict()), flush=True)
            if result.reason and result.status == "infeasible":
                print(f"infeasible: {one_line(result.reason)}", file=sys.stderr)
        elif self.quiet:
            print(result.status if result.cost is None else result.cost, file=stream, flush=True)
        else:
            print(display.summary(result), file=stream, flush=True)


def _report(report: Report, result: Result) -> None:
    with blame(report):
        report.report(result)


def _failures(tasks: Sequence[Callable[[], None]]) -> list[TourkitError]:
    failures = []
    for task in tasks:
        try:
            task()
        except TourkitError as error:
            failures.append(error)
    return failures
