"""Every formula's example, worked out in Python."""

from xlpension.formulas import catalogue
from xlpension.schema.columns import Tables
from xlpension.schema.inputs import Declared
from xlpension.templates.common.checks import Check, checks_table
from xlpension.text import same


def study(inputs: Declared) -> Tables:
    checks = [
        Check(
            same(one.excel_name),
            "recomputed",
            "count" if abs(one.example.expected) >= 100_000 else "ratio",
            one.example.expected,
            one(*one.example.arguments),
            one.example.tolerance,
            one.example.source,
        )
        for one in catalogue().values()
    ]
    return {"checks": checks_table(checks)}
