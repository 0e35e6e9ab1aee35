"""Benefit ratios by year of entry and years of service, on the study's terms."""

from functools import partial

import numpy as np
import pandas as pd

from xlpension.actuarial import Floats, Ints
from xlpension.actuarial.mortality import expectancy
from xlpension.fund.population import BOTH_SEXES
from xlpension.law import months
from xlpension.law.occupational.record import Rules
from xlpension.member.careers import Careers
from xlpension.member.entitlement import Entitlement
from xlpension.member.lifetime import Lifetime
from xlpension.member.occupational import OccupationalMembers
from xlpension.member.pay_table import TEACHER, PayScale, on_the_table
from xlpension.templates.common.fund.valuation import BASELINE, by_scenario
from xlpension.templates.common.projection.model import CHANGING_ENTITLEMENTS, Model, Projection
from xlpension.templates.common.projection.scenario import Scenario
from xlpension.templates.common.projection.study import Projections
from xlpension.templates.teachers_indexation.model import FIRST_STEP

ENTRY_YEARS: Ints = np.arange(1975, 2026)
SERVICE_YEARS: Ints = np.arange(20, 31)
_ENTRY = np.repeat(ENTRY_YEARS, len(SERVICE_YEARS))
_SERVICE = np.tile(SERVICE_YEARS, len(ENTRY_YEARS))
_LEAVING = _ENTRY + _SERVICE - 1


def _members(model: Model, scenario: Scenario, entry_age: int) -> tuple[Entitlement, Floats]:
    """Each is paid for the life expectancy, of men and women alike, at the pension's start."""
    economy = model.economy(scenario)
    pay = on_the_table(economy, np.full(len(_ENTRY), TEACHER), _ENTRY, PayScale(FIRST_STEP))
    careers = Careers(months.january(_ENTRY - entry_age), months.january(_ENTRY), months.december(_LEAVING), pay)
    owed = OccupationalMembers(careers, Rules("teacher", economy)).entitlement()
    survival = model.life_table(scenario).survival(
        BOTH_SEXES, owed.start_year, owed.start_age.round().astype(np.int64), "period"
    )
    return owed, owed.start_age + expectancy(survival).mean(axis=0)


def _ratios(model: Model, projection: Projection, entry_age: int) -> Floats:
    key = projection.scenario.only(*CHANGING_ENTITLEMENTS)
    owed, death_age = model.once(("grid", key), partial(_members, model, key, entry_age))
    rises = projection.rises(owed.start_year, owed.start_age, _LEAVING)
    return Lifetime(owed, owed.start_year, projection.scheme.life_table, death_age=death_age, rises=rises).benefit_ratio


def benefit_ratios(model: Model, projections: Projections, entry_age: int) -> pd.DataFrame:
    ratios = {name: _ratios(model, one, entry_age) for name, one in projections.items()}
    return by_scenario(
        {
            name: {
                "entry_year": _ENTRY,
                "service_years": _SERVICE,
                "benefit_ratio": own,
                "fall": 1 - own / ratios[BASELINE],
            }
            for name, own in ratios.items()
        }
    )
