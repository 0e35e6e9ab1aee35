"""The Teachers' Pension's projection, from the study's base year."""

import numpy as np

from xlpension import data
from xlpension.actuarial import Floats, ratio
from xlpension.fund.cohorts.start import Snapshot
from xlpension.fund.population import AGES, BOTH_SEXES
from xlpension.law.schemes import TEACHER
from xlpension.member.pay_table import TEACHERS_GRADE, PayScale
from xlpension.templates.common.projection.assumptions import by_sex_and_age
from xlpension.templates.common.projection.model import UNCHANGED
from xlpension.templates.common.projection.occupational import OccupationalModel, mean_scaled_to, scaled_to
from xlpension.templates.teachers_indexation.inputs import BASE_YEAR, FIRST_YEAR, RETIRED_BEFORE, Inputs

# A graduate teacher's first step on the pay table.
GRADUATE_STEP = 9
AGE_TABLE_YEAR = 2026
ALL_RETIRED_AT = 66


class TeachersModel(OccupationalModel):
    scheme = TEACHER
    inputs: Inputs
    typical_grade = TEACHERS_GRADE
    typical_scale = PayScale(GRADUATE_STEP, past_tables=False)
    base_year = assumed_from = BASE_YEAR
    first_year = FIRST_YEAR
    scope_years = (RETIRED_BEFORE,)

    def __init__(self, inputs: Inputs) -> None:
        super().__init__(inputs)
        self.record = data.table("teachers_history")

    def published_start(self, synthetic: Snapshot) -> Snapshot:
        """The last year's end is this year's first day. Pensions were frozen, so their means carry over."""
        known = self.record.set_index("year").to_dict("index")[self.base_year - 1]
        start = synthetic | {"pensioners": self._pensioners_by_age(synthetic, float(known["pensioners"]))}
        start["survivors"] = scaled_to(start, "survivors", float(known["survivors"]))
        start["mean_pension"] = np.where(
            np.isnan(start["mean_pension"]), np.nanmean(start["mean_pension"]), start["mean_pension"]
        )
        for count, mean in (("pensioners", "mean_pension"), ("survivors", "mean_survivor_pension")):
            start[mean] = mean_scaled_to(start, count, mean, float(known[mean]))
        return {name: start[name] for name in ("pensioners", "mean_pension", "survivors", "mean_survivor_pension")}

    def _pensioners_by_age(self, synthetic: Snapshot, total: float) -> Floats:
        """The old are 2026's pensioners with the deaths since added back. Those who may still work are synthetic."""
        table = data.table("teachers_pensioners_2026")
        elapsed = AGE_TABLE_YEAR - self.base_year
        later = by_sex_and_age(table)
        top = int(table["age"].max())
        life_table = self.dynamics(UNCHANGED).life_table
        oldest = life_table.survival(BOTH_SEXES[:, 0], AGE_TABLE_YEAR, top, "period")[:, :-1]
        later[:, top:] = later[:, [top]] * oldest / oldest.sum(axis=1, keepdims=True)
        ages = np.arange(ALL_RETIRED_AT, len(AGES) - elapsed)
        pensioners = np.where(AGES < ALL_RETIRED_AT, synthetic["pensioners"], 0.0)
        surviving = life_table.survival(BOTH_SEXES, self.base_year, ages)[..., elapsed]
        # A user's life table may end before the oldest ages.
        old = np.nan_to_num(ratio(later[:, ages + elapsed], surviving))
        pensioners *= ratio(max(total - old.sum(), 0.0), pensioners.sum())
        pensioners[:, ages] = old
        return np.nan_to_num(pensioners)
