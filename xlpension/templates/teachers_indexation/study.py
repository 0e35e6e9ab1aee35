"""What does linking indexation to the dependency ratio save, and which generation pays?"""

from typing import Any

import numpy as np
import pandas as pd

from xlpension.actuarial import ratio
from xlpension.templates.common.checks import checks_table
from xlpension.templates.common.fund.valuation import by_scenario
from xlpension.templates.common.projection.outlook import Outlook
from xlpension.templates.common.projection.projection import Projection
from xlpension.templates.common.projection.study import common_tables, identities
from xlpension.templates.teachers_indexation.checks import comparisons
from xlpension.templates.teachers_indexation.grid import benefit_ratios
from xlpension.templates.teachers_indexation.inputs import RETIRED_BEFORE, Inputs
from xlpension.templates.teachers_indexation.model import TeachersModel


def study(inputs: Inputs) -> dict[str, pd.DataFrame]:
    outlook = Outlook(TeachersModel, inputs)
    projections = outlook.projections
    tables = common_tables(outlook)
    savings = {name: _savings(one, outlook.current_law(one)) for name, one in projections.items()}
    tables["summary"]["shortfall_saved"] = [
        (outlook.current_law(one).yearly["shortfall"] - one.yearly["shortfall"]).sum() for one in projections.values()
    ]
    tables["savings"] = by_scenario(savings)
    tables["benefit_ratios"] = benefit_ratios(outlook)
    tables["checks"] = checks_table([*identities(projections), *comparisons(outlook, tables)])
    return tables


def _savings(changed: Projection, current: Projection) -> dict[str, Any]:
    years = changed.valuation.fund.years
    (path, current_path) = (one.valuation.path for one in (changed, current))
    saved = (current.pensions_by_group - changed.pensions_by_group)[:, -len(years) :]
    by_the_retired = saved[np.append(changed.cohorts.cutoffs, np.inf) <= RETIRED_BEFORE].sum(axis=0)
    return {
        "year": years,
        "balance_gain": path.balance - current_path.balance,
        "fund_gain": path.closing - current_path.closing,
        "pensions_saved": saved.sum(axis=0),
        "saved_on_retired": by_the_retired,
        "retired_share": ratio(by_the_retired, saved.sum(axis=0)),
    }
