"""What Excel should accept in an input cell, as XlsxWriter's options."""

from typing import Any

from xlpension.schema.kinds import Choice, Kind, Number
from xlpension.text import Language


def rule_for(kind: Kind, language: Language) -> dict[str, Any]:
    if isinstance(kind, Choice):
        return {"validate": "list", "source": [label.of(language) for label in kind.labels.values()]}
    if isinstance(kind, Number):
        return {
            "validate": "integer" if kind.whole else "decimal",
            "criteria": "between",
            "minimum": kind.low,
            "maximum": kind.high,
            "error_message": kind.cure().of(language),
        }
    return {"validate": "any"}
