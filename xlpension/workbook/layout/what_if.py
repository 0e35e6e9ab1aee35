"""The what-if sheet: inputs and answers at the top, two charts, and below them every step, year by year."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from xlpension.schema.columns import Column
from xlpension.schema.inputs import InputCell
from xlpension.text import Text, say
from xlpension.workbook import blocks
from xlpension.workbook.cells import Area, column_letters
from xlpension.workbook.layout.charts import line_chart
from xlpension.workbook.layout.inputs import validate
from xlpension.workbook.layout.last_run import add_warning
from xlpension.workbook.layout.styles import (
    ALARM,
    BAND,
    HEADER,
    HEADING,
    INPUT,
    NOTE,
    REPORT_TAB,
    RULED,
    WRAP,
    Styles,
    look_of,
)
from xlpension.workbook.spec import Chart
from xlpension.workbook.what_if import CAPTION_NAME, GIVEN_NAME, STEPS_NAME, WARNING_NAME, Step, WhatIf

_WIDTH = 12
_PIXELS = 89
_PAGE_COLUMNS = 14
# Rows and columns count from 0 here.
_HEADINGS_ROW = 4
_LABEL_COLUMNS = 3
_ANSWERS_COLUMN = 9
_WORKINGS_COLUMN = 15
_CHART_ROWS = 16
_CONTENT = Text(
    "Change the rate, the benefits or the return, with no add-in.",
    "추가 기능 없이 보험료율, 급여, 수익률을 바꿔 봅니다.",
)
_GIVEN = Text("From the last run", "마지막 실행의 값")


@dataclass(frozen=True)
class _Operand:
    """A column as one row's formula refers to it."""

    cells: Area
    row: int

    def __format__(self, which: str) -> str:
        letter = column_letters(self.cells.left)
        if which == "all":
            return self.cells.address
        if which == "onward":
            return f"{letter}{self.row}:{letter}${self.cells.bottom}"
        if which.isdecimal():
            return f"{letter}{max(self.row - int(which) + 1, self.cells.top)}:{letter}{self.row}"
        return f"{letter}{self.row - (which == 'before')}"


