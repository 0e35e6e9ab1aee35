"""The sheets of the worked studies. Each formula's stored value is worked out in Python."""

from typing import Any

from xlpension.formulas import catalogue
from xlpension.templates.formulas.worked import STUDIES, Given, Study, Worked
from xlpension.text import Text
from xlpension.workbook.cells import Area
from xlpension.workbook.layout.styles import HEADER, INPUT, INPUT_TAB, NOTE, RULED, Styles, look_of

_NOTE = Text(
    "SYNTHETIC figures. Change the shaded cells; every other number is one XP_ formula.",
    "가상의 수치입니다. 색칠된 칸을 고쳐 보세요. 나머지 숫자는 모두 XP_ 함수 하나로 계산합니다.",
)
_FIRST_ROW = 4


def add_studies(styles: Styles) -> None:
    for study in STUDIES:
        _StudySheet(styles, study).fill()


class _StudySheet:
    def __init__(self, styles: Styles, study: Study) -> None:
        self.styles = styles
        self.study = study
        self.sheet = styles.sheet(study.sheet, INPUT_TAB, study.question)
        first = study.columns[0]
        assert isinstance(first, Given)
        top = _FIRST_ROW + len(study.cells) + 2
        self.places = {one.name: Area("", _FIRST_ROW + row, 3) for row, one in enumerate(study.cells)}
        self.places |= {
            one.name: Area("", top, column, len(first.values)) for column, one in enumerate(study.columns, 1)
        }
        every = (*study.cells, *study.columns)
        self.values: dict[str, list[Any]] = {one.name: list(one.values) for one in every if isinstance(one, Given)}

    def _argument(self, argument: str | float, row: int) -> tuple[str, object]:
        """As the formula writes it, and its value."""
        name = str(argument).removeprefix("*")
        if name not in self.places:
            return f'"{argument}"' if isinstance(argument, str) else str(argument), argument
        area = self.places[name]
        if name != argument:
            return area.address, self.values[name]
        if area.height == 1:
            return area.address, self.values[name][0]
        return area.rows(row, 1).address.replace("$", ""), self.values[name][row]

    def _write(self, item: Given | Worked) -> str:
        """Gives its last formula."""
        area = self.places[item.name]
        if isinstance(item, Given):
            self.sheet.write_column(
                area.top - 1, area.left - 1, item.values, self.styles.format(INPUT, look_of(item.kind))
            )
            return ""
        formula = catalogue()[item.formula]
        for row in range(area.height):
            texts, values = zip(*(self._argument(one, row) for one in item.arguments), strict=True)
            call = f"={formula.excel_name}({','.join(texts)})"
            self.values.setdefault(item.name, []).append(result := formula(*values))
            self.sheet.write_formula(
                area.top - 1 + row, area.left - 1, call, self.styles.format(RULED, look_of(item.kind)), result
            )
        return call

    def fill(self) -> None:
        styles = self.styles
        sheet = self.sheet
        styles.contents[sheet.name].append((Area(sheet.name, 1, 1), self.study.question))
        sheet.set_column(0, 6, 20)
        styles.link_columns[sheet.name] = 6
        sheet.fit_to_pages(1, 1)
        sheet.write_string(1, 0, _NOTE.of(styles.language), styles.format(NOTE))
        for row, item in enumerate(self.study.cells, _FIRST_ROW - 1):
            sheet.write_row(row, 0, [item.label.of(styles.language), None], styles.format(RULED))
            if call := self._write(item):
                sheet.write_string(row, 3, call, styles.format(NOTE, indent=1))
        for column, item in enumerate(self.study.columns):
            top = self.places[item.name].top
            sheet.set_row(top - 2, 30)
            sheet.write_string(top - 2, column, item.label.of(styles.language), styles.format(HEADER, align="right"))
            self._write(item)
