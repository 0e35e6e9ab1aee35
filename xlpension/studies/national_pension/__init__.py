"""From population to reserve: what does a reform do to the National Pension?"""

import pandas as pd

from xlpension.studies.checks import checks_table
from xlpension.studies.national_pension.comparisons import comparisons
from xlpension.studies.national_pension.model import Inputs, NationalModel
from xlpension.studies.projection.tables import common_tables, identities, project_all


def study(inputs: Inputs) -> dict[str, pd.DataFrame]:
    model = NationalModel(inputs)
    projections = project_all(model)
    checks = checks_table([*identities(projections), *comparisons(model, projections)])
    return {**common_tables(model, projections), "checks": checks}
