"""Choosing the sheet of a file that holds a table, and accounting for the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from xlpension.errors import Problem
from xlpension.schema.columns import InputTable
from xlpension.text import Text
from xlpension.workbook.reading.grid import Grid
from xlpension.workbook.reading.headers import Header, find_header
from xlpension.workbook.reading.names import is_needed
from xlpension.workbook.report import Note, note

_SEVERAL = Text(
    "This sheet holds the table too, as {first} does. Put all rows on one sheet, or choose one by writing the file "
    "as {example}.",
    "{first} 시트와 마찬가지로 이 시트에도 표가 있습니다. "
    "한 시트로 합치거나, 파일을 {example}처럼 적어 하나를 고르세요.",
)
_HIDDEN = Text("A hidden sheet.", "숨겨진 시트입니다.")
_NOT_THE_TABLE = Text("A sheet without this table's headings.", "이 표의 머리글이 없는 시트입니다.")
_NO_ROWS = Text("A sheet with the headings but no rows.", "머리글만 있고 행이 없는 시트입니다.")
_ONLY_HIDDEN = Text("This sheet is hidden, but no other holds the table.", "숨겨진 시트이지만 표가 여기에만 있습니다.")


@dataclass
class ChosenSheet:
    header: Header
    notes: list[Note] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def choose_sheet(grids: Sequence[Grid], table: InputTable) -> ChosenSheet:
    headers = [find_header(grid, table) for grid in grids]
    # A sheet that lacks a column or two is still the table, with a fault that its reader must hear of.
    enough = max(sum(map(is_needed, table.columns)) * 2 / 3, min(max(one.score for one in headers), 2), 1)
    holding = [header for header in headers if header.score >= enough and _has_rows(header)]
    visible = [header for header in holding if not header.grid.is_hidden]
    best = max(visible or holding or headers, key=lambda header: header.score)
    chosen = ChosenSheet(best, [note("assumed", best.grid.name, _ONLY_HIDDEN)] if best.grid.is_hidden else [])
    for other in (header for header in headers if header is not best and not header.grid.is_empty):
        if other.grid.is_hidden:
            chosen.notes.append(note("skipped", other.grid.name, _HIDDEN))
        elif any(other is header for header in holding):
            example = best.grid.name.removeprefix("[").replace("]", "#", 1)
            message = _SEVERAL.format(first=best.grid.name, example=example)
            chosen.problems.append(Problem(message, table.name, place=other.grid.name))
        else:
            chosen.notes.append(note("skipped", other.grid.name, _NO_ROWS if other.score >= enough else _NOT_THE_TABLE))
    return chosen


def _has_rows(header: Header) -> bool:
    return any(map(header.grid.filled, range(header.body, len(header.grid.rows))))
