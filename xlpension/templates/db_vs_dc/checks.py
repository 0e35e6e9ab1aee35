"""Hong's (2015) tables, recomputed, and their comparison with the printed figures."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from xlpension import data
from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.annuities import future_value
from xlpension.member.plans import guarantee, life_cycle, lump_sums
from xlpension.member.plans.future_value import Account
from xlpension.templates.common.checks import Check, Unit
from xlpension.text import Text

_STUDY = Text("Hong (2015)", "홍원구 (2015)")
_CORRECTED = Text("Hong (2015), misprint corrected", "홍원구 (2015), 오기 정정")
_SAVING = 100.0
_YEARS = 30.0
_RISKLESS = 0.025
# For each table: its title, and each compared column's label, unit and tolerance. A negative tolerance is relative.
_COMPARED: dict[str, tuple[Text, dict[str, tuple[Text, Unit, float]]]] = {
    "life_cycle": (
        Text("Life cycle", "생애주기"),
        {
            "consumption": (Text("consumption", "소비"), "ratio", 0.005),
            "wealth": (Text("wealth", "은퇴 자산"), "ratio", 0.005),
        },
    ),
    "guarantee": (
        Text("Guarantee", "보장 가격"),
        {
            "put": (Text("put", "풋"), "rate", 5e-6),
            "call": (Text("call", "콜"), "rate", 5e-6),
            "waiver_share": (Text("waiver share", "초과수익 포기 비율"), "rate", 5e-5),
            "collar_cap": (Text("collar cap", "칼라 상한"), "rate", 1e-5),
        },
    ),
    "future_value": (
        Text("Future value", "미래가치"),
        {
            "risky_share": (Text("best share", "최적 위험자산 비중"), "rate", 0.005),
            "mean": (Text("mean", "평균"), "amount", -0.005),
            "deviation": (Text("standard deviation", "표준편차"), "amount", -0.005),
            "probability": (Text("chance", "목표 달성 확률"), "rate", 0.002),
        },
    ),
}


def _columns(table: pd.DataFrame, *names: str) -> list[Floats]:
    return [table[name].to_numpy(np.float64) for name in names]


def priced_guarantees(rate: Floats, riskless: float, volatility: float, years: float) -> pd.DataFrame:
    terms = (rate, np.array(riskless), np.array(volatility), np.array(years))
    put = guarantee.put(*terms)
    call = guarantee.call(*terms)
    prices = {"put": put, "call": call, "fair_match": put - call, "waiver_share": ratio(put, call)}
    return pd.DataFrame({"guarantee": rate, **prices, "collar_cap": guarantee.collar_cap(*terms)})


def study_tables() -> dict[str, pd.DataFrame]:
    lives = data.table("plans_study_life_cycle")
    cases = data.table("plans_study_future_value")
    life = _columns(lives, "retire", "die", "rate", "retired_share", "start")
    mean_return, volatility, share, growth, wage_risk = _columns(
        cases, "mean_return", "volatility", "risky_share", "wage_growth", "wage_volatility"
    )
    target = lump_sums.db_lump_sum(np.array(_SAVING), growth, np.array(_YEARS))
    for row in np.flatnonzero(cases["share_is_best"]):
        share = share.copy()
        share[row] = Account(
            _SAVING, _YEARS, _RISKLESS, mean_return[row], volatility[row], 0.0, growth[row], wage_risk[row]
        ).best_share(target[row], 1.0)
    accounts = Account(_SAVING, _YEARS, _RISKLESS, mean_return, volatility, share, growth, wage_risk)
    consumption = life_cycle.consumption(*life)
    return {
        "study_life_cycle": lives.assign(
            consumption=consumption, saving=1 - consumption, wealth=life_cycle.wealth_at_retirement(*life)
        ),
        "study_guarantee": priced_guarantees(
            data.table("plans_study_guarantee")["guarantee"].to_numpy(), 0.05, 0.2, 1.0
        ),
        "study_future_value": cases.assign(
            target=target,
            riskless_value=_SAVING * future_value(np.array(_RISKLESS), np.array(_YEARS), growth),
            risky_share=share,
            mean=accounts.mean,
            deviation=accounts.deviation,
            probability=accounts.chance_of(target),
        ),
    }


def comparisons(tables: Mapping[str, pd.DataFrame]) -> Iterator[Check]:
    for name, (title, columns) in _COMPARED.items():
        for row, printed in enumerate(data.table(f"plans_study_{name}").to_dict("records")):
            for column, (label, unit, tolerance) in columns.items():
                if pd.notna(expected := printed[column]) and (column != "risky_share" or printed["share_is_best"]):
                    subject = title + Text(f"row {row + 1}:", f"{row + 1}행:") + label
                    source = _CORRECTED if column in str(printed["corrected"]) else _STUDY
                    computed = tables[f"study_{name}"][column][row]
                    yield Check(
                        subject, "recomputed", unit, expected, computed, max(tolerance, -tolerance * expected), source
                    )
