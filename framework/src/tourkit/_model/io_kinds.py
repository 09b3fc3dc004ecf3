"""The kinds of component around a run: where instances come from and where results go."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Literal, Protocol, TypeVar, runtime_checkable

from attrs import Factory, frozen

if TYPE_CHECKING:
    from numpy.random import Generator as Rng
    from numpy.typing import NDArray

    from tourkit._io.result import Result
    from tourkit._io.source import Match, Source
    from tourkit._model.problem import Problem, Solution

_Job = TypeVar("_Job")
_Outcome = TypeVar("_Outcome")


@runtime_checkable
class Reader(Protocol):
    """Makes a problem from a source. Its parameters are options of `read`, `solve` and `check`."""

    def recognise(self, source: Source) -> Match:
        """A quick look at the content, which never raises for another format.

        The reader has the user's options by then.
        """

    def read(self, source: Source) -> Problem:
        """The problem, or an `InputError` that names the line and the cause."""


@runtime_checkable
class Loader(Protocol):
    """Reads a stored solution, for `--initial` and `check`.

    If a file's meaning depends on the instance, a method `load_for(source, problem)` is called in
    the place of `load`.
    """

    def recognise(self, source: Source) -> Match:
        """A quick look at the content, which never raises for another format."""

    def load(self, source: Source) -> Mapping[str, Any]:
        """The fields that `Problem.restore` takes."""


@runtime_checkable
class Writer(Protocol):
    """Stores a result in the format that the output file's suffix asks for.

    With a method `unsupported(problem)`, it can give a reason to refuse before the search. The
    first writer with a method `columns(result)` gives `Result.to_frame` its pairs of a name and
    cells, and the first with `thumbnail(result)` gives a notebook its picture, as HTML.
    """

    suffixes: ClassVar[tuple[str, ...]]

    def write(self, result: Result, path: Path) -> None:
        """Write to a temporary file, which the caller puts in place."""


@runtime_checkable
class Report(Protocol):
    """Something more to make of a result. Its parameters are options of `tourkit solve`.

    It takes part only if one of them is given.
    """

    def prepare(self, problem: Problem) -> None:
        """Raise `InputError` before the search if the report could not be made after it."""

    def report(self, result: Result) -> None:
        """Make the report."""


@runtime_checkable
class Generator(Protocol):
    """Makes random instances."""

    def generate(self, nodes: int, rng: Rng) -> str:
        """The text of a file that one of the problem's readers takes."""


@frozen(eq=False)
class Layer:
    """One sort of thing in a picture."""

    shape: Literal["points", "lines", "arrows"]
    xy: NDArray[Any]
    """Shape (k, 2) for points, and (k, 2, 2) for the ends of lines and arrows."""
    label: str = ""
    emphasis: Literal["faint", "plain", "strong"] = "plain"
    groups: Sequence[int] | None = None
    """A number for each item: those with the same number get the same colour."""
    caveat: str = Factory(lambda self: getattr(self.xy, "caveat", ""), takes_self=True)
    """What the picture has to say so as not to mislead. By default, what `xy` says of itself."""


@runtime_checkable
class Drawing(Protocol):
    """Describes a solution as points and lines, which any tool can render."""

    def draw(self, problem: Any, solution: Solution) -> Sequence[Layer]:
        """The layers, lowest first."""


@runtime_checkable
class Executor(Protocol):
    """A place where runs execute.

    One whose workers share no files with the caller should have a method `broadcast(action)`, which
    calls a function of no arguments on each worker. By that, Ctrl-C reaches the runs of `solve`.
    """

    def capacity(self) -> int:
        """How many jobs it runs at once."""

    def map(
        self, work: Callable[[_Job], _Outcome], jobs: Iterable[_Job], timeout: float | None = None
    ) -> Iterator[tuple[_Job, _Outcome | Exception]]:
        """Each job with its outcome, as they finish. Work, jobs and outcomes can be pickled.

        A job that raises, crashes or passes `timeout` seconds has an exception for its outcome.
        A job is drawn from `jobs` only when there is room for it.
        """
