"""The three periods of service: to 2009, 2010–2015, and from 2016. Each keeps the rules of its time."""

from xlpension.law import months

# Act 9905 replaced remuneration (보수월액) by standard income (기준소득월액).
NEW_PAY_BASE = 2010
# Act 13387 lowered the accrual rate and brought in redistribution.
REFORM = 2016
# A month in each period, at which to read its rules.
PERIOD_MONTHS = (months.december(NEW_PAY_BASE - 1), months.january(NEW_PAY_BASE), months.january(REFORM))
