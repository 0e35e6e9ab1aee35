"""The `formulas` workbook: every formula live, with an example and its expected value."""

import datetime as dt
from typing import Any

import pandas as pd

from xlpension.formulas import catalogue
from xlpension.formulas._declaration import Formula
from xlpension.schema.kinds import Kind, Number
from xlpension.templates import NAMES
from xlpension.templates.common.checks import Check, checks_table
from xlpension.templates.common.columns import CHECKS, SUMMARY
from xlpension.text import NOTHING, Text, same
from xlpension.workbook.blocks import wrap
from xlpension.workbook.cells import Area, column_letters
from xlpension.workbook.layout.styles import BAND, HEADER, HEADING, INPUT, NOTE, WRAP, Styles
from xlpension.workbook.spec import Column, Lines, Page, Panel, Tables, Template, View

EXAMPLES_SHEET = Text("Examples", "예제")
_HELP_WIDTH = 70
_VALUE_COLUMNS = 10


def cell_name(formula: Formula) -> str:
    return f"example_{formula.name}"


def _study(inputs: None) -> Tables:
    checks = [
        Check(
            same(one.excel_name),
            "recomputed",
            "count" if abs(one.example.expected) >= 100_000 else "ratio",
            one.example.expected,
            one(*one.example.arguments),
            one.example.tolerance,
            one.example.source,
        )
        for one in catalogue().values()
    ]
    return {"checks": checks_table(checks)}


def _view(inputs: None, tables: Tables) -> View:
    passed = tables["checks"]["status"].eq("pass")
    topics = pd.DataFrame({"topic": [one.topic for one in catalogue().values()], "passed": passed})
    counts = topics.groupby("topic", sort=False)["passed"].agg(formulas="size", passed="sum").reset_index()
    answer = Text(
        f"{passed.sum()} of {len(passed)} formulas give their expected value in Python.",
        f"함수 {len(passed)}개 중 {passed.sum()}개가 파이썬에서 기댓값을 냅니다.",
    )
    where = Text(
        "The Examples sheet has each one live. Recalculating it needs the add-in, on Windows.",
        "예제 시트에 모든 함수가 수식으로 들어 있습니다. 다시 계산하려면 윈도우용 추가 기능이 필요합니다.",
    )
    return View(answer, NOTHING, lines={"answer": [answer], "where": [where]}, panels={"topics": counts})


def _add_examples(styles: Styles) -> None:
    sheet = styles.sheet(EXAMPLES_SHEET)
    sheet.set_column(0, 0, 32)
    sheet.set_column(1, 1, _HELP_WIDTH)
    sheet.set_column(2, 1 + _VALUE_COLUMNS, 13)
    headings = [Text("Formula and arguments", "함수와 인수"), Text("Meaning", "설명"), Text("Values", "값")]
    sheet.write_row(
        1, 0, [one.of(styles.language) for one in headings] + [None] * (_VALUE_COLUMNS - 1), styles.format(HEADER)
    )
    sheet.freeze_panes(2, 0)
    sheet.repeat_rows(1)
    row = 2
    for formula in catalogue().values():
        row = _add_example(styles, sheet, row, formula) + 1


