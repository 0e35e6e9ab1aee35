"""The projection beside the 5th valuation, and beside what others found for changes to it."""

from collections.abc import Iterator
from dataclasses import replace

from xlpension import data
from xlpension.templates.common import labels
from xlpension.templates.common.checks import Check, relative, unless_edited
from xlpension.templates.common.labels import BRIEFING, DEFICIT, DEPLETION, NABO, in_year
from xlpension.templates.common.projection.assumptions import official_demography
from xlpension.templates.common.projection.projection import Projection
from xlpension.templates.common.projection.scenario import VALUATION_BASIS, Scenario
from xlpension.templates.common.projection.study import Projections, as_shipped, is_edited
from xlpension.templates.national_pension.inputs import VALUATION_YEAR, Inputs
from xlpension.templates.national_pension.model import NationalModel
from xlpension.templates.national_pension.tables import BEFORE_REFORM, REFORM_2025
from xlpension.text import Text

_VALUATION = Scenario(start_year=VALUATION_YEAR, basis=VALUATION_BASIS, law="before_2025")
_INSTITUTE = Text("National Pension Research Institute (2023)", "국민연금연구원 (2023)")
_MINISTRY = Text("Ministry of Health and Welfare", "보건복지부")
_COST_RATE = Text("cost rate", "부과방식 비용률")
_TITLE = Text("5th valuation,", "제5차 재정계산,")
_YOUNG_MIGRANTS = Text(
    "Here all of the fall in migration is among the young, "
    "so the working-age population shrinks faster than in the official variant, whose ages were not found.",
    "국제순이동 감소가 모두 젊은 층에서 일어난다고 보아 생산연령인구가 공식 저위 가정보다 빨리 줄어듭니다. "
    "공식 가정의 나이별 자료는 구하지 못했습니다.",
)
_CASES = {
    "low_population": Text("Low population, change in", "저위 인구, 변화:"),
    "higher_return": Text("Return +0.5 point, change in", "수익률 +0.5%p, 변화:"),
    "higher_wages": Text("Wages +0.4 point, change in", "임금상승률 +0.4%p, 변화:"),
}


def calibration_targets(inputs: Inputs) -> list[Check]:
    model = NationalModel(inputs)
    return list(_fitted(model.project(_VALUATION)))


def _fitted(valuation: Projection) -> Iterator[Check]:
    for row in data.table("nps_valuation5_people").to_dict("records"):
        year = row["year"]
        for name, label in (
            ("members", Text("insured", "가입자")),
            ("pensioners", Text("old-age pensioners", "노령연금 수급자")),
        ):
            yield relative(
                _TITLE + in_year(year, label), "fitted", "count", row[name], valuation.figure(name, year), 0.1, BRIEFING
            )
        yield Check(
            _TITLE + in_year(year, _COST_RATE),
            "fitted",
            "rate",
            row["cost_rate"],
            valuation.figure("cost_rate", year),
            0.03,
            BRIEFING,
        )
    year_ends = data.table("nps_history").set_index("year")["survivors"].iloc[-2:]
    year = int(year_ends.index[-1])
    yield relative(
        in_year(year, labels.SURVIVORS),
        "fitted",
        "count",
        year_ends.mean(),
        valuation.figure("survivors", year),
        0.1,
        _MINISTRY,
    )
    for row in data.table("nps_valuation5_flows").query("year % 10 == 0 or year == 2023").to_dict("records"):
        for name, label in (("contributions", labels.CONTRIBUTIONS), ("expenditure", labels.EXPENDITURE)):
            subject = _TITLE + in_year(row["year"], label)
            yield relative(subject, "fitted", "amount", row[name], valuation.figure(name, row["year"]), 0.1, _INSTITUTE)


