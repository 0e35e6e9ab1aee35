"""All of a workbook's inputs, with every problem in them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from xlpension.errors import InputError, Problem, refuse
from xlpension.schema.columns import Column, InputTable
from xlpension.schema.inputs import InputCell
from xlpension.schema.kinds import Name, key
from xlpension.text import Text, join, same
from xlpension.workbook.cells import Area, is_blank
from xlpension.workbook.edition import Edition
from xlpension.workbook.reading import grid
from xlpension.workbook.reading.tables import ReadTable, read_table
from xlpension.workbook.reading.values import read_value
from xlpension.workbook.spec import Template

# What replaces an input: a value as it would be typed, or for a table `@` and a file, or its cells.
Setting = str | grid.Grid
_NO_SUCH_INPUT = Text("There is no such input. The inputs are: {known}.", "그런 입력은 없습니다. 입력 이름: {known}.")
_MISSING_NAME = Text(
    'The defined name for "{label}" is missing, or its cells were deleted. Select them and type {name} in the '
    "Name Box, or copy your inputs into a new workbook.",
    '"{label}"의 이름 정의가 없거나 그 셀이 삭제되었습니다. 셀을 선택하고 이름 상자에 {name}을(를) 입력하거나, '
    "새 통합 문서에 입력을 옮기세요.",
)
_IS_A_TABLE = Text("This is a table. Give it as {name}=@FILE.", "표입니다. {name}=@파일 형식으로 지정하세요.")
_REWORDED = Text(
    "This heading is unknown, and the table lacks: {lost}. Restore the heading, or move your column beside the table.",
    "알 수 없는 머리글이며 표에 다음 열이 없습니다: {lost}. 머리글을 되돌리거나, 직접 만든 열을 표 옆으로 옮기세요.",
)
_UNKNOWN_KEY = Text(
    '"{value}" is unknown. Use one of: {known}.', '"{value}"은(는) 없는 이름입니다. 다음 중에서 고르세요: {known}.'
)


@dataclass
class Reading:
    values: dict[str, Any] = field(default_factory=dict)
    tables: dict[str, ReadTable] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def as_typed(self, name: str) -> Any:
        return self.tables[name].as_typed() if name in self.tables else self.values[name]

    def locate(self, problem: Problem) -> Problem:
        """Give a study's complaint the cell that it is about."""
        if problem.name in self.tables:
            return replace(problem, place=self.tables[problem.name].place(problem.row, problem.column))
        return replace(problem, place=self.places.get(problem.name, problem.place))


def read_inputs(edition: Edition, settings: Mapping[str, Setting]) -> Reading:
    template = edition.template
    names = [*template.fields, *template.tables]
    reading = Reading()
    for name in settings:
        if name not in names:
            reading.problems.append(Problem(_NO_SUCH_INPUT.format(known=", ".join(names)), name, place="--set"))
    for name in names:
        try:
            _read_input(edition, name, settings.get(name), reading)
        except InputError as error:
            reading.problems += [reading.locate(replace(one, name=one.name or name)) for one in error.problems]
    _check_references(template, reading)
    return reading


def _read_input(edition: Edition, name: str, setting: Setting | None, reading: Reading) -> None:
    declared = edition.template.fields.get(name) or edition.template.tables[name]
    area = edition.area(name)
    if area is None and not edition.predates(name):
        label = declared.sheet if isinstance(declared, InputTable) else declared.label
        refuse(name, _MISSING_NAME.format(label=label, name=name))
    source = area if setting is None else setting
    if source is None:
        edition.defaulted.append(name)
        reading.values[name] = declared.when_absent(edition.language)
    elif isinstance(declared, InputTable):
        _read_table(edition, declared, source, reading)
    elif isinstance(source, Area):
        _read_cell(edition, declared, replace(source, height=1, width=1), reading)
    else:
        reading.places[name] = f"--set, {area.place()}" if area else "--set"
        reading.values[name] = read_value(str(source), declared, edition.book.date1904)


def _read_cell(edition: Edition, declared: InputCell, cell: Area, reading: Reading) -> None:
    book = edition.book
    reading.places[declared.name] = cell.place()
    value = read_value(book.read(cell)[0][0], declared, book.date1904)
    # A formula is the user's own, whatever it comes to.
    if declared.bounds and edition.holds_earlier_fit(declared.name, value) and not book.formula_cells(cell):
        edition.refitted[declared.name] = value
        value = declared.default
    reading.values[declared.name] = value


def _read_table(edition: Edition, declared: InputTable, source: Area | Setting, reading: Reading) -> None:
    if isinstance(source, Area):
        grids = [grid.of_named_table(edition.book, source)]
    elif isinstance(source, grid.Grid):
        grids = [source]
    elif source.startswith("@"):
        grids = list(grid.of_file(Path(source[1:]).expanduser(), declared))
    else:
        raise InputError(Problem(_IS_A_TABLE.format(name=declared.name), place="--set"))
    table = read_table(grids, declared)
    reading.tables[declared.name] = table
    reading.values[declared.name] = table.frame
    reading.problems += table.problems
    if isinstance(source, Area) and not table.problems:
        reading.problems += _absent_columns(edition, table, source)


def _absent_columns(edition: Edition, table: ReadTable, area: Area) -> list[Problem]:
    """A column may be newer than the workbook, or deleted. But values under a reworded heading must not be ignored."""
    header = table.header
    lost = []
    for column in table.spec.columns:
        if column.name not in header.matches:
            name = f"{table.spec.name}.{column.name}"
            if edition.predates(name):
                edition.defaulted.append(name)
            else:
                lost.append(column.label)
    unknown = set(range(min(area.width, len(header.labels)))) - set(header.positions.values())
    filled = [
        position
        for position in sorted(unknown)
        if any(not is_blank(header.grid.cell(row, position)) for row in table.rows if row != header.top)
    ]
    message = _REWORDED.format(lost=join(lost))
    return [
        Problem(message, table.spec.name, place=header.grid.place(header.top, position)) for position in filled if lost
    ]


def _check_references(template: Template, reading: Reading) -> None:
    """A value that points at a row of another table, such as a scenario, must find one."""

    def resolve(column: Column, value: Any, problem: Problem) -> Any:
        target = reading.tables.get(column.among)
        if value is None or target is None or target.frame.empty:
            return value
        names = {key(name): name for name in target.frame[target.spec.keys[0]].dropna()}
        if value not in names.values() and key(value) not in names:
            known = join(
                column.kind.label(name) if isinstance(column.kind, Name) else same(name) for name in names.values()
            )
            message = _UNKNOWN_KEY.format(value=value, known=known)
            reading.problems.append(reading.locate(replace(problem, message=message)))
        return value if value in names.values() else names.get(key(value), value)

    for name, cell in template.fields.items():
        if cell.among and name in reading.values:
            reading.values[name] = resolve(cell, reading.values[name], Problem(same(""), name))
    for name, table in reading.tables.items():
        for column in table.spec.columns:
            if column.among and not table.frame.empty:
                values = enumerate(table.frame[column.name])
                table.frame[column.name] = [
                    resolve(column, one, Problem(same(""), name, row, column.name)) for row, one in values
                ]
