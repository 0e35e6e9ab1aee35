"""What is withheld from a pension for other income. The schemes differ only in their tables."""

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.law.dated import DatedTable


def withheld(table: DatedTable, month: Ints | int, pension: Floats, excess_income: Floats) -> Floats:
    """min(base + rate × (excess − the band's lower edge), most × pension).

    National Pension Act art. 63-2; Government Employees Pension Act art. 50(3).
    """
    excess = np.maximum(excess_income, 0)

    def of_band(column: str) -> Floats:
        return table.banded(month, excess, column)

    due = of_band("base") + of_band("rate") * (excess - of_band("lower"))
    return np.asarray(np.minimum(due, of_band("most") * pension))
