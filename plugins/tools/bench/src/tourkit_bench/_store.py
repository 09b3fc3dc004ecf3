"""The results file."""

from __future__ import annotations

from pathlib import Path

from tourkit_bench._records import Record, Terms
from tourkit_formats.journal import Journal

_VERSION = 1


class Store:
    """Records by instance, pipeline and seed. Of two for one run, the later counts."""

    def __init__(self, terms: Terms, journal: Journal | None = None) -> None:
        self.terms, self._journal = terms, journal
        stored = journal.records(lambda _: Record) if journal else ()
        self.records = {record.key: record for record in stored}

    @classmethod
    def load(cls, path: Path) -> Store:
        journal = Journal(path, "bench", _VERSION)
        return cls(journal.terms(Terms), journal)

    @classmethod
    def resume(cls, path: Path | None, terms: Terms) -> Store:
        """The store at a path, which is new or was written under the same terms."""
        if path is None:
            return cls(terms)
        (journal := Journal(path, "bench", _VERSION)).require_terms(terms)
        return cls(terms, journal)

    def add(self, record: Record) -> None:
        if self.records.get(record.key) != record:
            self.records[record.key] = record
            if self._journal is not None:
                self._journal.append(self.terms, record)
