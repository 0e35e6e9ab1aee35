"""The statement's own identity, and the published figures that its rules reproduce."""

from collections.abc import Iterator

import numpy as np

from xlpension import data
from xlpension.actuarial.mortality import SEXES, expectancy, korean_life_table
from xlpension.law import months
from xlpension.law.economy import Economy
from xlpension.member import national
from xlpension.templates.common.checks import Check, identity
from xlpension.templates.member_statement.person import Person
from xlpension.text import Text

# Income, years and pension, from the National Pension Service's table for an entrant of January 2026.
_EXPECTED_PENSIONS = (
    (400_000, 10, 193_150),
    (400_000, 25, 400_000),
    (450_000, 20, 391_670),
    (6_370_000, 40, 2_056_150),
)


def comparisons(person: Person) -> Iterator[Check]:
    life = person.life
    if not person.is_pensioner and np.isfinite(rate := life.internal_rate[0]):
        values = (life.benefits[0] - life.contributions[0]) / (1 + rate) ** np.arange(len(life.years))
        subject = Text(
            "At the internal rate, benefits are worth the contributions",
            "내부수익률로 할인하면 급여와 보험료의 현가가 같음",
        )
        yield identity(subject, abs(values.sum()) / np.abs(values).sum())
    service = Text("National Pension Service's table, 2026", "국민연금공단 예상연금월액표 (2026)")
    for income, years, pension in _EXPECTED_PENSIONS:
        computed = national.estimate(
            Economy(), months.january(2026), np.array(float(income)), np.array(float(years)), np.array(2026)
        )
        subject = Text(
            f"National Pension on {income:,} won for {years} years", f"국민연금: 소득 {income:,}원, {years}년 가입"
        )
        yield Check(subject, "recomputed", "count", pension, float(computed), 0, service)
    for row in data.table("life_expectancy_projected").query("year in (2030, 2070)").to_dict("records"):
        for index, (sex, label) in enumerate(zip(SEXES, (Text("men", "남자"), Text("women", "여자")), strict=True)):
            years_left = float(expectancy(korean_life_table().survival(index, row["year"], row["age"], "period")))
            subject = Text(
                "Mortality model: life expectancy of {sex} at {age} in {year}",
                "사망률 모형: {year}년 {sex} {age}세 기대여명",
            )
            subject = subject.format(sex=label, age=row["age"], year=row["year"])
            yield Check(
                subject,
                "fitted" if row["age"] == 65 else "predicted",
                "ratio",
                row[sex],
                years_left,
                0.25,
                Text("Statistics Korea", "통계청"),
            )
