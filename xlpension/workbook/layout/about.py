"""The About sheet: purpose, steps, sources and format version."""

from collections.abc import Iterable
from typing import Any

from xlpension.text import Text
from xlpension.workbook.blocks import wrap
from xlpension.workbook.cells import Area
from xlpension.workbook.layout.styles import HEADING, INPUT, REFERENCE_TAB, RULED, WRAP, Styles
from xlpension.workbook.spec import FORMAT_VERSION, Template

ABOUT = Text("About", "안내")
_CONTENTS = Text("Contents", "목차")
_WIDTH = 112
_KEY_TO_COLOURS = Text(
    "Blue tabs are the report, orange ones inputs, green ones result tables, and grey ones for reference.",
    "파란 탭은 보고서, 주황은 입력, 초록은 결과표, 회색은 참고 자료입니다.",
)
_RUN = Text(
    'Click Run on the xlpension tab. Without Excel: xlpension run "this file".',
    'xlpension 탭에서 실행을 누릅니다. Excel 없이 하려면: xlpension run "이 파일".',
)
_SHARING = (
    Text(
        "Results are plain values: anyone can read this workbook with no add-in and no macros.",
        "결과는 값으로 저장되므로, 추가 기능이나 매크로 없이 누구나 열어 볼 수 있습니다.",
    ),
    Text(
        "The Summary warns when an input differs from the last run's. For that, a hidden sheet keeps a copy of the "
        "inputs: to send results without them, copy the results to a new workbook.",
        "입력이 마지막 실행 때와 다르면 요약 시트가 경고합니다. 이를 위해 숨긴 시트에 입력의 사본이 있으니, 입력을 "
        "빼고 보내려면 결과를 새 통합 문서에 복사하세요.",
    ),
    Text(
        "You may insert rows, move input cells, rename sheets, and add your own sheets, formulas and charts.",
        "행 삽입, 입력 셀 이동, 시트 이름 변경, 시트·수식·차트 추가는 자유롭게 해도 됩니다.",
    ),
)
_KEY = Text(
    "Cells that look like this are inputs. All others are results.", "이 모양의 칸이 입력이고, 나머지는 결과입니다."
)
_VERSION = Text(f"Workbook format version {FORMAT_VERSION}", f"통합 문서 형식 버전 {FORMAT_VERSION}")


class Prose:
    """A sheet of paragraphs under headings, written from the top."""

    def __init__(self, styles: Styles, name: Text, title: Text) -> None:
        self.styles = styles
        self.sheet = styles.sheet(name, REFERENCE_TAB, title, portrait=True)
        self.sheet.set_column(0, 0, 4)
        self.sheet.set_column(1, 1, _WIDTH)
        self.row = 1

    def section(self, heading: Text, paragraphs: Iterable[Text], numbered: bool = False) -> None:
        styles = self.styles
        self.sheet.set_row(self.row + 1, 21)
        self.sheet.write_row(self.row + 1, 0, [heading.of(styles.language), None], styles.format(HEADING, RULED))
        self.row += 2
        for number, paragraph in enumerate(paragraphs, 1):
            self.sheet.set_row(self.row, 4 + 14.5 * len(wrap(paragraph.of(styles.language), _WIDTH)))
            self.sheet.write(self.row, 0, number if numbered else "·", styles.format(align="center", valign="top"))
            self.line(paragraph, styles.format(WRAP, valign="top"))

    def line(self, words: Text, look: Any) -> None:
        self.sheet.write_string(self.row, 1, words.of(self.styles.language), look)
        self.row += 1


def add_about(styles: Styles, template: Template) -> None:
    """The last sheet to be made, since it lists the others."""
    about = Prose(styles, ABOUT, template.title)
    about.section(Text("Purpose", "목적"), [template.purpose])
    about.section(_CONTENTS, [_KEY_TO_COLOURS])
    _add_contents(about)
    _link_back(about)
    about.section(
        Text("Steps", "사용 순서"), [*template.steps, _RUN] if template.fields else template.steps, numbered=True
    )
    if template.fields:
        about.line(_KEY, styles.format(INPUT))
        about.section(Text("Sharing and editing", "공유와 편집"), _SHARING)
    about.section(Text("Sources and limits", "출처와 한계"), template.sources)
    about.section(Text("Version", "버전"), [_VERSION])
    about.sheet.fit_to_pages(1, 1)


def _add_contents(about: Prose) -> None:
    """A link to each sheet, and one to each of its parts."""
    styles = about.styles
    for title, parts in styles.contents.items():
        if title == about.sheet.name:
            continue
        words = [text.of(styles.language) for area, text in parts if area.top == 1]
        described = f"{title}  —  {words[0]}" if words else title
        about.sheet.write_blank(
            about.row, 0, None, styles.format(bg_color=styles.tabs[title], border=2, border_color="#FFFFFF")
        )
        styles.link(about.sheet, about.row, 1, Area(title, 1, 1), described, {"underline": 0, "indent": 1})
        about.row += 1
        for area, text in parts:
            if area.top > 1:
                styles.link(
                    about.sheet,
                    about.row,
                    1,
                    area,
                    text.of(styles.language),
                    {"underline": 0, "indent": 4, "font_size": 9},
                )
                about.row += 1


def _link_back(about: Prose) -> None:
    styles = about.styles
    for title, column in styles.link_columns.items():
        sheet = styles.workbook.get_worksheet_by_name(title)
        styles.link(sheet, 0, column, Area(about.sheet.name, 1, 1), _CONTENTS.of(styles.language), {"align": "right"})
