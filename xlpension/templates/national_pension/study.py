"""From population to reserve: what does a reform do to the National Pension?"""

import pandas as pd

from xlpension.templates.common.checks import checks_table
from xlpension.templates.common.projection.study import common_tables, identities, project_all
from xlpension.templates.national_pension.checks import comparisons
from xlpension.templates.national_pension.inputs import Inputs
from xlpension.templates.national_pension.model import NationalModel


def study(inputs: Inputs) -> dict[str, pd.DataFrame]:
    model = NationalModel(inputs)
    projections = project_all(model)
    checks = checks_table([*identities(projections), *comparisons(model, projections)])
    return {**common_tables(model, projections), "checks": checks}
