"""From careers in any scheme to the members whose benefits its statute gives."""

from dataclasses import dataclass

import numpy as np

from xlpension.actuarial import Floats
from xlpension.law.national import credits
from xlpension.law.occupational.record import Readings
from xlpension.law.schemes import NationalScheme, OccupationalScheme
from xlpension.member.careers import Careers
from xlpension.member.national import Credits, NationalMembers, while_liable
from xlpension.member.occupational import OccupationalMembers

Members = NationalMembers | OccupationalMembers
# An assumption: military service ends at this age.
MILITARY_END_AGE = 22


@dataclass(frozen=True)
class Particulars:
    """What a scheme may ask about a member besides dates and pay. Each reads those that its statute knows."""

    military_months: Floats | float = 0.0
    leave_months: Floats | float = 0.0
    forced_exit: bool = False
    children_by_era: tuple[int, ...] = (0,) * len(credits.BIRTH_ERAS)
    unemployment_months: float = 0.0
    unemployment_income: float = 0.0
    readings: Readings = Readings()


def members_of(careers: Careers, particulars: Particulars = Particulars()) -> Members:
    match careers.scheme:
        case NationalScheme():
            return NationalMembers(careers, _credits(careers, particulars))
        case OccupationalScheme():
            return OccupationalMembers(
                careers,
                particulars.readings,
                particulars.military_months,
                particulars.leave_months,
                particulars.forced_exit,
            )
    raise NotImplementedError(f"No benefit rules are joined to the scheme {careers.scheme.name}")


def _credits(careers: Careers, particulars: Particulars) -> Credits:
    law = careers.economy.law
    discharged = careers.birth_month + 12 * MILITARY_END_AGE
    last_month = while_liable(careers).last_month
    return Credits(
        military_months=credits.military_months(law, np.asarray(particulars.military_months), discharged),
        military_share_of_a=credits.military_share_of_a(law, discharged),
        birth_months=credits.birth_months(law, [np.array(float(count)) for count in particulars.children_by_era]),
        unemployment_months=credits.unemployment_months(law, particulars.unemployment_months, last_month),
        unemployment_income=particulars.unemployment_income,
    )
