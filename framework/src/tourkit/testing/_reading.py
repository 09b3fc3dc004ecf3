"""The laws of readers."""

from __future__ import annotations

from collections.abc import Iterator

from tourkit._io.source import Match, Source
from tourkit._model.errors import InputError
from tourkit._model.io_kinds import Reader
from tourkit._model.problem import Problem
from tourkit._pipeline.binding import resolve
from tourkit.testing._law import BrokenLaw, require
from tourkit.testing._searching import check_state

_FOREIGN = (b"\x00\xff\xfe\x01" * 9, b"Dear reader,\nthis is no instance.\n")
_MOST_LINES = 40


def check_reader(reader: object, sample: str | bytes) -> Problem:
    """It reads the sample, and leaves other files alone. A damaged sample is read, or refused.

    It returns the sample's instance, so that a test can say what it should hold.
    """
    subject: Reader = resolve(reader, Reader)
    content = sample.encode() if isinstance(sample, str) else sample
    source = Source("sample", content)
    require(subject.recognise(source) > Match.NO, f"{subject} does not recognise the sample")
    check_state(problem := subject.read(source))
    for foreign in (*(Source("foreign", each) for each in _FOREIGN), Source("object", value=1)):
        require(subject.recognise(foreign) == Match.NO, f"{subject} claims another format")
    for damage, damaged in _damaged(content.splitlines(keepends=True)):
        try:
            if subject.recognise(source := Source("damaged", b"".join(damaged))) > Match.NO:
                subject.read(source)
        except InputError:
            continue
        except Exception as error:
            raise BrokenLaw(f"{subject} raises {error!r} for a sample {damage}") from error
    return problem


def _damaged(lines: list[bytes]) -> Iterator[tuple[str, list[bytes]]]:
    for at, line in enumerate(lines[:_MOST_LINES]):
        before, after = lines[:at], lines[at + 1 :]
        yield f"that ends in line {at + 1}", [*before, line[: len(line) // 2 + 1]]
        yield f"without line {at + 1}", before + after
        yield f"with line {at + 1} twice", [*before, line, line, *after]
        for word in (b"x", b" nan", b" -1"):
            yield f"with {word!r} in line {at + 1}", [*before, line.rstrip() + word + b"\n", *after]