def _on_the_valuation_basis(valuation: Projection) -> Iterator[Check]:
    years = valuation.valuation
    yield Check(_TITLE + DEFICIT, "fitted", "year", 2041, years.first_deficit_year, 2, BRIEFING)
    yield Check(_TITLE + DEPLETION, "fitted", "year", 2055, years.depletion_year, 2, BRIEFING)
    yield from _fitted(valuation)
    population = valuation.population
    for row in data.table("nps_valuation5_people").query("year in (2050, 2070, 2093)").to_dict("records"):
        for name, age, label in (
            ("population", 0, Text("population", "총인구")),
            ("aged_65", 65, Text("aged 65 and over", "65세 이상 인구")),
        ):
            persons = population.aged(age)[row["year"] - population.years[0]]
            yield relative(
                _TITLE + in_year(row["year"], label), "predicted", "count", row[name], persons, 0.03, BRIEFING
            )


def _sensitivity(model: NationalModel, base: Projection, edited: bool) -> Iterator[Check]:
    def variant(case: str) -> Projection:
        if case == "low_population":
            # The official variant also has real wages 0.1 point higher.
            other = NationalModel(replace(model.inputs, demography=official_demography("low"), wage_shift=0.001))
            other.starting_state = model.starting_state
            return other.project(_VALUATION)
        return model.project(
            replace(_VALUATION, return_shift=0.005)
            if case == "higher_return"
            else replace(_VALUATION, wage_shift=0.004)
        )

    published = data.table("nps_valuation5_sensitivity").set_index("case")
    changes = (published - published.iloc[0]).to_dict("index")
    for case, title in _CASES.items():
        changed = base if edited else variant(case)
        official = changes[case]
        for name, label in (("first_deficit_year", DEFICIT), ("depletion_year", DEPLETION)):
            after = getattr(changed.valuation, name)
            before = getattr(base.valuation, name)
            yield Check(
                title + label,
                "predicted",
                "year",
                float(official[name]),
                after and before and after - before,
                1,
                BRIEFING,
            )
        for year in (2060, 2070, 2093):
            change = changed.figure("cost_rate", year) - base.figure("cost_rate", year)
            yield Check(
                title + in_year(year, _COST_RATE),
                "predicted",
                "rate",
                float(official[f"cost_rate_{year}"]),
                change,
                0.015,
                BRIEFING,
                _YOUNG_MIGRANTS,
            )


def _actual_years(valuation: Projection) -> Iterator[Check]:
    title = Text("Actual accounts,", "실적,")
    for row in data.table("nps_history").query(f"year > {VALUATION_YEAR}").to_dict("records"):
        for name, label in (("contributions", labels.CONTRIBUTIONS), ("expenditure", labels.EXPENDITURE)):
            subject = title + in_year(row["year"], label)
            yield relative(
                subject, "predicted", "amount", row[name], valuation.figure(name, row["year"]), 0.1, _MINISTRY
            )


def comparisons(model: NationalModel, projections: Projections) -> list[Check]:
    original = Inputs.shipped()
    edited = is_edited(
        model, original, ("opening_reserve", "opening_year", "career_years", "series_source", "given_series")
    )
    kept = as_shipped(projections, original, model.first_year)
    stand_in = next(iter(projections.values()))
    valuation = kept.get(BEFORE_REFORM, stand_in)
    reform = kept.get(REFORM_2025, stand_in).valuation
    basis_edited = edited or BEFORE_REFORM not in kept
    title = Text("2025 reform:", "2025년 개혁:")
    reformed = [
        Check(title + DEFICIT, "predicted", "year", 2048, reform.first_deficit_year, 2, NABO),
        Check(title + DEPLETION, "predicted", "year", 2065, reform.depletion_year, 2, NABO),
    ]
    return [
        *unless_edited(reformed, edited or REFORM_2025 not in kept),
        *unless_edited(
            [
                *_sensitivity(model, valuation, basis_edited),
                *_on_the_valuation_basis(valuation),
                *_actual_years(valuation),
            ],
            basis_edited,
        ),
    ]
