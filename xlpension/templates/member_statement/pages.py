"""One printable page for one person."""

import pandas as pd

from xlpension.law.schemes import SCHEMES, NationalScheme
from xlpension.schema.columns import Tables, named
from xlpension.templates import NAMES
from xlpension.templates.common.people import AGE
from xlpension.templates.common.plots import SUMMARY, fields_of
from xlpension.templates.member_statement import results
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import NOTHING, Text, join, same
from xlpension.workbook.spec import Chart, Charts, Lines, Page, Panel, Plot, View

_MEASURES = named(
    results.FIGURES,
    "replacement_average",
    "replacement_final",
    "benefit_ratio",
    "member_benefit_ratio",
    "internal_rate",
    "net_wealth",
    "break_even_age",
)
PAGES = (
    Page(
        SUMMARY,
        NAMES["member_statement"],
        (
            Lines("who", 1),
            Lines("answer", 2, "lead"),
            Panel("measures", NOTHING, _MEASURES, 1, (1,) * 7),
            Charts(
                (
                    Chart("flows", "line", "#,##0", 2, AGE.label),
                    Chart("choices", "column", "#,##0", 1, results.START_AGE.label, 11),
                ),
                230,
            ),
            Panel(
                "pillars", Text("All your pensions", "다층 연금의 소득대체율"), results.PILLAR_COLUMNS, 4, (1, 1, 1, 1)
            ),
            Panel("options", Text("Your choices", "수령 방법 비교"), results.OPTION_COLUMNS, 11, (1,) * 7),
            Panel("steps", Text("How it is worked out", "계산 과정"), results.STEP_COLUMNS, 23, (3, 1, 1, 2)),
            Lines("basis", 6, "small"),
        ),
        columns=7,
        column_pixels=122,
        portrait=True,
    ),
)


def _answer(inputs: Inputs, found: "pd.Series[float]") -> list[Text]:
    words = fields_of(found) | {"year": inputs.price_year}
    if not found["pension_monthly"]:
        return [
            Text(
                "{service_years:.1f} years of service are too few for a pension.",
                "가입기간 {service_years:.1f}년은 연금을 받기에 부족합니다.",
            ).format(**words),
            Text(
                "A lump sum of {lump_sum:,.0f} won is paid instead.", "대신 일시금 {lump_sum:,.0f}원을 받습니다."
            ).format(**words),
        ]
    return [
        Text(
            "{pension_monthly:,.0f} won a month from {start_year:.0f}, at age {start_age:.0f}.",
            "{start_year:.0f}년 {start_age:.0f}세부터 월 {pension_monthly:,.0f}원을 받습니다.",
        ).format(**words),
        Text(
            "That is {pension_today:,.0f} won at {year} prices.", "{year}년 물가로는 월 {pension_today:,.0f}원입니다."
        ).format(**words),
    ]


def view(inputs: Inputs, tables: Tables) -> View:
    found = tables["statement"].iloc[0]
    flows = tables["flows"]
    roster = tables["roster"]
    answer = _answer(inputs, found)
    career = Text(
        f"born {inputs.birth_date}, member {inputs.entry_date} to {inputs.exit_date}",
        f"{inputs.birth_date} 출생, {inputs.entry_date} ~ {inputs.exit_date} 가입",
    )
    caption = Text(
        f"Won at the prices of when it is paid; today's money and values are of {inputs.price_year}.",
        f"금액은 받는 시점의 가격이고, 현재 가치는 {inputs.price_year}년 기준입니다.",
    )
    assumed = Text(
        "An ESTIMATE before tax, not the scheme's own figure: after the published years, prices rise "
        f"{inputs.price_growth:.1%}, pay {inputs.wage_growth:.1%}, and interest is {inputs.discount_rate:.1%}.",
        f"세전 추정치이며 공단의 확정 금액이 아닙니다. 실적 이후의 물가 {inputs.price_growth:.1%}, "
        f"보수 {inputs.wage_growth:.1%}, 할인율 {inputs.discount_rate:.1%}를 가정했습니다.",
    )
    if inputs.pay_source != "history":
        assumed += Text("Past pay is estimated too.", "과거 소득도 추정치입니다.")
    act = (
        Text("Articles: National Pension Act.", "조문: 국민연금법.")
        if isinstance(SCHEMES[inputs.scheme], NationalScheme)
        else Text(
            "Articles: Government Employees Pension Act, which allows no deferral.",
            "조문: 공무원연금법 (연기연금은 없습니다).",
        )
    )
    bad = int((roster["outcome"] == "problem").sum())
    headline = answer[0] + (
        Text(
            f"Roster: {len(roster):,} rows, {bad:,} with a problem.", f"명부 {len(roster):,}행 중 입력 오류 {bad:,}행."
        )
        if len(roster)
        else NOTHING
    )
    pensions = tables["options"][tables["options"]["option"].isin(["early", "normal", "deferred"])]
    yearly = [
        (Text("Contributions", "보험료"), flows["contributions"] / 1e4),
        (Text("Expected benefits", "기대 급여"), flows["expected_benefits"] / 1e4),
    ]
    return View(
        headline,
        caption,
        lines={
            "who": [join([same(inputs.member_name), SCHEMES[inputs.scheme].label, career], " · ")],
            "answer": answer,
            "basis": [assumed + caption + act + found["note"]],
        },
        panels={
            "measures": tables["statement"],
            "steps": tables["steps"],
            "options": tables["options"],
            "pillars": tables["pillars"],
        },
        plots={
            "flows": Plot(
                Text("Paid in and expected out (10,000 won a year)", "보험료와 기대 급여 (연간 만 원)"),
                flows["age"].tolist(),
                yearly,
            ),
            "choices": Plot(
                Text("Monthly pension in today's money (10,000 won)", "개시 나이별 현재 가치 연금월액 (만 원)"),
                pensions["start_age"].round(1).tolist(),
                [(results.TODAY.label, pensions["pension_today"] / 1e4)],
            ),
        },
    )
