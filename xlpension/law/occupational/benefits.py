"""The pension, lump sums and retirement allowance that a record gives."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlpension.actuarial import Flags, Floats, Ints, ratio
from xlpension.law import months
from xlpension.law.economy import at
from xlpension.law.occupational.record import NEW_PAY_BASE, REFORM, Record, Rules
from xlpension.law.parameters import Law

_PERIODS = tuple(months.january(year) for year in (NEW_PAY_BASE - 1, NEW_PAY_BASE, REFORM))
# Records of groups are means, whose whole numbers carry rounding.
_NEARLY = 1e-7


def transition_ratio(law: Law, early_months: Floats, later_months: Floats, upper_edge_inclusive: bool) -> Floats:
    table = law["transition_ratio"]
    row = np.where(early_months > _NEARLY, (early_months + _NEARLY) // 12 + 1, 0).clip(max=len(table.rows) - 1)
    band = ((later_months + (-_NEARLY if upper_edge_inclusive else _NEARLY)) // 12).clip(0, table.values.shape[1] - 2)
    return np.asarray(table.values[row.astype(int), 1 + band.astype(int)])


def redistribution_factor(law: Law, income_ratio: Floats) -> Floats:
    return law["redistribution"].banded(_PERIODS[2], income_ratio + 1e-12, "factor")


@dataclass(frozen=True)
class Benefits:
    """Amounts on leaving after `last_month`, at that year's pay level."""

    record: Record
    rules: Rules
    last_month: Ints

    @property
    def _law(self) -> Law:
        return self.rules.economy.law

    @cached_property
    def _year(self) -> Ints:
        return self.last_month // 12

    @cached_property
    def _index(self) -> Floats:
        return at(self.rules.economy.pay_index, self._year)

    @cached_property
    def years(self) -> Floats:
        return self.record.months / 12

    @cached_property
    def years_needed(self) -> Floats:
        return self._law["vesting"].at(self.last_month, "years")

    @property
    def vested(self) -> Flags:
        return self.years + _NEARLY >= self.years_needed

    @cached_property
    def _early_index(self) -> Floats:
        """Pay before 2010 follows the pay raises, or the all-member average if its base is given and gives more."""
        economy = self.rules.economy
        base = self.rules.readings.average_2008_2009
        if base is None:
            return self._index
        by_average = at(economy.pay_index, NEW_PAY_BASE - 1) * at(economy.all_member_average, self._year) / base
        return np.where(self._year >= NEW_PAY_BASE, np.maximum(self._index, by_average), self._index)

    @cached_property
    def early_pay(self) -> Floats:
        """W: mean remuneration in the last three years to 2009."""
        return np.nan_to_num(ratio(self.record.final_pay_1, self.record.final_months_1)) * self._early_index

    @cached_property
    def average_income(self) -> Floats:
        """B: mean standard income from 2010."""
        return np.nan_to_num(ratio(self.record.income, self.record.income_months)) * self._index

    @cached_property
    def all_member_average(self) -> Floats:
        """A: the three years before leaving, the older two lifted by prices."""
        economy = self.rules.economy
        real = economy.all_member_average / economy.price_index
        return np.asarray(
            sum(at(real, self._year - back) for back in (1, 2, 3)) / 3 * at(economy.price_index, self._year - 1)
        )

    @property
    def final_income(self) -> Floats:
        return self.record.last_income * self._index

    @cached_property
    def transition_ratio(self) -> Floats:
        as_civil = self.rules.scheme == "civil_service" or self.rules.readings.teachers_bands == "as_civil_service"
        return transition_ratio(self._law, self.record.months_1, self.record.months_2 + self.record.months_3, as_civil)

    @cached_property
    def redistribution_factor(self) -> Floats:
        return redistribution_factor(self._law, self.average_income / self.all_member_average)

    def rate_3(self, record: Record) -> Floats:
        """The share of B earned from 2016, before its ceiling."""
        return record.accrued_3 + record.redistributed_3 * (self.redistribution_factor - 1)

    def ceiling_3(self, record: Record) -> Floats:
        if self.rules.scheme != "civil_service" and not self.rules.readings.teachers_ceiling:
            return np.full_like(record.months_3, np.inf)
        # A scenario that accrues more than the old law did is not cut back to it.
        return np.maximum(
            record.months_3 / 12 * self._law["redistribution_limits"].latest("ceiling_rate"), record.accrued_3
        )

    def parts(self, kept: Record | None = None) -> tuple[Floats, Floats, Floats]:
        """The monthly pension for each period of service; for the `kept` service only, if some is commuted."""
        record = kept or self.record
        table = self._law["early_accrual"]
        early = record.months_1 / 12
        rate_1 = table.latest("to_20_years") * np.minimum(early, 20) + table.latest("beyond") * np.maximum(
            early - 20, 0
        )
        income = self.average_income * self.transition_ratio
        rate_3 = np.minimum(self.rate_3(record), self.ceiling_3(record))
        return self.early_pay * np.minimum(rate_1, table.latest("most")), income * record.accrued_2, income * rate_3

    def pension(self, start_year: Ints | int, kept: Record | None = None) -> Floats:
        """The first monthly pension. Pay raises go on revaluing it until it starts."""
        first, second, third = self.parts(kept)
        return np.asarray(
            self.vested * (first + second + third) * at(self.rules.economy.pay_index, start_year) / self._index
        )

    def _pay_by_period(self) -> tuple[Floats, Floats, Floats]:
        return self.record.last_pay_1 * self._early_index, self.final_income, self.final_income

    def _lump(self, served: tuple[Floats, Floats, Floats], years_over: Floats, short: Flags | bool) -> Floats:
        table = self._law["lump_sum"]
        total = np.zeros_like(years_over)
        for period, period_months, pay in zip(_PERIODS, served, self._pay_by_period(), strict=True):
            base = table.at(period, "base")
            step = table.at(period, "step")
            flat = table.at(period, "short")
            total = total + pay * period_months / 12 * np.where(short & (flat > 0), flat, base + step * years_over)
        return total

    @property
    def contributions_with_interest(self) -> Floats:
        record = self.record
        rate = self._law["lump_sum_interest"].latest("rate")
        return np.asarray(
            record.paid + rate * np.maximum(record.paid * (self.last_month + 1) / 12 - record.paid_times_year, 0)
        )

    @property
    def lump_sum(self) -> Floats:
        """In place of the pension, or when service is too short for one."""
        record = self.record
        formula = self._lump(
            (record.months_1, record.months_2, record.months_3), self.years - 5, self.years + _NEARLY < 5
        )
        return np.maximum(formula, self.contributions_with_interest)

    def partial_lump_sum(self, kept: Record) -> Floats:
        """For the latest years of service, which `kept` leaves out."""
        whole = self.record
        commuted = (whole.months_1 - kept.months_1, whole.months_2 - kept.months_2, whole.months_3 - kept.months_3)
        return self._lump(commuted, (whole.months - kept.months) / 12, False)

    def allowance(self, leave_months: Floats | float = 0.0) -> Floats:
        """Military credit does not count. Leave counts half, and is taken from the latest service."""
        limits = self._law["allowance_years"]
        table = self._law["allowance"]
        record = self.record
        worked = np.clip((record.worked_1 + record.worked_later - leave_months / 2) / 12, 0, limits.latest("most"))
        early = np.minimum(record.worked_1 / 12, worked)
        total = np.zeros_like(worked)
        for period, years, pay in zip(_PERIODS[:2], (early, worked - early), self._pay_by_period()[:2], strict=True):
            banded_by = worked if self.rules.readings.allowance_bands == "total" else years
            total = total + pay * years * table.banded(period, banded_by + _NEARLY, "rate")
        return np.where(worked + _NEARLY >= limits.latest("least"), total, 0.0)
