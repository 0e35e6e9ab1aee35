"""The law as data: dated, cited tables, and reforms as overlays on them.

A row of a table is its first month in force, its values, and optionally a status and a source of its own. Rows
that share a date are the bands of one version. A table that `ends` is a series of announced figures: it has no
value past its end, where the caller must bring an assumption.
"""

import datetime as dt
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import months

FOLDER = Path(__file__).parent
Reform = Literal["2015", "2025"]
Overlay = Mapping[str, Sequence["Row"]]


@dataclass(frozen=True)
class Row:
    start: int
    values: tuple[float, ...]
    status: str = "assumed"
    source: str = ""

    @classmethod
    def parse(cls, entry: list[Any], status: str, source: str) -> "Row":
        words = [item for item in entry[1:] if isinstance(item, str)]
        numbers = tuple(float(item) for item in entry[1:] if not isinstance(item, str))
        return cls(months.parse(entry[0]), numbers, *words, *(status, source)[len(words) :])


@dataclass(frozen=True)
class Table:
    name: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    known_through: dt.date
    ends: int | None = None

    @cached_property
    def starts(self) -> Ints:
        return np.array([row.start for row in self.rows])

    @cached_property
    def values(self) -> Floats:
        """A short row repeats its last value."""
        width = max(len(row.values) for row in self.rows)
        return np.array([row.values + row.values[-1:] * (width - len(row.values)) for row in self.rows])

    @property
    def years(self) -> Ints:
        return self.starts // 12

    def column(self, name: str) -> Floats:
        return self.values[:, self.columns.index(name)]

    def _last_row(self, month: Ints | int) -> Ints:
        if self.ends is not None and np.max(month) > self.ends:
            raise LookupError(f"{self.name} is not known past {self.ends // 12}")
        return np.maximum(self.starts.searchsorted(month, side="right") - 1, 0)

    def at(self, month: Ints | int, column: str) -> Floats:
        """The value in force in each month. Before the first row, that row's."""
        return self.column(column)[self._last_row(month)]

    def latest(self, column: str) -> float:
        return float(self.column(column)[-1])

    def banded(self, month: int, amount: Floats | Ints | float, column: str) -> Floats:
        """The value for the band that each amount falls in: from its `lower` edge, inclusive, to the next."""
        version = self.starts == self.starts[self._last_row(month)]
        band = self.column("lower")[version].searchsorted(amount, side="right") - 1
        return np.asarray(self.column(column)[version][np.maximum(band, 0)])

    def is_unverified(self, first: Ints, last: Ints) -> np.ndarray:
        """Whether a figure in force in each span of months is unverified."""
        doubtful = np.cumsum([0, *(row.status == "unverified" for row in self.rows)])
        known = np.minimum(last, self.ends) if self.ends is not None else last
        return np.asarray(doubtful[self._last_row(known) + 1] > doubtful[self._last_row(np.minimum(first, known))])


@dataclass(frozen=True)
class Law:
    tables: Mapping[str, Table]

    def __getitem__(self, name: str) -> Table:
        return self.tables[name]

    @property
    def known_through(self) -> dt.date:
        return min(table.known_through for table in self.tables.values())

    def amended(self, overlay: Overlay) -> "Law":
        """The overlay's rows take the place of all from their first date on."""
        changed = {
            name: replace(self[name], rows=(*(row for row in self[name].rows if row.start < rows[0].start), *rows))
            for name, rows in overlay.items()
        }
        return Law({**self.tables, **changed})

    def without(self, *reforms: Reform) -> "Law":
        """The law as it would stand had these reforms not passed."""
        return self.amended(_overlay(reforms, "before"))

    def enacting(self, *reforms: Reform) -> "Law":
        return self.amended(_overlay(reforms, "enacts"))


def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def _overlay(reforms: Iterable[Reform], side: str) -> Overlay:
    files = [_read(FOLDER / "reforms" / f"{reform}.toml") for reform in reforms]
    return {
        name: [Row.parse(entry, "primary", file["source"]) for entry in table["rows"]]
        for file in files
        for name, table in file[side].items()
    }


@cache
def current_law() -> Law:
    tables = {}
    for file in map(_read, sorted((FOLDER / "tables").glob("*.toml"))):
        known_through = file.pop("known_through")
        for name, table in file.items():
            rows = tuple(Row.parse(entry, table["status"], table["source"]) for entry in table["rows"])
            ends = months.parse(table["ends"] + ("" if "-" in table["ends"] else "-12")) if "ends" in table else None
            tables[name] = Table(name, tuple(table["columns"]), rows, known_through, ends)
    return Law(tables)
