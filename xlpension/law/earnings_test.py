"""What is withheld from a pension for other income. The schemes differ only in their tables."""

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law.dated import DatedTable
from xlpension.law.parameters import Law


def countable_wages(law: Law, month: Ints | int, salary: Floats) -> Floats:
    """A monthly salary counts after the wage deduction of the Income Tax Act (근로소득금액).

    National Pension Decree art. 45(1); Government Employees Pension Act art. 50(3).
    """
    return salary - law["wage_deduction"].progressive(month, 12 * salary) / 12


def withheld(table: DatedTable, month: Ints | int, pension: Floats, excess_income: Floats) -> Floats:
    """min(base + rate × (excess − the band's lower edge), most × pension).

    National Pension Act art. 63-2; Government Employees Pension Act art. 50(3).
    """
    excess = np.maximum(excess_income, 0)
    return np.asarray(np.minimum(table.progressive(month, excess), table.banded(month, excess, "most") * pension))
