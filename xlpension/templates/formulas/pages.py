"""How many formulas give their expected value."""

import pandas as pd

from xlpension.formulas import catalogue
from xlpension.schema.columns import Column, Tables
from xlpension.schema.inputs import Declared
from xlpension.schema.kinds import Kind, Number
from xlpension.templates import NAMES
from xlpension.templates.common.plots import SUMMARY
from xlpension.text import NOTHING, Text
from xlpension.workbook.spec import Lines, Page, Panel, View

_COUNT = Number(format="0")
PAGES = (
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
)


def view(inputs: Declared, tables: Tables) -> View:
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
