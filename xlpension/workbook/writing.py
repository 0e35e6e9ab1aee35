"""Writing results. Every write is planned and checked before the first one happens."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from xlpension import __version__
from xlpension.errors import InputError, Problem
from xlpension.law.parameters import current_law
from xlpension.text import Language, Text
from xlpension.workbook import blocks
from xlpension.workbook.cells import LAST_ROW, Area, Book, Rows, Value, area_of, is_blank
from xlpension.workbook.reading import grid
from xlpension.workbook.reading.headers import find_header, is_needed
from xlpension.workbook.spec import (
    STATUS_NAME,
    Charts,
    InputTable,
    Lines,
    Page,
    Panel,
    ResultTable,
    Tables,
    Template,
    View,
)

UNFINISHED = Text(
    "INCOMPLETE: the last run did not finish, so these results are a mixture. Run again.",
    "미완료: 마지막 실행이 끝나지 않아 결과가 섞여 있습니다. 다시 실행하세요.",
)
_STAMP = Text(
    "Calculated {time} by xlpension {version}; law known through {law}. After editing inputs, run again.",
    "{time} 계산 (xlpension {version}, {law}까지의 법령 반영). 입력을 고친 뒤에는 다시 실행하세요.",
)
_IN_THE_WAY = Text(
    "Results would overwrite this cell of yours. Move it to another sheet or beside the table.",
    "결과가 직접 입력한 이 셀을 덮어쓰게 됩니다. 다른 시트나 표 옆으로 옮기세요.",
)
_RESHAPED = Text(
    "Rows or columns of this result were inserted or deleted. Undo that, or delete the sheet to have it restored.",
    "이 결과의 행이나 열이 삽입 또는 삭제되었습니다. 되돌리거나, 시트를 삭제하면 다시 만들어집니다.",
)
_LOST = Text(
    "The defined name of this result is missing. Copy your inputs into a new workbook.",
    "이 결과의 이름 정의가 없습니다. 새 통합 문서에 입력을 옮기세요.",
)
_MOST_CELLS_NAMED = 5


@dataclass
class Plan:
    book: Book
    language: Language
    writes: list[tuple[Area, Rows]] = field(default_factory=list)
    names: dict[str, Area] = field(default_factory=dict)
    shown: list[tuple[Area, int, int]] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def add_settings(self, template: Template, values: Mapping[str, Any]) -> None:
        """Make the workbook show the inputs that replaced its own."""
        for name, value in values.items():
            if (area := self._area(name)) and name in template.fields:
                shown = blocks.show(template.fields[name].kind, value, self.language)
                self.writes.append((replace(area, height=1, width=1), [[shown]]))
            elif area:
                self._add_input_table(template.tables[name], area, value)

    def add_results(self, template: Template, tables: Tables, view: View) -> None:
        for result in template.results:
            self._add_result(result, tables[result.name])
            self._add_cell(result.caption_name, view.caption.of(self.language))
        for page in template.pages:
            self._add_page(page, view)

    def carry_out(self) -> None:
        status = self._area(STATUS_NAME)
        if self.problems or status is None:
            raise InputError(*self.problems, language=self.language)
        status = replace(status, height=1, width=1)
        # The warning goes in first and the stamp last, so results that stop halfway never look current.
        self.book.write(status, [[UNFINISHED.of(self.language)]])
        for name, area in self.names.items():
            # Until the end a name covers old and new rows both, so that the next run can clear either.
            if area.height > (area_of(self.book, name) or area).height:
                self.book.define(name, area)
        for area, rows in self.writes:
            self.book.write(area, rows)
        for name, area in self.names.items():
            self.book.define(name, area)
        for area, height, width in self.shown:
            self.book.show_only(area, height, width)
        stamp = _STAMP.format(
            time=f"{dt.datetime.now():%Y-%m-%d %H:%M}", version=__version__, law=current_law().known_through
        )
        self.book.write(status, [[stamp.of(self.language)]])

    def _area(self, name: str) -> Area | None:
        area = area_of(self.book, name)
        if area is None:
            self.problems.append(Problem(_LOST, name))
        return area

    def _add_cell(self, name: str, value: Value) -> None:
        if area := self._area(name):
            self._add_block(name, replace(area, height=1, width=1), [[value]])

    def _add_block(self, name: str, area: Area, rows: Rows) -> None:
        # A run writes no formulas, so any that it finds are the user's.
        self._protect(name, area, self.book.formula_cells(area))
        self.writes.append((area, blocks.padded(rows, area.height, area.width)))

    def _protect(self, name: str, area: Area, cells: list[tuple[int, int]]) -> None:
        self.problems += [Problem(_IN_THE_WAY, name, place=area.place(*cell)) for cell in cells[:_MOST_CELLS_NAMED]]

    def _protect_all(self, name: str, area: Area) -> None:
        area = replace(area, height=min(area.height, self.book.used(area.sheet).bottom - area.top + 1))
        if area.height > 0:
            rows = enumerate(self.book.read(area))
            filled = {(row, column) for row, cells in rows for column, cell in enumerate(cells) if not is_blank(cell)}
            self._protect(name, area, sorted(filled | set(self.book.formula_cells(area))))

    def _protect_inserted_rows(self, name: str, area: Area, key_offsets: list[int]) -> None:
        """A run fills the key columns of each of its rows, so a row that lacks one was typed by the user."""
        keys = self.book.read(area.columns(0, key_offsets[-1] + 1))
        lacking = [index for index, row in enumerate(keys) if any(is_blank(row[offset]) for offset in key_offsets)]
        if lacking:
            part = area.rows(lacking[0], lacking[-1] - lacking[0] + 1)
            rows = self.book.read(part)
            offsets = [index - lacking[0] for index in lacking]
            typed = [(row, column) for row in offsets for column, cell in enumerate(rows[row]) if not is_blank(cell)]
            self._protect(name, part, typed)

    def _protect_spare_rows(self, name: str, area: Area) -> None:
        """A panel's unused rows look free. A run fills a row's first cell and more, so anything less is the user's."""
        for row, cells in enumerate(self.book.read(area)):
            filled = [(row, column) for column, cell in enumerate(cells) if not is_blank(cell)]
            if len(filled) == 1 or is_blank(cells[0]):
                self._protect(name, area, filled)

    def _add_result(self, result: ResultTable, frame: pd.DataFrame) -> None:
        name = result.range_name
        if (area := self._area(name)) is None:
            return
        if area.width != len(result.columns):
            self.problems.append(Problem(_RESHAPED, name, place=area.place()))
            return
        rows = blocks.table_rows(frame, result.columns, self.language)
        old = area.height - 1
        new = max(min(len(rows), LAST_ROW - area.top), 1)
        if old:
            self._protect_inserted_rows(name, area.rows(1, old), list(range(result.keys)))
            self._protect(name, area.rows(1, old), self.book.formula_cells(area.rows(1, old)))
        self._protect_all(name, area.rows(1 + old, new - old))
        self.writes.append((area.rows(1, max(old, new)), blocks.padded(rows, max(old, new), area.width)))
        self.names[name] = area.rows(0, 1 + new)

    def _add_page(self, page: Page, view: View) -> None:
        for part in page.parts:
            if isinstance(part, Lines):
                lines = blocks.wrapped(view.lines[part.name], self.language, page.line_width(part), part.count)
                for name, line in zip(part.range_names, lines, strict=True):
                    self._add_cell(name, line)
            elif isinstance(part, Panel):
                self._add_panel(part, view.panels[part.name])
            else:
                self._add_charts(part, view)

    def _add_panel(self, panel: Panel, frame: pd.DataFrame) -> None:
        if (area := self._area(panel.range_name)) is None:
            return
        rows = blocks.panel_rows(panel, frame, self.language)
        if area.width != sum(panel.spans) or area.height < len(rows):
            self.problems.append(Problem(_RESHAPED, panel.range_name, place=area.place()))
            return
        if area.height > panel.count:
            self._protect_inserted_rows(panel.range_name, area, panel.offsets[:2])
        elif area.height > 1:
            self._protect_spare_rows(panel.range_name, area)
        self._add_block(panel.range_name, area, rows)

    def _add_charts(self, charts: Charts, view: View) -> None:
        for chart in charts.charts:
            if area := self._area(chart.range_name):
                rows = blocks.chart_rows(chart, view.plots[chart.name], self.language)
                if area.width != chart.width or area.height < len(rows):
                    self.problems.append(Problem(_RESHAPED, chart.range_name, place=area.place()))
                    continue
                self._add_block(chart.range_name, area, rows)
                self.shown.append((area, max(len(rows), 2), max(len(rows[0]), 2)))

    def _add_input_table(self, table: InputTable, area: Area, frame: pd.DataFrame) -> None:
        """Replace the declared columns wherever they now stand, and leave the user's own columns alone."""
        found = grid.of_named_table(self.book, area)
        header = find_header(found, table)
        absent = [one for one in table.columns if one.name not in header.matches]
        if header.grid is not found or any(is_needed(one) or frame[one.name].notna().any() for one in absent):
            message = Text(
                "This table's header was changed, so a file cannot replace it. Restore the header.",
                "표의 머리글이 바뀌어 파일로 대체할 수 없습니다. 머리글을 되돌리세요.",
            )
            self.problems.append(Problem(message, table.name, place=area.place()))
            return
        old = len(found.rows) - header.body
        body = area.rows(header.body, max(old, len(frame)))
        for column in table.columns:
            if column not in absent:
                cells = body.columns(header.positions[column.name], 1)
                self._protect_all(table.name, cells.rows(old, len(frame) - old))
                rows = blocks.table_rows(frame, [column], self.language)
                self.writes.append((cells, blocks.padded(rows, cells.height, 1)))
                # A unit that the user put in the heading would rescale these values when they are next read.
                headings: list[list[Value]] = [[column.heading(self.language)]]
                if header.unit(column.name) != column.unit.of(self.language):
                    top = area.rows(header.top, header.body - header.top).columns(header.positions[column.name], 1)
                    self.writes.append((top, blocks.padded(headings, top.height, 1)))
        self.names[table.name] = area.rows(0, max(area.height, header.body + len(frame)))
