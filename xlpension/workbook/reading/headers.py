"""Finding a table's header among titles and notes, and matching its columns in either language."""

import difflib
import re
from dataclasses import dataclass

from xlpension import parsing
from xlpension.errors import Problem
from xlpension.schema.columns import REQUIRED, Column, InputTable
from xlpension.schema.kinds import Number, Year, key
from xlpension.text import Text
from xlpension.workbook.cells import Cell, is_blank
from xlpension.workbook.reading.grid import Grid

_SEARCHED_ROWS = 40
_MOST_ROWS_TO_TRANSPOSE = 500
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_BARE_UNIT = re.compile(r"(?:[(\[].*[)\]]|%p?|[십백천]?\s?[만억조]?\s?[원명]|년|세)")
_HEADING = re.compile(r"[^0-9#]{2,}")
_YEAR = re.compile(r"(?:19|2[0-3])[0-9]{2}(?:\.0|\s?년도?)?")


@dataclass(frozen=True)
class Header:
    """Where each declared column is, the unit written beside it, and the row on which the data start."""

    grid: Grid
    top: int
    body: int
    labels: list[str]
    matches: dict[str, list[int]]

    @property
    def positions(self) -> dict[str, int]:
        return {name: found[0] for name, found in self.matches.items()}

    def unit(self, name: str) -> str:
        return " ".join(_BRACKETED.findall(self.labels[self.matches[name][0]]))


def _words(cell: Cell) -> str:
    return parsing.tidy(cell[:200]) if isinstance(cell, str) else ""


def _name(label: str) -> str:
    return key(_BRACKETED.sub("", label))


def _spellings(column: Column) -> set[str]:
    return {_name(word) for word in (column.name, column.label.en, column.label.ko, *column.aliases)}


def is_needed(column: Column) -> bool:
    return column.needed or column.blank is REQUIRED


def find_header(grid: Grid, table: InputTable) -> Header:
    """The rows that name the most columns; failing that, the columns that do, as when years run across."""
    header = _best(grid, table)
    if (
        any(is_needed(one) and one.name not in header.matches for one in table.columns)
        and len(grid.rows) <= _MOST_ROWS_TO_TRANSPOSE
    ):
        across = _best(grid.transposed(), table)
        if len(across.matches) > len(header.matches):
            return across
    return header


def _best(grid: Grid, table: InputTable) -> Header:
    known = {spelling: column.name for column in table.columns for spelling in _spellings(column)}
    tops = range(max(min(len(grid.rows), _SEARCHED_ROWS), 1))
    candidates = (_candidate(grid, top, depth, known) for depth in (1, 2) for top in tops)
    header = max(candidates, key=lambda candidate: len(candidate.matches))
    if header.body == header.top + 1 and _continues_below(header, table):
        header = max(_candidate(grid, header.top, 2, known), header, key=lambda candidate: len(candidate.matches))
    _recognise_years(header, table)
    return _with_unit_row(header)


def _continues_below(header: Header, table: InputTable) -> bool:
    """Whether the next row is headings too: it repeats or skips the first, and has words where numbers belong."""
    below = {name: header.grid.cell(header.body, position) for name, position in header.positions.items()}
    own = {
        name: cell
        for name, cell in below.items()
        if not is_blank(cell) and _words(cell) != header.labels[header.positions[name]]
    }
    numeric = {column.name for column in table.columns[1:] if isinstance(column.kind, Number)}
    worded = [name for name, cell in own.items() if name in numeric and _HEADING.fullmatch(_words(cell))]
    return len(worded) == len(own) and any(_name(_words(own[name])) for name in worded)


def _candidate(grid: Grid, top: int, depth: int, known: dict[str, str]) -> Header:
    width = max(map(len, grid.rows[top : top + depth]), default=0)
    labels = []
    group = ""
    matches: dict[str, list[int]] = {}
    for column in range(width):
        upper = _words(grid.cell(top, column))
        lower = _words(grid.cell(top + 1, column)) if depth == 2 else ""
        # A heading merged over several columns is stored in the first of them only.
        group = upper or group
        labels.append(f"{group} {lower}" if lower else upper)
        readings = (labels[-1], lower, upper)
        if name := next((known[_name(text)] for text in readings if _name(text) in known), None):
            matches.setdefault(name, []).append(column)
    return Header(grid, top, top + depth, labels, matches)


def _recognise_years(header: Header, table: InputTable) -> None:
    """A corner cell says anything ("item", "구분"), so a column of years is known by its contents."""
    first = table.columns[0]
    if not isinstance(first.kind, Year) or first.name in header.matches or not header.matches:
        return
    for column in range(min(header.positions.values())):
        cells = [
            row[column] for row in header.grid.rows[header.body :] if column < len(row) and not is_blank(row[column])
        ]
        if cells and sum(bool(_YEAR.fullmatch(parsing.tidy(str(cell)))) for cell in cells) > len(cells) / 2:
            header.matches[first.name] = [column]
            return


def _with_unit_row(header: Header) -> Header:
    below = [header.grid.cell(header.body, column) for column in range(len(header.labels))]
    filled = [cell for cell in below if not is_blank(cell)]
    if not filled or not all(_words(cell) == "단위" or _BARE_UNIT.fullmatch(_words(cell)) for cell in filled):
        return header
    labels = [f"{label} ({_words(unit).strip('()[]')})" for label, unit in zip(header.labels, below, strict=True)]
    return Header(header.grid, header.top, header.body + 1, labels, header.matches)


def header_problems(header: Header, table: InputTable) -> list[Problem]:
    problems = []
    taken = {position for found in header.matches.values() for position in found}
    unmatched = {_name(label): position for position, label in enumerate(header.labels) if position not in taken}
    for column in table.columns:
        found = header.matches.get(column.name, [])
        position = 0
        message = None
        near = [close for word in _spellings(column) for close in difflib.get_close_matches(word, unmatched, 1, 0.88)]
        if len(found) > 1:
            position = found[1]
            message = Text(
                'There are two "{label}" columns. Rename one.', '"{label}" 열이 둘입니다. 하나의 이름을 바꾸세요.'
            )
        elif not found and near:
            position = unmatched[near[0]]
            message = Text(
                'This heading is almost "{label}". Correct it, or name it differently.',
                '머리글이 "{label}"와(과) 비슷합니다. 바로잡거나 다른 이름을 쓰세요.',
            )
        elif not found and is_needed(column):
            message = Text(
                'There is no "{label}" column. Add it to the header.', '"{label}" 열이 없습니다. 머리글에 추가하세요.'
            )
        if message:
            place = header.grid.place(header.top, position)
            problems.append(Problem(message.format(label=column.label), table.name, column=column.name, place=place))
    return problems