class _Layout:
    def __init__(self, styles: Styles, spec: WhatIf, inputs: Sequence[InputCell]) -> None:
        self.styles = styles
        self.spec = spec
        self.inputs = inputs
        self.sheet = styles.sheet(spec.sheet, REPORT_TAB)
        styles.link_columns[self.sheet.name] = _PAGE_COLUMNS - 1
        self.messages_row = _HEADINGS_ROW + 1 + max(len(inputs), len(spec.answers))
        self.charts_row = self.messages_row + len(spec.messages)
        self.bands_row = self.charts_row + _CHART_ROWS
        self.columns = [*spec.given, *(step.column for step in spec.steps)]
        self.body = Area(self.sheet.name, self.bands_row + 4, 1, spec.most_rows, len(self.columns))
        self.cells = {column.name: self.body.columns(position, 1) for position, column in enumerate(self.columns)}

    def words(self, text: Text) -> str:
        return text.of(self.styles.language)

    def formula(self, text: str | Text, row: int = 0) -> str:
        names = {figure.column.name: figure.range_name for figure in self.spec.figures}
        operands = {name: _Operand(cells, row) for name, cells in self.cells.items()}
        return str(say(text, self.styles.language)).format_map(names | operands)

    def band(self, row: int, left: int, width: int, title: Text) -> None:
        look = self.styles.format(HEADING, bg_color=BAND, font_size=10)
        self.sheet.write_row(row, left, [self.words(title), *[None] * (width - 1)], look)

    def label(self, row: int, left: int, column: Column) -> None:
        words = [column.heading(self.styles.language), *[None] * (_LABEL_COLUMNS - 1)]
        self.sheet.write_row(row, left, words, self.styles.format(RULED))

    def figure(self, row: int, column: int, step: Step, *looks: dict[str, Any]) -> None:
        look = self.styles.format(*looks)
        if step.formula:
            self.sheet.write_formula(row, column, f"={self.formula(step.formula)}", look, "")
        else:
            self.sheet.write_blank(row, column, None, look)
        self.styles.define(step.range_name, Area(self.sheet.name, row + 1, column + 1))

    def add_inputs(self) -> None:
        styles = self.styles
        self.band(_HEADINGS_ROW, 0, _ANSWERS_COLUMN - 1, Text("Change the shaded cells", "색칠된 칸을 고쳐 보세요"))
        for row, cell in enumerate(self.inputs, _HEADINGS_ROW + 1):
            area = Area(self.sheet.name, row + 1, _LABEL_COLUMNS + 1)
            value = blocks.show(cell.kind, cell.shipped(styles.language), styles.language)
            self.label(row, 0, cell)
            self.sheet.write(row, _LABEL_COLUMNS, value, styles.format(INPUT, look_of(cell.kind)))
            self.sheet.write_string(row, _LABEL_COLUMNS + 1, self.words(cell.note), styles.format(NOTE, indent=1))
            validate(styles, self.sheet, cell, area)
            styles.define(cell.name, area)

    def add_figures(self) -> None:
        values = _ANSWERS_COLUMN + _LABEL_COLUMNS
        self.band(_HEADINGS_ROW, _ANSWERS_COLUMN, _LABEL_COLUMNS, Text("Answers", "결과"))
        look = self.styles.format(HEADING, bg_color=BAND, font_size=10, align="right")
        self.sheet.write_row(
            _HEADINGS_ROW,
            values,
            [self.words(Text("As run", "실행 결과")), self.words(Text("What if", "바꾸면"))],
            look,
        )
        for row, (as_run, changed) in enumerate(self.spec.answers, _HEADINGS_ROW + 1):
            self.label(row, _ANSWERS_COLUMN, changed.column)
            self.figure(row, values, as_run, RULED, look_of(as_run.column.kind))
            self.figure(row, values + 1, changed, RULED, HEADING, look_of(changed.column.kind))
        for row, message in enumerate(self.spec.messages, self.messages_row):
            self.figure(row, 0, message, ALARM)
        self.band(
            _HEADINGS_ROW, _WORKINGS_COLUMN, _LABEL_COLUMNS + 2, Text("Figures that the steps use", "계산에 쓰는 값")
        )
        for row, working in enumerate(self.spec.workings, _HEADINGS_ROW + 1):
            self.sheet.write_blank(row, _WORKINGS_COLUMN + _LABEL_COLUMNS, None, self.styles.format(RULED))
            self.label(row, _WORKINGS_COLUMN, working.column)
            self.figure(row, _WORKINGS_COLUMN + _LABEL_COLUMNS + 1, working, RULED, look_of(working.column.kind))

    def add_charts(self) -> None:
        width = _PAGE_COLUMNS * _PIXELS // len(self.spec.charts)
        years = self.cells[self.spec.given[0].name]
        for position, (title, y_title, y_format, names) in enumerate(self.spec.charts):
            series = [self.cells[name] for name in names]
            chart = line_chart(
                self.styles,
                title,
                years,
                series,
                Chart("", "line", y_format, len(series), y_title),
                (width, 20 * _CHART_ROWS - 10),
            )
            self.sheet.insert_chart(self.charts_row, 0, chart, {"x_offset": position * width, "object_position": 1})

    def add_headings(self) -> None:
        styles = self.styles
        left = 0
        for title, count in {
            _GIVEN: len(self.spec.given),
            **{title: len(steps) for title, steps in self.spec.bands.items()},
        }.items():
            self.band(self.bands_row, left, count, title)
            left += count
        for row, texts, look in (
            (
                self.bands_row + 1,
                [self.words(one.note) for one in self.columns],
                styles.format(NOTE, WRAP, font_size=8, align="right"),
            ),
            (
                self.bands_row + 2,
                [one.heading(styles.language) for one in self.columns],
                styles.format(HEADER, font_size=9, align="right"),
            ),
        ):
            self.sheet.write_row(row, 0, texts, look)
            self.sheet.set_row(row, 6 + 12 * max(len(blocks.wrap(text, _WIDTH + 1)) for text in texts))

    def add_steps(self) -> None:
        body = self.body
        given = body.columns(0, len(self.spec.given))
        self.styles.define(GIVEN_NAME, given)
        self.styles.define(STEPS_NAME, body.columns(given.width, body.width - given.width))
        for position, column in enumerate(self.spec.given):
            look = self.styles.format(look_of(column.kind), font_color="#595959")
            self.sheet.write_column(body.top - 1, position, [None] * body.height, look)
        key = self.spec.steps[0]
        for position, step in enumerate(self.spec.steps, given.width):
            look = self.styles.format(look_of(step.column.kind), left=int(step is key))
            for row in range(body.top, body.bottom + 1):
                formula = self.formula(step.first if step.first and row == body.top else step.formula, row)
                if step is not key:
                    formula = f'IF(${column_letters(given.width + 1)}{row}="","",{formula})'
                self.sheet.write_formula(row - 1, position, f"={formula}", look, "")


def add_what_if(styles: Styles, spec: WhatIf, inputs: Sequence[InputCell]) -> None:
    layout = _Layout(styles, spec, inputs)
    sheet = layout.sheet
    styles.contents[sheet.name].append((Area(sheet.name, 1, 1), _CONTENT))
    sheet.set_column(0, layout.body.width - 1, _WIDTH)
    sheet.write_string(1, 0, spec.note.of(styles.language), styles.format(NOTE))
    sheet.write_blank(2, 0, None, styles.format(bold=True))
    styles.define(CAPTION_NAME, Area(sheet.name, 3, 1))
    add_warning(styles, sheet, 3, _PAGE_COLUMNS, WARNING_NAME)
    layout.add_inputs()
    layout.add_figures()
    layout.add_charts()
    layout.add_headings()
    layout.add_steps()
    sheet.print_area(0, 0, layout.bands_row - 1, _PAGE_COLUMNS - 1)
    sheet.fit_to_pages(1, 1)
    sheet.freeze_panes(0, 1)
