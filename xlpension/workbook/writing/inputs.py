"""Making a workbook show the inputs that replaced its own."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.errors import Problem
from xlpension.schema.columns import InputTable
from xlpension.text import Text
from xlpension.workbook import blocks
from xlpension.workbook.cells import Area
from xlpension.workbook.reading import grid
from xlpension.workbook.reading.headers import find_header, is_needed
from xlpension.workbook.writing.plan import WritePlan

_HEADER_CHANGED = Text(
    "This table's header was changed, so a file cannot replace it. Restore the header.",
    "표의 머리글이 바뀌어 파일로 대체할 수 없습니다. 머리글을 되돌리세요.",
)


def plan_inputs(plan: WritePlan, values: Mapping[str, Any]) -> None:
    template = plan.edition.template
    for name, value in values.items():
        area = plan.area(name)
        if area is None:
            plan.edition.not_saved.append(name)
        elif name in template.fields:
            shown = blocks.show(template.fields[name].kind, value, plan.edition.language)
            plan.writes.append((replace(area, height=1, width=1), [[shown]]))
        else:
            _plan_table(plan, template.tables[name], area, value)


def _plan_table(plan: WritePlan, table: InputTable, area: Area, frame: pd.DataFrame) -> None:
    """Replace the declared columns wherever they now stand, and leave the user's own columns alone."""
    language = plan.edition.language
    found = grid.of_named_table(plan.book, area)
    header = find_header(found, table)
    absent = [column for column in table.columns if column.name not in header.matches]
    wanted = [column for column in absent if is_needed(column) or frame[column.name].notna().any()]
    if header.grid is not found or not all(plan.edition.predates(f"{table.name}.{one.name}") for one in wanted):
        plan.problems.append(Problem(_HEADER_CHANGED, table.name, place=area.place()))
        return

    old_height = len(found.rows) - header.body
    headings = area.rows(header.top, header.body - header.top)
    body = area.rows(header.body, max(old_height, len(frame)))
    # A column that is newer than the workbook goes beside the others.
    added = {column.name: position for position, column in enumerate(wanted, len(header.labels))}
    for column in table.columns:
        position = (header.positions | added).get(column.name)
        if position is None:
            continue
        cells = body.columns(position, 1)
        is_added = column.name in added
        plan.protect_all(table.name, cells if is_added else cells.rows(old_height, len(frame) - old_height))
        plan.writes.append((cells, blocks.padded(blocks.table_rows(frame, [column], language), cells.height, 1)))
        # A unit that the user put in the heading would rescale these values when they are next read.
        if is_added or header.unit(column.name) != column.unit.of(language):
            heading = blocks.padded([[column.heading(language)]], headings.height, 1)
            plan.writes.append((headings.columns(position, 1), heading))
    plan.names[table.name] = area.rows(0, max(area.height, header.body + len(frame)))
