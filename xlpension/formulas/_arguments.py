"""The kinds of argument that a formula takes, and how each is checked."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlpension import parsing
from xlpension.actuarial import Flags, Floats
from xlpension.errors import InputError, refuse
from xlpension.law import months
from xlpension.text import Text

LARGEST = 1e100

_UNKNOWN_WORD = Text('"{shown}" is not one of {choices}.', '"{shown}" 대신 {choices} 중 하나를 입력하세요.')
_NOT_RECTANGULAR = Text(
    "Give one value, a row, a column or a rectangular table.", "값, 행, 열 또는 직사각형 표를 입력하세요."
)
_BLANK = Text(
    "{where} is blank. Type a number, 0 if there is none.", "{where}이 비어 있습니다. 숫자를 입력하세요 (없으면 0)."
)
_NOT_A_NUMBER = Text('{where}, "{cell}", is not a number.', '{where} "{cell}": 숫자가 아닙니다.')
_BAD_VALUE = Text("{where}, {value:g}, {complaint}", "{where} {value:g}: {complaint}")


@dataclass(frozen=True)
class Argument:
    """A `single` argument reaches the body as one Python value; given a range, the body runs once for each."""

    help: Text
    single: bool = field(default=False, kw_only=True)

    def convert(self, name: str, value: object) -> NDArray[Any]:
        raise NotImplementedError

    def from_cells(self, value: object, date1904: bool) -> object:
        """Undo whatever depends on the calling workbook."""
        return value


@dataclass(frozen=True)
class Number(Argument):
    """One number; a range of them gives a range of results."""

    low: float = -LARGEST
    high: float = LARGEST
    positive: bool = False
    whole: bool = False

    def convert(self, name: str, value: object) -> NDArray[Any]:
        numbers = _numbers(name, value)
        least, most = (numbers.min(), numbers.max()) if numbers.ndim else (float(numbers),) * 2
        if not (math.isfinite(least) and math.isfinite(most)):
            _refuse_first(name, numbers, ~np.isfinite(numbers), Text("is not a number.", "숫자가 아닙니다."))
        if self.positive and least <= 0:
            _refuse_first(name, numbers, numbers <= 0, Text("must be above 0.", "0보다 커야 합니다."))
        if least < self.low or most > self.high:
            _refuse_first(name, numbers, (numbers < self.low) | (numbers > self.high), self._range())
        if self.whole and (least % 1 or (least != most and (numbers % 1).any())):
            _refuse_first(name, numbers, numbers % 1 != 0, Text("must be a whole number.", "정수여야 합니다."))
        return numbers.astype(np.int64) if self.whole else numbers

    def _range(self) -> Text:
        if self.high == LARGEST and self.low > -LARGEST:
            return Text(
                f"must be {self.low:g} or more, and not absurdly large.",
                f"{self.low:g} 이상이어야 하며 지나치게 크면 안 됩니다.",
            )
        low = 0 if self.positive else self.low
        return Text(f"must be from {low:g} to {self.high:g}.", f"{low:g}~{self.high:g} 범위여야 합니다.")


@dataclass(frozen=True)
class Rate(Number):
    low: float = -0.99
    high: float = 1.0

    def _range(self) -> Text:
        return Text(
            f"must be from {self.low:.0%} to {self.high:.0%}. For 4.5 percent, type 4.5% or 0.045.",
            f"{self.low:.0%}~{self.high:.0%} 범위여야 합니다. 4.5퍼센트는 4.5% 또는 0.045로 입력하세요.",
        )


@dataclass(frozen=True)
class Series(Number):
    """One value a year, in a row or a column. A table is one series for each row."""

    def convert(self, name: str, value: object) -> Floats:
        return _along_years(super().convert(name, value))


@dataclass(frozen=True)
class YearlyRate(Rate):
    """One rate for all the years of the formula's series, or one for each."""

    def convert(self, name: str, value: object) -> Floats:
        return _along_years(super().convert(name, value))


