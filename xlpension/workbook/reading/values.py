"""Reading one cell, or one column of them, as its declared kind."""

import re
from collections.abc import Callable
from typing import Any

from xlpension import parsing
from xlpension.errors import InputError, refuse
from xlpension.schema.columns import REQUIRED, Column
from xlpension.schema.kinds import Number, Rate, Year
from xlpension.text import Text
from xlpension.workbook.cells import ERROR_TEXTS, Cell, Uncalculated, is_blank

_BARE = re.compile(r"[-+−△(]?[0-9.,]+\)?")
_COMMA_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+")
_POINT_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_ENGLISH_MAGNITUDES = {"thousand": 1e3, "million": 1e6, "billion": 1e9, "bn": 1e9, "trillion": 1e12, "tn": 1e12}
_KOREAN_UNIT = re.compile(r"([0-9,]*\s?[십백천]?\s?[만억조]?)\s?[원명]")

_NO_STORED_VALUE = Text(
    "This formula has no stored value. Open the file in Excel and save it, or type the value.",
    "수식의 계산값이 저장되어 있지 않습니다. Excel에서 열어 저장하거나 값을 직접 입력하세요.",
)
_ERROR_CELL = Text(
    "The cell shows {text}. Mend its formula or type a value.", "{text} 오류입니다. 수식을 고치거나 값을 입력하세요."
)
_EMPTY_CELL = Text("This cell is empty. Fill it in.", "빈 칸입니다. 값을 입력하세요.")


def read_value(cell: Cell, column: Column, date1904: bool) -> Any:
    kind = column.kind
    if isinstance(cell, Uncalculated):
        refuse("", _NO_STORED_VALUE)
    if isinstance(cell, str):
        text = cell.strip()
        if text in ERROR_TEXTS:
            refuse("", _ERROR_CELL.format(text=text))
        if len(text) == 1 and parsing.tidy(text) in parsing.NONE_MARKS:
            needs_number = column.blank is REQUIRED or not isinstance(kind, Rate)
            is_amount = isinstance(kind, Number) and not isinstance(kind, Year) and kind.low <= 0
            cell = 0.0 if is_amount and needs_number and column.blank is not None and column.blank != 1 else None
    if not is_blank(cell):
        return kind.parse(cell, date1904)
    if column.blank is REQUIRED:
        refuse("", _EMPTY_CELL)
    return column.blank


def magnitude(unit: str) -> float | None:
    """How many won or people a heading's unit counts: 1e8 for "억 원". None if it does not say."""
    words = re.findall("[a-z]+", unit.lower())
    sizes = [
        _ENGLISH_MAGNITUDES[word.removesuffix("s")] for word in words if word.removesuffix("s") in _ENGLISH_MAGNITUDES
    ]
    if sizes or {"won", "krw"} & set(words):
        count = re.search("[1-9][0-9,]*(?<!,)", unit)
        power_of_ten = count is not None and re.fullmatch("10*", count[0].replace(",", ""))
        return (parsing.number(count[0]) if count and power_of_ten else 1) * (sizes[0] if sizes else 1)
    if match := _KOREAN_UNIT.search(unit):
        count_text = match[1].replace(" ", "")
        try:
            return parsing.number(count_text if count_text[:1].isdigit() else "1" + count_text)
        except InputError:
            return None
    return None


def read_column(
    cells: list[Cell], column: Column, unit: str, date1904: bool, number_format: Callable[[int], str]
) -> tuple[list[Any], dict[int, Text]]:
    """The values, and a complaint for each cell that has none."""
    complaints: dict[int, Text] = {}
    if isinstance(column.kind, Number):
        complaints = _mixed_separators(cells)
        cells = _in_declared_unit(cells, column.kind, unit, number_format, complaints)
    known: dict[tuple[type, Cell], Any] = {}
    values = []
    for index, cell in enumerate(cells):
        if (identity := (type(cell), cell)) not in known:
            try:
                known[identity] = read_value(cell, column, date1904)
            except InputError as error:
                known[identity] = error.problems[0].message
        value = known[identity]
        if isinstance(value, Text):
            complaints.setdefault(index, value)
        values.append(None if index in complaints else value)
    return values, complaints


def _mixed_separators(cells: list[Cell]) -> dict[int, Text]:
    with_commas = {cell.strip() for cell in set(cells) if isinstance(cell, str) and "," in cell}
    if not any(map(_COMMA_THOUSANDS.fullmatch, with_commas)):
        return {}
    with_points = {cell for cell in set(cells) if "." in str(cell).removesuffix(".0")}
    doubtful = {cell for cell in with_points if _POINT_THOUSANDS.fullmatch(str(cell).strip())}
    # Any other number with a point shows that points are decimal here.
    if doubtful != with_points:
        return {}
    message = Text(
        '"{cell}" stands among numbers like 1,234, so its point may mark thousands. Type a comma, or add a final 0.',
        '"{cell}"의 마침표가 천 단위인지 소수점인지 알 수 없습니다. 쉼표로 바꾸거나 끝에 0을 붙이세요.',
    )
    return {index: message.format(cell=cell) for index, cell in enumerate(cells) if cell in doubtful}


def _in_declared_unit(
    cells: list[Cell], kind: Number, unit: str, number_format: Callable[[int], str], complaints: dict[int, Text]
) -> list[Cell]:
    """Apply the heading's unit to the cells that carry none of their own."""
    in_percent = isinstance(kind, Rate) and ("%" in unit or "percent" in unit.lower())
    size = None if isinstance(kind, Rate | Year) or kind.per_unit is None else magnitude(unit)
    if not in_percent and size in (None, kind.per_unit):
        return cells
    bare = {}
    for index, cell in enumerate(cells):
        if type(cell) is float and not (in_percent and "%" in number_format(index)):
            bare[index] = cell
        elif isinstance(cell, str) and _BARE.fullmatch(parsing.tidy(cell)):
            try:
                bare[index] = parsing.number(cell)
            except InputError:
                continue
    if in_percent and bare and 0 < max(map(abs, bare.values())) < 0.2:
        first = next(index for index, value in bare.items() if value)
        complaints[first] = Text(
            f"Under a % heading, {bare[first]:g} could be {bare[first]:g}% or {bare[first]:.4%}. "
            "Type the rates with their % signs.",
            f"% 머리글 아래의 {bare[first]:g}은(는) {bare[first]:g}%인지 {bare[first]:.4%}인지 알 수 없습니다. "
            "% 기호를 붙여 입력하세요.",
        )
    factor = 0.01 if in_percent else (size or 1) / (kind.per_unit or 1)
    return [float(f"{bare[index] * factor:.15g}") if index in bare else cell for index, cell in enumerate(cells)]
