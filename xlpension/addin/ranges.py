"""Ranges that reach beyond their values, as A:A does, or A2:A500 with room for later rows."""

from collections.abc import Mapping, Sequence
from typing import Any


def without_trailing_blanks(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Drop the last rows and columns that are blank in every range.

    They are cut together, so that a value missing from the end of one range is still an error.
    """
    tables = {name: value for name, value in arguments.items() if _is_table(value)}
    tall = [rows for rows in tables.values() if len(rows) > 1]
    height = _kept(tall)
    tables = {name: rows[:height] for name, rows in tables.items()}
    wide = [rows for rows in tables.values() if len(rows[0]) > 1]
    width = _kept([list(zip(*rows, strict=False)) for rows in wide])
    return dict(arguments) | {name: [row[:width] for row in rows] for name, rows in tables.items()}


def _is_table(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and isinstance(value[0], list | tuple)


def _kept(tables: Sequence[Sequence[Sequence[Any]]]) -> int:
    filled = max([1, *map(_filled_height, tables)])
    # A range of two cells was meant to hold two values.
    return 2 if filled == 1 and any(len(rows) == 2 for rows in tables) else filled


def _filled_height(rows: Sequence[Sequence[Any]]) -> int:
    height = len(rows)
    while height and all(cell in (None, "") for cell in rows[height - 1]):
        height -= 1
    return height
