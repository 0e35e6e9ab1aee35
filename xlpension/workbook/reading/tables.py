"""Reading a declared table out of a grid."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd

from xlpension import parsing, progress
from xlpension.errors import Problem
from xlpension.schema.columns import REQUIRED, InputTable
from xlpension.schema.kinds import Date, Number
from xlpension.text import Text, join, same
from xlpension.workbook.cells import Cell, is_blank
from xlpension.workbook.reading.grid import Grid, too_long
from xlpension.workbook.reading.headers import Header, find_header, header_problems
from xlpension.workbook.reading.values import magnitude, read_column

_LONG = 10_000
_TOTAL = re.compile(
    r"(?i)\s*(?:[합총소]?\s*계|전\s*체|평\s*균|(?:sub|grand )?totals?|sum|average|mean)\s*(?::|\(.*\))?\s*"
)
_FOOTNOTE = re.compile(r"(?i)\s*(?:[※*#]|\(?(?:주|자료|출처|단위|비고|notes?|sources?|units?)\s*[0-9]*\s*[):：])")


@dataclass
class ReadTable:
    """A table's values, with the way back from each to its cell."""

    spec: InputTable
    header: Header
    rows: list[int] = field(default_factory=list)
    frame: pd.DataFrame = field(default_factory=pd.DataFrame)
    problems: list[Problem] = field(default_factory=list)
    rejected: dict[tuple[int, str], Cell] = field(default_factory=dict)

    def as_typed(self) -> pd.DataFrame:
        """The values, with each cell that could not be read as it was found."""
        frame = self.frame.astype(object) if self.rejected else self.frame
        for (row, column), cell in self.rejected.items():
            frame.at[row, column] = None if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        return frame

    def place(self, row: int | None, column: str) -> str:
        grid_row = self.header.top if row is None or row >= len(self.rows) else self.rows[row]
        return self.header.grid.place(grid_row, self.header.positions.get(column, 0))

    def complain(self, message: Text, row: int | None = None, column: str = "") -> None:
        self.problems.append(Problem(message, self.spec.name, row, column, self.place(row, column)))


def read_table(grids: Iterable[Grid], spec: InputTable) -> ReadTable:
    """Read the table from whichever grid names the most of its columns."""
    headers = [find_header(grid, spec) for grid in grids] or [find_header(Grid([], lambda *_: ""), spec)]
    header = max(headers, key=lambda found: len(found.matches))
    table = ReadTable(spec, header, problems=header_problems(header, spec))
    if table.problems:
        return table
    table.rows = _data_rows(header, spec)
    if len(table.rows) > spec.most_rows:
        table.complain(too_long(spec))
        return table
    if not table.rows and not spec.may_be_empty and not spec.first_key:
        table.complain(
            Text("The table has no rows. Fill in at least one.", "표가 비어 있습니다. 한 행 이상 입력하세요.")
        )
    _check_free_units(table)
    whole_table = len(table.problems)
    _check_row_lengths(table)
    columns = _read_columns(table)
    _check_keys(table, columns)
    if spec.row_by_row:
        _hand_problems_to_rows(table, columns, whole_table)
    if spec.first_key:
        _put_first(table, columns)
    table.problems.sort(key=lambda problem: -1 if problem.row is None else problem.row)
    table.frame = _frame(spec, columns)
    return table


def _data_rows(header: Header, spec: InputTable) -> list[int]:
    """Every row but the empty ones, totals, footnotes and repeats of the header."""
    grid = header.grid
    positions = sorted(header.positions.values())
    # A lone word is a row of its own in a column of names, but only a remark below a column of numbers.
    needs_number = {
        header.positions[one.name]
        for one in spec.columns
        if one.name in header.matches and isinstance(one.kind, Number | Date)
    }
    label_positions = [header.positions[name] for name in spec.keys or [spec.columns[0].name] if name in header.matches]
    label_positions += [position for position in range(positions[0]) if position not in label_positions]
    rows = []
    remarks = set()
    for index in range(header.body, len(grid.rows)):
        row = grid.rows[index]
        filled = [position for position in positions if position < len(row) and not is_blank(row[position])]
        if not filled or row == grid.rows[header.top]:
            continue
        if any(isinstance(label := grid.cell(index, at), str) and _TOTAL.fullmatch(label) for at in label_positions):
            continue
        first = row[filled[0]]
        if isinstance(first, str):
            if _FOOTNOTE.match(first) and (len(filled) == 1 or filled[0] in needs_number):
                continue
            if len(filled) == 1 and filled[0] in needs_number and len(re.findall(r"[^\W\d]", first)) > 3:
                remarks.add(index)
        rows.append(index)
    while rows and rows[-1] in remarks:
        rows.pop()
    return rows