def _add_example(styles: Styles, sheet: Any, row: int, formula: Formula) -> int:
    def describe(label: str, words: Text, *look: dict[str, Any], indent: int = 1) -> None:
        sheet.set_row(row, 4 + 13.5 * len(wrap(words.of(styles.language), _HELP_WIDTH)))
        sheet.write_string(row, 0, label, styles.format(*look, indent=indent))
        sheet.write_string(row, 1, words.of(styles.language), styles.format(WRAP, *look[1:]))

    example = formula.example
    references = []
    describe(formula.excel_name, formula.summary, HEADING | {"font_size": 10}, {"bg_color": BAND}, indent=0)
    sheet.write_row(row, 2, [None] * _VALUE_COLUMNS, styles.format(bg_color=BAND))
    for position, (name, argument) in enumerate(formula.arguments.items()):
        row += 1
        describe(f"[{name}]" if name in formula.defaults else name, argument.help, {}, NOTE)
        if position < len(example.arguments):
            value = example.arguments[position]
            values = value if isinstance(value, list) else [value]
            sheet.write_row(
                row,
                2,
                values,
                styles.format(
                    INPUT, align="right", num_format="yyyy-mm-dd" if isinstance(value, dt.date) else "General"
                ),
            )
            references.append(
                f"C{row + 1}" + (f":{column_letters(2 + len(values))}{row + 1}" if len(values) > 1 else "")
            )
    row += 1
    call = f"={formula.excel_name}({','.join(references)})"
    result = formula(*example.arguments)
    describe(Text("Result", "결과").of(styles.language), same(call), {"bold": True}, NOTE)
    sheet.write_formula(row, 2, call, styles.format(bold=True), result)
    styles.define(cell_name(formula), Area(sheet.name, row + 1, 3))
    row += 1
    describe(Text("Expected", "기댓값").of(styles.language), example.source, {}, NOTE)
    sheet.write_number(row, 2, example.expected, styles.format())
    good = Text("PASS", "통과").of(styles.language)
    bad = Text("FAIL", "실패").of(styles.language)
    verdict = f'=IF(ISNUMBER(C{row}),IF(ABS(C{row}-C{row + 1})<={example.tolerance:.12f},"{good}","{bad}"),"{bad}")'
    agrees = abs(result - example.expected) <= example.tolerance
    sheet.write_formula(row, 3, verdict, styles.format(bold=True, align="center"), good if agrees else bad)
    return row + 1


_COUNT = Number("0")
TEMPLATE = Template(
    name="formulas",
    title=NAMES["formulas"],
    purpose=Text(
        "Every xlpension formula, with its arguments, a live example, and the value that an independent source gives.",
        "모든 xlpension 함수를 인수 설명, 직접 고쳐 볼 수 있는 예제, 독립적인 출처의 기댓값과 함께 보여 줍니다.",
    ),
    steps=(
        Text(
            "Find a formula on the Examples sheet and change its shaded cells.",
            "예제 시트에서 함수를 찾아 색칠된 칸을 고쳐 봅니다.",
        ),
        Text(
            "Type it in your own workbook. Arguments in square brackets may be left out. Give a range where one value "
            "is expected, and you get a result for each.",
            "자신의 통합 문서에 입력합니다. 대괄호 안의 인수는 생략할 수 있고, "
            "값 하나 대신 범위를 주면 값마다 결과가 나옵니다.",
        ),
    ),
    sources=(
        Text(
            "Rates are fractions: type 4.5% or 0.045. The first cash flow is not discounted. "
            "A blank is never taken for zero.",
            "비율은 4.5% 또는 0.045로 입력합니다. 첫 현금흐름은 할인하지 않으며, 빈 칸을 0으로 보지 않습니다.",
        ),
        Text(
            "Formulas need the add-in and Excel for Windows. The values stored in this file were computed in Python.",
            "함수는 추가 기능과 윈도우용 Excel이 있어야 계산됩니다. 이 파일에 저장된 값은 파이썬에서 계산한 것입니다.",
        ),
    ),
    sections=(),
    input_tables=(),
    pages=(
        Page(
            SUMMARY,
            NAMES["formulas"],
            (
                Lines("answer", 1, "lead"),
                Lines("where", 2),
                Panel(
                    "topics",
                    NOTHING,
                    (
                        Column("topic", Text("Topic", "분야"), Kind()),
                        Column("formulas", Text("Formulas", "함수 수"), _COUNT),
                        Column("passed", Text("As expected", "기댓값 일치"), _COUNT),
                    ),
                    20,
                    (4, 1, 1),
                ),
            ),
            columns=8,
        ),
    ),
    results=(CHECKS,),
    shipped=lambda language: {},
    inputs=lambda: None,
    study=_study,
    view=_view,
    own_sheet=_add_examples,
)
