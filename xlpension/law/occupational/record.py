"""What a member has earned, built up a year at a time."""

from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law import contributions, months
from xlpension.law.contributions import Scheme
from xlpension.law.economy import Economy, at

NEW_PAY_BASE = 2010
REFORM = 2016
FINAL_MONTHS = 36


@dataclass(frozen=True)
class Readings:
    """Points on which the statute can be read two ways, or was not found. The defaults are the plainer readings.

    `average_2008_2009` is the all-member average that the second way of revaluing pay before 2010 needs.
    Military service is bought in under the statute; Kim and Yun (2024) credit it for nothing.
    """

    redistribution_limit: Literal["total", "from_2016", "none"] = "total"
    allowance_bands: Literal["total", "each_part"] = "total"
    teachers_ceiling: bool = True
    teachers_bands: Literal["as_printed", "as_civil_service"] = "as_printed"
    average_2008_2009: float | None = None
    military_credit_is_free: bool = False


@dataclass(frozen=True)
class Rules:
    scheme: Scheme
    economy: Economy
    readings: Readings = Readings()


@dataclass
class Record:
    """Sums over service, so that the records of several members add up. Pay is held over its year's pay index.

    The three periods are service to 2009, in 2010–2015, and from 2016. Their months stop at the statutory limit and
    include credited military service; `worked` months do neither.
    """

    months_1: Floats
    months_2: Floats
    months_3: Floats
    worked_1: Floats
    worked_later: Floats
    final_months_1: Floats
    final_pay_1: Floats
    last_pay_1: Floats
    income_months: Floats
    income: Floats
    accrued_2: Floats
    accrued_3: Floats
    redistributed_3: Floats
    last_income: Floats
    paid: Floats
    paid_times_year: Floats

    @classmethod
    def empty(cls, shape: int | tuple[int, ...]) -> "Record":
        return cls(*(np.zeros(shape) for _ in fields(cls)))

    @property
    def months(self) -> Floats:
        return self.months_1 + self.months_2 + self.months_3

    def add_year(
        self,
        rules: Rules,
        year: int,
        worked: Floats,
        pay: Floats,
        last_month: Ints | int,
        credited: Floats | float = 0.0,
        most: Floats | None = None,
    ) -> Floats:
        """Add months at a monthly pay: remuneration to 2009, then standard income. Give the year's contribution base.

        `last_month` is the last of the whole career. `most` stops service short of the statutory limit.
        """
        economy = rules.economy
        law = rules.economy.law
        month = months.january(year)
        before = self.months
        limit = 12 * law["most_service"].banded(
            month, (self.months_1 + self.months_2) / 12 if year >= REFORM else 0.0, "years"
        )
        room = np.maximum((limit if most is None else np.minimum(limit, most)) - before, 0)
        counted = np.minimum(worked + credited, room)
        index = at(economy.pay_index, year)
        cap = law["income_cap"].at(month, "multiple") * at(economy.all_member_average, year)
        paid_for = np.minimum(worked, counted) if rules.readings.military_credit_is_free else counted
        base = paid_for * np.minimum(pay, cap)
        np.copyto(self.last_income, pay / index, where=worked > 0)
        if year < NEW_PAY_BASE:
            self._add_early_year(year, worked, counted, pay / index, last_month)
        else:
            self.worked_later += worked
            self.income_months += paid_for
            self.income += base / index
            rate = law["accrual"].at(month, "rate")
            if year < REFORM:
                self.months_2 += counted
                self.accrued_2 += counted * (rate / 12)
            else:
                self.redistributed_3 += self._redistributed(rules, before, counted) * (
                    law["accrual"].at(month, "redistributed") / 12
                )
                self.months_3 += counted
                self.accrued_3 += counted * (rate / 12)
        paid = base * contributions.rates(law, rules.scheme, month).member
        self.paid += paid
        self.paid_times_year += paid * (year + 0.5)
        return np.asarray(base)

    def _add_early_year(self, year: int, worked: Floats, counted: Floats, pay: Floats, last_month: Ints | int) -> None:
        end = np.minimum(last_month, months.december(NEW_PAY_BASE - 1))
        final = np.clip(np.minimum(end, months.december(year)) - (end - FINAL_MONTHS), 0, worked)
        self.final_months_1 += final
        self.final_pay_1 += final * pay
        self.months_1 += counted
        self.worked_1 += worked
        np.copyto(self.last_pay_1, pay, where=worked > 0)

    def _redistributed(self, rules: Rules, served: Floats, counted: Floats) -> Floats:
        reading = rules.readings.redistribution_limit
        if reading == "none":
            return counted
        limit = 12 * rules.economy.law["redistribution_limits"].latest("years")
        return np.asarray(np.minimum(counted, np.maximum(limit - (served if reading == "total" else self.months_3), 0)))
