"""Reading a declared table out of a grid."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pandas as pd

from xlpension import parsing, progress
from xlpension.errors import InputError, Problem
from xlpension.schema.columns import REQUIRED, Column, InputTable, OtherForm
from xlpension.schema.kinds import Number
from xlpension.text import Text, join, same
from xlpension.workbook.cells import Cell, is_blank
from xlpension.workbook.reading import units
from xlpension.workbook.reading.columns import ColumnReader, Context
from xlpension.workbook.reading.doubts import column_notes, header_problems
from xlpension.workbook.reading.grid import Grid
from xlpension.workbook.reading.headers import Header
from xlpension.workbook.reading.rows import RowSorter
from xlpension.workbook.reading.sheets import ChosenSheet, choose_sheet
from xlpension.workbook.reading.sources import too_long
from xlpension.workbook.reading.titles import title_units
from xlpension.workbook.reading.values import is_none_mark
from xlpension.workbook.report import Note, note

_LONG = 10_000
_MERGED = Text(
    "This cell is merged with another, so its own value is unsure. Unmerge them, and fill in each.",
    "다른 셀과 병합되어 있어 이 칸의 값이 불분명합니다. 병합을 풀고 칸마다 값을 입력하세요.",
)
_DASH_IS_NOUGHT = Text(
    "A dash was taken for 0. Leave the cell empty to have it interpolated.",
    "줄표를 0으로 보았습니다. 보간하려면 칸을 비우세요.",
)
_FOR_EACH_ROW = Text("A merged value was taken for each of its rows.", "병합된 값을 각 행의 값으로 보았습니다.")
_NO_ROWS = Text("The table has no rows. Fill in at least one.", "표가 비어 있습니다. 한 행 이상 입력하세요.")
_MIXED_MONEY = Text(
    "The money columns are in different units. Use one.", "금액 열의 단위가 서로 다릅니다. 하나로 맞추세요."
)
_AS_IT_STANDS = Text(
    'The workbook\'s money unit is not one that is known, so figures in "{words}" were taken as they stand.',
    '통합 문서의 금액 단위를 알 수 없어 "{words}" 기준의 값을 그대로 썼습니다.',
)


@dataclass
class ReadTable:
    """A table's values, with the way back from each to its cell."""

    spec: InputTable
    header: Header
    rows: list[int] = field(default_factory=list)
    frame: pd.DataFrame = field(default_factory=pd.DataFrame)
    problems: list[Problem] = field(default_factory=list)
    rejected: dict[tuple[int, str], Cell] = field(default_factory=dict)
    skipped: dict[int, Text] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)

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

    def context(self, position: int, rows: Sequence[int]) -> Context:
        grid = self.header.grid
        return Context(
            self.header.labels[position],
            [*self.header.unit_words(position), self._title_units],
            lambda row: grid.number_format(rows[row], position),
            grid.date1904,
        )

    @cached_property
    def _title_units(self) -> str:
        return title_units(self.header, self.rows, self.skipped)


def read_table(grids: Iterable[Grid], spec: InputTable) -> ReadTable:
    """Read the table from the one grid that holds it, in its usual columns or in another of its forms."""
    grids = list(grids) or [Grid([], lambda *_: "")]
    usual = choose_sheet(grids, spec)
    has_only_keys = {*usual.header.matches, *usual.header.split} <= set(spec.keys)
    if usual.header.lacks(spec) or has_only_keys:
        for form in spec.other_forms:
            other_spec = replace(spec, columns=form.columns, keys=())
            if not (other := choose_sheet(grids, other_spec)).header.lacks(other_spec):
                return _converted(_read(other, other_spec), form, spec)
    return _read(usual, spec)


def _read(chosen: ChosenSheet, spec: InputTable) -> ReadTable:
    header = chosen.header
    table = ReadTable(spec, header, problems=chosen.problems or header_problems(header, spec))
    if table.problems:
        return table
    found = RowSorter(header, spec).sort()
    table.rows = found.data
    table.skipped = found.skipped
    table.problems += found.problems
    if len(table.rows) > spec.most_rows:
        table.complain(too_long(spec))
        return table
    table.notes = [*header.grid.notes, *chosen.notes, *found.notes, *column_notes(header, spec, table.rows)]
    if not table.rows and not spec.may_be_empty and not spec.first_key:
        table.complain(_NO_ROWS)
    readers = _readers(table)
    whole_table = len(table.problems)
    _check_row_lengths(table)
    columns = _read_columns(table, readers)
    _check_keys(table, columns)
    if spec.row_by_row:
        _hand_problems_to_rows(table, columns, whole_table)
    if spec.first_key:
        _put_first(table, columns)
    table.problems.sort(key=lambda problem: -1 if problem.row is None else problem.row)
    table.frame = _frame(spec, columns)
    return table


