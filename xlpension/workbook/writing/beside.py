"""Keeping what a user wrote beside a table's rows, or in comments on them, with the same rows."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass

from xlpension.errors import Problem
from xlpension.text import Text, same
from xlpension.workbook.cells import Area, cells_beside, is_blank
from xlpension.workbook.edition import Edition
from xlpension.workbook.report import note
from xlpension.workbook.writing.plan import WritePlan

_LEFT_BEHIND = Text(
    "This is yours, and the run would put another row beside it. Move your column to another sheet, with a lookup, "
    "or put an empty column before it if it does not belong to these rows. If you sorted an input table, undo that.",
    "직접 입력한 내용인데, 실행하면 옆의 행이 다른 것으로 바뀝니다. 이 열을 다른 시트로 옮겨 찾기 함수로 연결하거나, "
    "행과 무관한 내용이면 표와의 사이에 빈 열을 넣으세요. 입력 표를 정렬했다면 정렬을 되돌리세요.",
)
_COMMENT_LEFT_BEHIND = Text(
    "The run would put another row under this comment of yours. Move or delete the comment.",
    "실행하면 이 메모가 달린 행이 다른 것으로 바뀝니다. 메모를 옮기거나 지우세요.",
)
_NOT_MOVED = Text(
    "These cells of yours stand apart from the table, so they stayed in place though its rows changed.",
    "표에서 떨어져 있는 셀이어서, 표의 행이 바뀌었지만 그 자리에 두었습니다.",
)
_MOST_NAMED = 5


@dataclass(frozen=True)
class Annotations:
    """The user's cells by a table's rows, as offsets from `rows`. Formulas follow their row, so do not count."""

    rows: Area
    adjoining: list[tuple[int, int]]
    apart: list[tuple[int, int]]
    commented: list[tuple[int, int]]

    def __bool__(self) -> bool:
        return bool(self.adjoining or self.apart or self.commented)

    @classmethod
    def of(cls, edition: Edition, rows: Area, own_columns: Collection[int] = ()) -> "Annotations":
        """`own_columns` are the user's among the table's."""
        book = edition.book
        fence = edition.fence(rows)
        columns = cells_beside(book, rows, fence)
        headed = cells_beside(book, rows.rows(-1, 1), fence).keys()
        for offset in own_columns:
            cells = enumerate(book.read(rows.columns(offset, 1)))
            columns[offset] = {row: cell for row, (cell,) in cells if not is_blank(cell)}
        touching = set(range(rows.width))
        for offset in sorted(columns.keys() | headed, key=abs):
            if {offset - 1, offset + 1} & touching:
                touching.add(offset)
        typed = []
        for offset, filled in columns.items():
            formulas = {row for row, _ in book.formula_cells(rows.columns(offset, 1))}
            typed += [(row, offset) for row in filled if row not in formulas]
        comments = (cell for cell in book.commented_cells(rows.sheet) if cell.overlaps(rows))
        return cls(
            rows,
            adjoining=sorted(cell for cell in typed if cell[1] in touching),
            apart=sorted(cell for cell in typed if cell[1] not in touching),
            commented=[(cell.top - rows.top, cell.left - rows.left) for cell in comments],
        )

    def guard(self, plan: WritePlan, name: str, old: Mapping[int, Hashable], new: Sequence[Hashable]) -> None:
        """Stop the run if one would end up by another row. `old` and `new` identify the rows, by their offsets."""

        def displaced(cells: list[tuple[int, int]]) -> list[str]:
            changed = (cell for cell in cells if cell[0] in old and list(new[cell[0] : cell[0] + 1]) != [old[cell[0]]])
            return [self.rows.place(*cell) for cell in changed]

        for message, cells in ((_LEFT_BEHIND, self.adjoining), (_COMMENT_LEFT_BEHIND, self.commented)):
            plan.problems += [Problem(message, name, place=place) for place in displaced(cells)[:_MOST_NAMED]]
        plan.report.add(same(self.rows.sheet), [note("assumed", place, _NOT_MOVED) for place in displaced(self.apart)])
