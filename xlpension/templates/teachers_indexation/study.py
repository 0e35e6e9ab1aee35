"""What does linking indexation to the dependency ratio save, and which generation pays?"""

from typing import Any

import numpy as np
import pandas as pd

from xlpension.actuarial import ratio
from xlpension.templates.common.checks import checks_table
from xlpension.templates.common.fund.valuation import BASELINE, by_scenario
from xlpension.templates.common.projection.projection import Projection
from xlpension.templates.common.projection.study import common_tables, identities, project_all
from xlpension.templates.teachers_indexation.checks import comparisons
from xlpension.templates.teachers_indexation.grid import benefit_ratios
from xlpension.templates.teachers_indexation.inputs import RETIRED_BEFORE, Inputs
from xlpension.templates.teachers_indexation.model import TeachersModel


def study(inputs: Inputs) -> dict[str, pd.DataFrame]:
    model = TeachersModel(inputs)
    projections = project_all(model)
    tables = common_tables(model, projections)
    summary = tables["summary"]
    summary["years_gained"] = summary["depletion_year"] - summary["depletion_year"].iloc[0]
    summary["shortfall_saved"] = summary["total_shortfall"].iloc[0] - summary["total_shortfall"]
    tables["savings"] = by_scenario({name: _savings(one, projections[BASELINE]) for name, one in projections.items()})
    tables["benefit_ratios"] = benefit_ratios(model, projections)
    tables["checks"] = checks_table([*identities(projections), *comparisons(model, projections, tables)])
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
