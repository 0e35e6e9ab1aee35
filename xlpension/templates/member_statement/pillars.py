"""One person's public, workplace and personal pensions, side by side."""

import numpy as np
import pandas as pd

from xlpension.law.economy import at
from xlpension.member.occupational import OccupationalMembers
from xlpension.member.plans.lump_sums import monthly_payout
from xlpension.templates.member_statement.person import Person
from xlpension.templates.member_statement.valuation import in_todays_prices


def pillars_table(person: Person) -> pd.DataFrame:
    """Each pillar's first monthly amount, and its share of final pay revalued to the pension's start."""
    inputs = person.inputs
    careers = person.careers
    entitlement = person.life.entitlement
    start_year = int(entitlement.start_year[0])
    years = np.array(careers.years)
    years_served = np.concatenate([careers.months_in(year) for year in careers.years]) / 12
    # Private plans count all pay, also where the public scheme counted only a share of it.
    recorded_pay = np.concatenate([careers.pay(year) for year in careers.years])
    pay = recorded_pay / careers.scheme.recorded_share(inputs.economy.law, years)
    growth_to_start = (1 + inputs.private_return) ** np.maximum(start_year - 1 - years, 0)

    # What a month's pay, saved each year, has become.
    a_month_a_year = float((pay * years_served) @ growth_to_start)
    if isinstance(person.members, OccupationalMembers):
        workplace = entitlement.allowance[0] * growth_to_start[-1]
    else:
        final_pay_plan = years_served.sum() * pay[-1] * growth_to_start[-1]
        workplace = {"db": final_pay_plan, "dc": a_month_a_year, "none": 0.0}[inputs.workplace_plan]
    personal = 12 * inputs.personal_saving * a_month_a_year

    private = monthly_payout(
        np.array([workplace, personal]), np.array(inputs.private_return), np.array(inputs.payout_years)
    )
    monthly = np.append(entitlement.pension, private)
    monthly = np.append(monthly, monthly.sum())
    pay_index = careers.scheme.pay_index(inputs.economy)
    final_pay = pay[-1] * at(pay_index, start_year) / at(pay_index, years[-1])
    return pd.DataFrame(
        {
            "pillar": ["public", "workplace", "personal", "total"],
            "monthly": monthly,
            "monthly_today": in_todays_prices(inputs, monthly, entitlement.start_year),
            "replacement_rate": monthly / final_pay,
        }
    )