def _check_row_lengths(table: ReadTable) -> None:
    grid = table.header.grid
    width = len(table.header.labels)
    for row, index in enumerate(table.rows if grid.ragged else ()):
        if len(grid.rows[index]) > width and not all(map(is_blank, grid.rows[index][width:])):
            table.complain(
                Text(
                    "This line has more values than the header. Put quotation marks around numbers with commas.",
                    "머리글보다 값이 많은 줄입니다. 쉼표가 든 숫자는 따옴표로 묶으세요.",
                ),
                row,
            )


def _check_free_units(table: ReadTable) -> None:
    free = [one.name for one in table.spec.columns if isinstance(one.kind, Number) and one.kind.per_unit is None]
    sizes = {
        name: size for name in free if name in table.header.matches and (size := magnitude(table.header.unit(name)))
    }
    if len(set(sizes.values())) > 1:
        message = Text(
            "The money columns are in different units. Use one.", "금액 열의 단위가 서로 다릅니다. 하나로 맞추세요."
        )
        table.complain(message, column=list(sizes)[-1])


def _read_columns(table: ReadTable) -> dict[str, list[Any]]:
    header = table.header
    grid = table.header.grid
    columns = {}

    def number_format(position: int, row: int) -> str:
        return grid.number_format(table.rows[row], position)

    for done, column in enumerate(table.spec.columns):
        if len(table.rows) > _LONG:
            progress.report(Text("Reading", "읽는 중:") + table.spec.sheet, done / len(table.spec.columns))
        if column.name not in header.matches:
            columns[column.name] = [column.blank] * len(table.rows)
            continue
        position = header.positions[column.name]
        cells = [row[position] if position < len(row) else None for row in map(grid.rows.__getitem__, table.rows)]
        if (
            column.name in table.spec.keys
            and len(table.spec.keys) > 1
            and position < max(map(header.positions.__getitem__, table.spec.keys))
        ):
            cells = _repeat_labels(cells)
        columns[column.name], complaints = read_column(
            cells, column, header.unit(column.name), grid.date1904, partial(number_format, position)
        )
        for row, message in complaints.items():
            table.complain(message, row, column.name)
            table.rejected[row, column.name] = cells[row]
    return columns


def _repeat_labels(cells: list[Cell]) -> list[Cell]:
    for index in range(1, len(cells)):
        if is_blank(cells[index]):
            cells[index] = cells[index - 1]
    return cells


def _check_keys(table: ReadTable, columns: dict[str, list[Any]]) -> None:
    seen: dict[tuple[Any, ...], int] = {}
    for row, values in enumerate(zip(*(columns[name] for name in table.spec.keys), strict=True)):
        if None not in values and (earlier := seen.setdefault(values, row)) != row:
            shown = parsing.tidy(" ".join(map(str, values)))
            last = table.spec.keys[-1]
            first = table.place(earlier, last)
            table.complain(
                Text(
                    f"{shown} is a duplicate of {first}. Keep one row.",
                    f"{shown}이(가) {first}와(과) 중복됩니다. 한 행만 남기세요.",
                ),
                row,
                last,
            )


def _hand_problems_to_rows(table: ReadTable, columns: dict[str, list[Any]], first: int) -> None:
    labels = {one.name: one.label for one in table.spec.columns}
    notes: list[Text | None] = [None] * len(table.rows)
    for problem in table.problems[first:]:
        assert problem.row is not None
        note = join([same(problem.place), labels.get(problem.column, same("")), problem.message], ": ")
        notes[problem.row] = join([notes[problem.row] or same(""), note], " ")
    columns["problem"] = notes
    del table.problems[first:]


def _put_first(table: ReadTable, columns: dict[str, list[Any]]) -> None:
    spec = table.spec
    names = columns[table.spec.keys[0]]
    if spec.first_key not in names:
        table.rows.append(table.header.top)
        for column in spec.columns:
            columns[column.name].append(spec.first_key if column.blank is REQUIRED else column.blank)
    position = names.index(spec.first_key)
    for values in (table.rows, *columns.values()):
        values.insert(0, values.pop(position))


def _frame(spec: InputTable, columns: dict[str, list[Any]]) -> pd.DataFrame:
    types = dict.fromkeys(columns, "object")
    for column in spec.columns:
        if isinstance(column.kind, Number):
            complete = column.kind.whole and all(isinstance(value, int) for value in columns[column.name])
            types[column.name] = "int64" if complete else "float64"
    return pd.DataFrame({name: pd.Series(values, dtype=types[name]) for name, values in columns.items()})