def _converted(table: ReadTable, form: OtherForm, spec: InputTable) -> ReadTable:
    if table.problems:
        return table
    try:
        frame = form.convert(table.frame)
    except InputError as error:
        for problem in error.problems:
            table.complain(problem.message, problem.row, problem.column)
        return table
    notes = [*table.notes, note("converted", table.place(None, form.columns[0].name), form.remark)]
    rows = [table.rows[source] for source in frame.index]
    return replace(table, spec=spec, rows=rows, frame=frame.reset_index(drop=True), notes=notes)


def _readers(table: ReadTable) -> dict[str, ColumnReader]:
    """One for each column that is there, and whose unit is clear."""
    readers = {}
    free_units = {}
    for column in (one for one in table.spec.columns if one.name in table.header.matches):
        try:
            context = table.context(table.header.positions[column.name], table.rows)
            if isinstance(column.kind, Number) and column.kind.per_unit is None:
                # Money in the user's own unit, which nothing here can convert to.
                if (unit := units.scale(column, context.unit_words)).words:
                    free_units[column.name] = unit
                context = replace(context, unit_words=())
            readers[column.name] = ColumnReader(column, context)
        except InputError as error:
            table.complain(error.problems[0].message, column=column.name)
    if len({unit.size for unit in free_units.values()}) > 1:
        table.complain(_MIXED_MONEY, column=list(free_units)[-1])
    for name, unit in free_units.items():
        table.notes.append(note("assumed", table.place(None, name), _AS_IT_STANDS.format(words=unit.words)))
    return readers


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


def _read_columns(table: ReadTable, readers: dict[str, ColumnReader]) -> dict[str, list[Any]]:
    header = table.header
    keys = table.spec.keys
    rows = [header.grid.rows[row] for row in table.rows]
    columns = {}
    for done, column in enumerate(table.spec.columns):
        if len(rows) > _LONG:
            progress.report(Text("Reading", "읽는 중:") + table.spec.sheet, done / len(table.spec.columns))
        if column.name not in readers:
            columns[column.name] = [None if column.blank is REQUIRED else column.blank] * len(rows)
            continue
        position = header.positions[column.name]
        cells = [row[position] if position < len(row) else None for row in rows]
        _spread_merged(table, column, cells)
        if column.name in keys and position < max(header.positions.get(name, -1) for name in keys):
            cells = _repeat_labels(cells)
        reader = readers[column.name]
        columns[column.name] = reader.values(cells)
        table.notes += [note("converted", table.place(row, column.name), remark) for row, remark in reader.remarks]
        if column.per == "year":
            # An empty cell would be interpolated, which is a different answer.
            dashes = (
                row for row, cell in enumerate(cells) if isinstance(cell, str) and is_none_mark(cell.strip(), column)
            )
            table.notes += [note("assumed", table.place(row, column.name), _DASH_IS_NOUGHT) for row in dashes]
        for row, message in reader.complaints.items():
            table.complain(message, row, column.name)
            table.rejected[row, column.name] = cells[row]
    return columns


def _spread_merged(table: ReadTable, column: Column, cells: list[Cell]) -> None:
    """A value merged over several rows is each row's. A count or a flow might be theirs together, so is refused."""
    grid = table.header.grid
    position = table.header.positions[column.name]
    for merged in (one for one in grid.merged if one.left <= position <= one.right):
        value = grid.cell(merged.top, merged.left)
        covered = range(bisect_left(table.rows, merged.top), bisect_right(table.rows, merged.bottom))
        hidden = [row for row in covered if (table.rows[row], position) != (merged.top, merged.left)]
        if is_blank(value) or not hidden:
            continue
        if merged.left != position or column.per == "year" or column.counts == "people":
            table.complain(_MERGED, hidden[0], column.name)
        else:
            table.notes.append(note("assumed", grid.place(merged.top, merged.left), _FOR_EACH_ROW))
            cells[covered.start : covered.stop] = [value] * len(covered)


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
