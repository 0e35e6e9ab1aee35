"""What a cell may hold: how each kind of value is read, shown and validated."""

import datetime as dt
import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from xlpension import parsing
from xlpension.errors import refuse
from xlpension.text import Language, Text, join
from xlpension.workbook.cells import Value

LONGEST_TEXT = 32_767

_OUT_OF_RANGE = Text("{value:.10g} cannot be used. {cure}", "{value:.10g}은(는) 쓸 수 없습니다. {cure}")
_UNKNOWN_CHOICE = Text(
    '"{name}" is unknown. Choose one of: {choices}.', '"{name}" 대신 다음 중에서 고르세요: {choices}.'
)


def key(label: str) -> str:
    """A label without its case, spaces and punctuation."""
    return re.sub(r"[\s_\-·.]", "", parsing.tidy(label)).lower()


@dataclass(frozen=True)
class Kind:
    """Free text."""

    format: str = "General"
    width: int = 14

    def parse(self, cell: object, date1904: bool) -> Any:
        return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()

    def show(self, value: Any, language: Language) -> Value:
        return (value.of(language) if isinstance(value, Text) else str(value))[:LONGEST_TEXT] or None

    def validation(self, language: Language) -> dict[str, Any] | None:
        """XlsxWriter's options for what Excel should accept."""
        return None


@dataclass(frozen=True)
class Number(Kind):
    """`per_unit` is 10,000 in a column of 만 원, so that "3억" can be typed there; None if users set the unit."""

    format: str = "#,##0.00"
    width: int = 12
    low: float = -1e18
    high: float = 1e18
    whole: bool = False
    per_unit: int | None = 1

    def parse(self, cell: object, date1904: bool) -> float:
        value = cell if type(cell) is float else parsing.number(str(cell), self.per_unit or 1)
        if not self.low <= value <= self.high or (self.whole and value % 1):
            cure = self.cure()
            refuse("", _OUT_OF_RANGE.format(value=value, cure=cure))
        return int(value) if self.whole else value

    def cure(self) -> Text:
        what = Text("a whole number", "정수를") if self.whole else Text("a number", "숫자를")
        if self.low > -1e18 and self.high >= 1e18:
            return Text(f"Type {what.en}, {self.low:,.10g} or more.", f"{self.low:,.10g} 이상의 {what.ko} 입력하세요.")
        low = f"{self.low:,.10g}"
        high = f"{self.high:,.10g}"
        return Text(f"Type {what.en} from {low} to {high}.", f"{low}~{high} 범위의 {what.ko} 입력하세요.")

    def show(self, value: Any, language: Language) -> Value:
        if isinstance(value, str | Text):
            return super().show(value, language)
        return float(value) if math.isfinite(value) else None

    def validation(self, language: Language) -> dict[str, Any]:
        return {
            "validate": "integer" if self.whole else "decimal",
            "criteria": "between",
            "minimum": self.low,
            "maximum": self.high,
            "error_message": self.cure().of(language),
        }


@dataclass(frozen=True)
class Rate(Number):
    format: str = "0.00%"
    width: int = 11
    low: float = -0.5
    high: float = 0.5

    def cure(self) -> Text:
        low = f"{self.low * 100:g}%"
        high = f"{self.high * 100:g}%"
        return Text(
            f"Type a rate from {low} to {high}, with its % sign or as a fraction: 4.5% or 0.045.",
            f"{low}~{high} 범위의 비율을 % 기호와 함께 또는 소수로 입력하세요: 4.5% 또는 0.045.",
        )


@dataclass(frozen=True)
class Year(Number):
    format: str = "0"
    width: int = 10
    low: float = 1900
    high: float = 2400
    whole: bool = True

    def cure(self) -> Text:
        return Text(
            f"Type a four-digit year from {self.low:g} to {self.high:g}.",
            f"{self.low:g}~{self.high:g} 범위의 네 자리 연도를 입력하세요.",
        )


@dataclass(frozen=True)
class ByUnit(Number):
    """A number whose format follows the `unit` column of its row."""

    format: str = "General"


@dataclass(frozen=True)
class Date(Kind):
    format: str = "yyyy-mm-dd"
    width: int = 12

    def parse(self, cell: object, date1904: bool) -> dt.date:
        return parsing.date(cell, date1904)

    def show(self, value: Any, language: Language) -> Value:
        if isinstance(value, str):
            return value
        return dt.date(value.year, value.month, value.day)


@dataclass(frozen=True)
class Name(Kind):
    """Free text, except that the names in `labels` appear in the workbook's language."""

    labels: Mapping[str, Text] = field(default_factory=dict)
    also: Mapping[str, str] = field(default_factory=dict)
    width: int = 22
    _known: dict[str, str] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        spellings = {word: name for name, label in self.labels.items() for word in (name, label.en, label.ko)}
        object.__setattr__(self, "_known", {key(word): name for word, name in {**self.also, **spellings}.items()})

    def parse(self, cell: object, date1904: bool) -> str:
        text: str = super().parse(cell, date1904)
        return self._known.get(key(text), text)

    def label(self, name: str) -> Text:
        return self.labels.get(name) or Text(name, name)

    def show(self, value: Any, language: Language) -> Value:
        return super().show(self.labels.get(value, value), language)


@dataclass(frozen=True)
class Choice(Name):
    """One of `labels`, from a drop-down."""

    def parse(self, cell: object, date1904: bool) -> str:
        name = super().parse(cell, date1904)
        if name not in self.labels:
            refuse("", _UNKNOWN_CHOICE.format(name=name[:40], choices=join(self.labels.values())))
        return name

    def validation(self, language: Language) -> dict[str, Any]:
        return {"validate": "list", "source": [label.of(language) for label in self.labels.values()]}


WORDS = Kind(width=24)
SENTENCE = Kind(width=70)
YEAR = Year()
RATE = Rate()
SHARE = Rate(low=0, high=1)
PERCENT = Rate("0.0%")
RATIO = Number("0.00", 11)
MONEY = Number("#,##0.0")
AMOUNT = Number("#,##0.000", low=0, per_unit=None)
COUNT = Number("#,##0", low=0)
