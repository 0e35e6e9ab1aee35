"""The cell formulas: `XP_NAME` in a workbook is `xlpension.formulas.name` here.

Every module of this package whose name has no leading underscore declares formulas, and is found by itself.
"""

import importlib
import pkgutil
from functools import cache

from xlpension.formulas._declaration import Formula


@cache
def catalogue() -> dict[str, Formula]:
    """Every formula by its Python name, topic by topic."""
    names = [found.name for found in pkgutil.iter_modules(__path__) if not found.name.startswith("_")]
    modules = [importlib.import_module(f"{__name__}.{name}") for name in names]
    return {one.name: one for module in modules for one in vars(module).values() if isinstance(one, Formula)}


def __getattr__(name: str) -> Formula:
    if name.startswith("_") or name not in catalogue():
        raise AttributeError(f"xlpension has no formula named {name!r}")
    globals()[name] = catalogue()[name]
    return catalogue()[name]


def __dir__() -> list[str]:
    return ["catalogue", *catalogue()]
