"""Refit the projections' parameters: `python -m tools.calibrate [TEMPLATE ...]`. It takes a few minutes."""

import importlib
import sys

import pandas as pd

from xlpension import data
from xlpension.templates import load
from xlpension.templates.common.projection.calibration import calibrate

TEMPLATES = ("national_pension", "teachers_indexation", "civil_service")
_CREDIT = "# Fitted by tools.calibrate to each scheme's history and current-law path. Status: estimated.\n"


def main(templates: list[str]) -> None:
    for template in templates:
        checks = importlib.import_module(f"xlpension.templates.{template}.checks")
        values = calibrate(load(template).inputs.shipped(), checks.calibration_targets)
        print(template, values)
        others = data.table("calibration").query("template != @template")
        table = pd.concat(
            [others, pd.DataFrame({"template": template, "parameter": list(values), "value": list(values.values())})]
        )
        text = _CREDIT + table.sort_values("template", kind="stable").to_csv(index=False, lineterminator="\n")
        (data.FOLDER / "calibration.csv").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1:] or list(TEMPLATES))
