"""The inputs of the choice between DB and DC."""

import datetime as dt
from dataclasses import replace
from typing import Any

import pandas as pd

from xlpension.schema.kinds import Date, Number, Rate
from xlpension.templates.common.people import A_YEAR, PRICE_GROWTH, RANDOM_DRAWS, YEARLY_RATE, YEARS_UNIT, whole
from xlpension.text import Language, Text
from xlpension.workbook.spec import Column, InputTable, Section

MAN_WON = Text("10,000 won", "만 원")
_AMOUNT = Number("#,##0", low=0, high=1e12, per_unit=10_000)
_PAY = Column(
    "monthly_pay",
    Text("Monthly pay", "월 임금"),
    replace(_AMOUNT, low=1, high=100_000),
    MAN_WON,
    Text("A year's pay with bonuses, over 12.", "상여를 포함한 연간 임금의 12분의 1."),
)
_SHARE = Rate("0%", low=0, high=1)
_VOLATILITY = Rate("0.0%", low=0, high=1)
_ASSUMED = Text("An assumption.", "가정입니다.")
SECTIONS = (
    Section(
        Text("You: fill in these eight", "근로자: 여덟 칸만 채우세요"),
        (
            _PAY,
            Column(
                "years_served",
                Text("Years served so far", "지금까지의 근속연수"),
                Number("0.0", low=0, high=50),
                YEARS_UNIT,
                Text(
                    "On switching, what DB has earned moves into the DC account.",
                    "전환하면 그동안의 DB 급여가 DC 계좌로 옮겨집니다.",
                ),
            ),
            Column("years_left", Text("Years until you leave", "퇴직까지 남은 기간"), whole(1, 50), YEARS_UNIT),
            Column(
                "wage_growth",
                Text("Your pay rises", "임금상승률"),
                Rate("0.0%", low=-0.1, high=0.2),
                A_YEAR,
                Text("Promotions included.", "승진을 포함합니다."),
            ),
            Column(
                "peak_years",
                Text("Years under a wage peak", "임금피크 기간"),
                whole(0, 20),
                YEARS_UNIT,
                Text("The last years, in which pay falls. 0 if none.", "퇴직 직전 임금이 줄어드는 기간. 없으면 0."),
            ),
            Column("peak_cut", Text("Cut in each of those years", "임금피크 연간 감액률"), Rate("0%", low=0), A_YEAR),
            Column(
                "risky_share",
                Text("Share in risky assets", "위험자산 비중"),
                _SHARE,
                note=Text("If you took DC. The law allows 70%.", "DC형을 택할 때의 비중. 법정 한도는 70%입니다."),
            ),
            Column("payout_years", Text("Years to draw it over", "연금 수령 기간"), whole(5, 50), YEARS_UNIT),
        ),
    ),
    Section(
        Text("Markets and the DC plan", "시장과 DC형 제도"),
        (
            Column(
                "riskless",
                Text("Safe return", "안전자산 수익률"),
                YEARLY_RATE,
                A_YEAR,
                Text("An assumption, as in Hong (2015).", "홍원구 (2015)의 가정입니다."),
            ),
            Column(
                "mean_return",
                Text("Mean risky return", "위험자산 기대수익률"),
                Rate(low=-0.1, high=0.3),
                A_YEAR,
                _ASSUMED,
            ),
            Column("volatility", Text("Its volatility", "위험자산 변동성"), _VOLATILITY, A_YEAR, _ASSUMED),
            Column(
                "wage_volatility",
                Text("Volatility of your pay", "임금 변동성"),
                Rate("0.0%", low=0, high=0.3),
                A_YEAR,
                _ASSUMED,
            ),
            Column(
                "correlation",
                Text("Correlation of pay and returns", "임금과 수익률의 상관계수"),
                Number("0.00", low=-1, high=1),
                note=_ASSUMED,
            ),
            Column(
                "fee",
                Text("Fee", "수수료"),
                Rate(low=0, high=0.05),
                A_YEAR,
                Text("An assumption, as a share of the account.", "적립금 대비 비율이며 가정입니다."),
            ),
            Column(
                "final_share",
                Text("Risky share in the last year", "마지막 해의 위험자산 비중"),
                _SHARE,
                note=Text(
                    "A glide path falls to it in a straight line. Blank: no glide path.",
                    "이 값까지 직선으로 낮춥니다 (글라이드패스). 비우면 일정하게 유지.",
                ),
                blank=None,
            ),
            Column(
                "floor",
                Text("Guaranteed return on DC", "DC형 최저 보장 수익률"),
                YEARLY_RATE,
                A_YEAR,
                Text(
                    "0% guarantees what was paid in. Put its cost in the fee. Blank: none.",
                    "0%면 원금 보장. 비용은 수수료에 넣으세요. 비우면 보장 없음.",
                ),
                blank=None,
            ),
            Column("payout_rate", Text("Return while drawing", "수령 기간의 수익률"), YEARLY_RATE, A_YEAR, _ASSUMED),
            replace(
                PRICE_GROWTH, note=Text("Only to show amounts in today's money.", "현재 가치로 보여 주는 데만 씁니다.")
            ),
            *RANDOM_DRAWS,
        ),
    ),
    Section(
        Text("Pricing a guarantee on that mix", "그 자산 구성에 대한 보장의 가격"),
        (
            Column(
                "guarantee",
                Text("Guaranteed return", "보장 수익률"),
                Rate(low=-0.1, high=0.2),
                A_YEAR,
                Text("DB guarantees wage growth as its return.", "DB형은 임금상승률을 수익률로 보장하는 셈입니다."),
            ),
            Column("guarantee_years", Text("Its term", "보장 기간"), Number("0.0", low=0.1, high=50), YEARS_UNIT),
        ),
    ),
    Section(
        Text("The employer (example figures)", "사용자 (예시 수치)"),
        (
            Column("funding_date", Text("End of the financial year", "사업연도 말"), Date()),
            Column("plan_assets", Text("DB plan's assets", "DB형 적립금"), _AMOUNT, MAN_WON),
            Column("going_concern", Text("Going-concern liability", "계속기준 책임준비금"), _AMOUNT, MAN_WON),
            Column("accrued_liability", Text("Liability if all left today", "비계속기준 책임준비금"), _AMOUNT, MAN_WON),
            Column(
                "total_compensation",
                Text("A worker's total compensation", "근로자의 연간 총보상"),
                _AMOUNT,
                MAN_WON,
                Text("For salary deferral.", "임금 이연 계산에 씁니다."),
            ),
            Column("plan_contribution", Text("Of it, paid into the plan", "그중 퇴직연금 부담금"), _AMOUNT, MAN_WON),
        ),
    ),
)
YEARS_AHEAD = Column("year", Text("Years from now", "경과 연수"), whole(1, 50))
WAGE_PATH = InputTable(
    "wage_path",
    Text("Own wage path", "임금 경로"),
    Text(
        "Optional: your pay in any coming year, such as after a promotion. "
        "Later years go on from it by the Inputs sheet's rule.",
        "선택 사항: 승진 후처럼 특정 연도의 임금을 직접 입력합니다. 그 뒤의 해는 입력 시트의 규칙을 이어서 적용합니다.",
    ),
    (YEARS_AHEAD, _PAY),
    keys=("year",),
    may_be_empty=True,
    background=True,
)


def shipped(language: Language) -> dict[str, Any]:
    return {
        "monthly_pay": 400,
        "years_served": 8,
        "years_left": 22,
        "wage_growth": 0.04,
        "peak_years": 2,
        "peak_cut": 0.1,
        "risky_share": 0.4,
        "payout_years": 25,
        "riskless": 0.025,
        "mean_return": 0.06,
        "volatility": 0.16,
        "wage_volatility": 0.02,
        "correlation": 0,
        "fee": 0.004,
        "final_share": None,
        "floor": None,
        "payout_rate": 0.03,
        "price_growth": 0.02,
        "paths": 10_000,
        "seed": 1,
        "guarantee": 0.01,
        "guarantee_years": 1,
        "funding_date": dt.date(2026, 12, 31),
        "plan_assets": 880_000,
        "going_concern": 1_000_000,
        "accrued_liability": 950_000,
        "total_compensation": 13_000,
        "plan_contribution": 1_000,
        "wage_path": pd.DataFrame(),
    }
