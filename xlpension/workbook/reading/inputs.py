"""All of a workbook's inputs, with every problem in them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from xlpension.errors import InputError, Problem
from xlpension.schema.kinds import Name, key
from xlpension.text import Text, join, same
from xlpension.workbook.cells import Area, Book, area_of
from xlpension.workbook.reading import grid
from xlpension.workbook.reading.tables import ReadTable, read_table
from xlpension.workbook.reading.values import read_value
from xlpension.workbook.spec import Column, Template

# What replaces an input: a value as it would be typed, or for a table `@` and a file, or its cells.
Setting = str | grid.Grid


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


def read_inputs(book: Book, template: Template, settings: Mapping[str, Setting]) -> Reading:
    reading = Reading()
    for name in settings:
        if name not in template.fields and name not in template.tables:
            known = ", ".join([*template.fields, *template.tables])
            message = Text(
                f"There is no such input. The inputs are: {known}.", f"그런 입력은 없습니다. 입력 이름: {known}."
            )
            reading.problems.append(Problem(message, name, place="--set"))
    for name in (*template.fields, *template.tables):
        try:
            area = area_of(book, name)
            if area is None:
                raise InputError(missing_name(name, template))
            if name in template.fields:
                _read_field(book, area, template.fields[name], settings.get(name), reading)
            else:
                _read_table(book, area, template, name, settings.get(name), reading)
        except InputError as error:
            reading.problems += [reading.locate(replace(one, name=one.name or name)) for one in error.problems]
    _check_references(template, reading)
    return reading


def missing_name(name: str, template: Template) -> Problem:
    label = template.fields[name].label if name in template.fields else template.tables[name].sheet
    message = Text(
        'The defined name for "{label}" is missing, or its cells were deleted. Select them and type {name} in the '
        "Name Box, or copy your inputs into a new workbook.",
        '"{label}"의 이름 정의가 없거나 그 셀이 삭제되었습니다. 셀을 선택하고 이름 상자에 {name}을(를) 입력하거나, '
        "새 통합 문서에 입력을 옮기세요.",
    )
    return Problem(message.format(label=label, name=name), name)


def _read_field(book: Book, area: Area, column: Column, setting: Setting | None, reading: Reading) -> None:
    reading.places[column.name] = area.place() if setting is None else f"--set, {area.place()}"
    cell = book.read(replace(area, height=1, width=1))[0][0] if setting is None else str(setting)
    reading.values[column.name] = read_value(cell, column, book.date1904)


def _read_table(
    book: Book, area: Area, template: Template, name: str, setting: Setting | None, reading: Reading
) -> None:
    if setting is None:
        grids = [grid.of_named_table(book, area)]
    elif isinstance(setting, grid.Grid):
        grids = [setting]
    elif setting.startswith("@"):
        grids = list(grid.of_file(Path(setting[1:]).expanduser(), template.tables[name]))
    else:
        message = Text(f"This is a table. Give it as {name}=@FILE.", f"표입니다. {name}=@파일 형식으로 지정하세요.")
        raise InputError(Problem(message, place="--set"))
    table = reading.tables[name] = read_table(grids, template.tables[name])
    reading.values[name] = table.frame
    reading.problems += table.problems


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
            message = Text(
                '"{value}" is unknown. Use one of: {known}.',
                '"{value}"은(는) 없는 이름입니다. 다음 중에서 고르세요: {known}.',
            )
            reading.problems.append(reading.locate(replace(problem, message=message.format(value=value, known=known))))
        return value if value in names.values() else names.get(key(value), value)

    for name, column in template.fields.items():
        if column.among and name in reading.values:
            reading.values[name] = resolve(column, reading.values[name], Problem(same(""), name))
    for name, table in reading.tables.items():
        for column in table.spec.columns:
            if column.among and not table.frame.empty:
                values = enumerate(table.frame[column.name])
                table.frame[column.name] = [
                    resolve(column, one, Problem(same(""), name, row, column.name)) for row, one in values
                ]
