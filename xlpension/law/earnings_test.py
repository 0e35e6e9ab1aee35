"""What is withheld from a pension for other income. The schemes differ only in their tables."""

import numpy as np

from xlpension.actuarial import Floats
from xlpension.law.parameters import Table


def withheld(table: Table, month: int, pension: Floats, excess_income: Floats) -> Floats:
    excess = np.maximum(excess_income, 0)
    lower = table.banded(month, excess, "lower")
    base = table.banded(month, excess, "base")
    rate = table.banded(month, excess, "rate")
    most = table.banded(month, excess, "most")
    return np.asarray(np.minimum(base + rate * (excess - lower), most * pension))