@dataclass(frozen=True)
class Word(Argument):
    """One of a few words, each with its Korean equivalent."""

    words: dict[str, str]
    single: bool = field(default=True, kw_only=True)

    def convert(self, name: str, value: object) -> NDArray[np.object_]:
        known = {korean: word for word, korean in self.words.items()} | {word: word for word in self.words}
        cells = _cells(name, value)
        for index, cell in np.ndenumerate(cells):
            if (word := known.get(parsing.tidy(str(cell)).lower())) is None:
                choices = ", ".join(f'"{word}"' for word in self.words)
                shown = "" if cell is None else cell
                refuse(name, _UNKNOWN_WORD.format(shown=shown, choices=choices))
            cells[index] = word
        return cells


@dataclass(frozen=True)
class Day(Argument):
    """A date, as a cell's serial number or as text. The body gets the month that it falls in.

    For a day of `leaving`, that is the month of the day before.
    """

    leaving: bool = False

    def convert(self, name: str, value: object) -> NDArray[np.int64]:
        cells = _cells(
            name, value.astype("M8[D]") if isinstance(value, np.ndarray) and value.dtype.kind == "M" else value
        )
        month_of = months.last_served if self.leaving else months.of_date
        try:
            found = {cell: month_of(parsing.date("" if cell is None else cell)) for cell in set(cells.flat)}
        except InputError as error:
            raise InputError(replace(error.problems[0], name=name)) from None
        return np.array([found[cell] for cell in cells.flat]).reshape(cells.shape)

    def from_cells(self, value: object, date1904: bool) -> object:
        if isinstance(value, list | tuple):
            return [self.from_cells(cell, date1904) for cell in value]
        if isinstance(value, float) and value < parsing.LATEST_SERIAL:
            return value + (parsing.epoch(date1904) - parsing.epoch(False)).days
        return value


def _along_years(numbers: Floats) -> Floats:
    return numbers if numbers.ndim == 2 and 1 not in numbers.shape else numbers.reshape(-1)


def _cells(name: str, value: object) -> NDArray[np.object_]:
    try:
        cells = np.array(value, dtype=object)
    except ValueError:
        cells = np.empty(0, dtype=object)
    if cells.size == 0 or cells.ndim > 2 or any(isinstance(cell, list | tuple | np.ndarray) for cell in cells.flat):
        refuse(name, _NOT_RECTANGULAR)
    return cells


def _numbers(name: str, value: object) -> Floats:
    if type(value) in (int, float):
        return np.array(value, dtype=np.float64)
    if isinstance(value, np.ndarray) and value.dtype.kind in "fiu" and value.size and value.ndim <= 2:
        return value.astype(np.float64, copy=False)
    if isinstance(value, list | tuple) and value and set(map(type, value)) <= {int, float}:
        return np.array(value, dtype=np.float64)
    cells = _cells(name, value)
    if not set(map(type, cells.flat)) <= {int, float}:
        for position, (index, cell) in enumerate(np.ndenumerate(cells)):
            if isinstance(cell, bool) or not isinstance(cell, int | float | np.integer | np.floating):
                where = _position(cells.shape, position)
                if cell is None or (isinstance(cell, str) and not cell.strip()):
                    refuse(name, _BLANK.format(where=where))
                try:
                    cells[index] = parsing.number(str(cell))
                except ValueError:
                    refuse(name, _NOT_A_NUMBER.format(where=where, cell=cell))
    return cells.astype(np.float64)


def _position(shape: tuple[int, ...], position: int) -> Text:
    if math.prod(shape) == 1:
        return Text("The value", "값")
    if len(shape) == 1 or 1 in shape:
        return Text(f"Value {position + 1}", f"{position + 1}번째 값")
    row, column = divmod(position, shape[1])
    return Text(f"The value in row {row + 1}, column {column + 1}", f"{row + 1}행 {column + 1}열의 값")


def _refuse_first(name: str, numbers: Floats, bad: Flags, complaint: Text) -> None:
    position = int(np.argmax(bad))
    where = _position(numbers.shape, position)
    value = numbers.flat[position]
    refuse(name, _BAD_VALUE.format(where=where, value=value, complaint=complaint))
