"""What a template's workbooks have looked like, in every format. `python -m tools.generate` only ever adds to it.

It lets a run tell what an older workbook never had from what its user deleted, and the template's own words from
the user's.
"""

import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from xlpension.schema.columns import Column
from xlpension.schema.kinds import key
from xlpension.text import LANGUAGES

FILE_NAME = "history.json"


def fingerprint(value: object) -> str:
    return f"{zlib.crc32(str(value).encode(errors='replace')):08x}"


def fit_fingerprint(fit: Mapping[str, float]) -> str:
    return fingerprint(sorted(fit.items()))


@dataclass(frozen=True)
class Block:
    """The shape of a result table, a panel or a chart's data. A table that may grow has no `rows`."""

    width: int
    rows: int
    offsets: dict[str, int] = field(default_factory=dict)
    # Each column's heading in each language, as `kinds.key` gives it.
    headings: dict[str, list[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, columns: Sequence[Column], spans: Sequence[int], rows: int) -> "Block":
        offsets = {column.name: sum(spans[:position]) for position, column in enumerate(columns)}
        headings = {column.name: [key(column.heading(language)) for language in LANGUAGES] for column in columns}
        return cls(sum(spans), rows, offsets, headings)


@dataclass
class SheetRecord:
    """`words` are the fingerprints of the sheet's fixed cells. `since` is the format from which it has its `design`."""

    titles: list[str] = field(default_factory=list)
    words: str = ""
    design: str = ""
    since: float = 0


@dataclass
class History:
    # The newest format recorded.
    version: int = 0
    # For each defined name, and each input table's "table.column": the first format in which every workbook has it.
    # A half, such as 2.5, means that only some workbooks of format 2 have it.
    since: dict[str, float] = field(default_factory=dict)
    # Oldest first, as `fits` is.
    blocks: dict[str, list[Block]] = field(default_factory=dict)
    fits: list[dict[str, float]] = field(default_factory=list)
    # By the sheet's English title.
    sheets: dict[str, SheetRecord] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Path) -> "History":
        path = folder / FILE_NAME
        if not path.exists():
            return cls()
        stored = json.loads(path.read_text(encoding="utf-8"))
        stored["blocks"] = {name: [Block(**one) for one in blocks] for name, blocks in stored["blocks"].items()}
        stored["sheets"] = {title: SheetRecord(**record) for title, record in stored["sheets"].items()}
        return cls(**stored)

    def as_json(self) -> str:
        """One entry a line, so that a change is easy to review."""
        sections = []
        for name, value in asdict(self).items():
            text = json.dumps(value)
            if isinstance(value, dict):
                lines = (f"{json.dumps(one)}: {json.dumps(entry, ensure_ascii=False)}" for one, entry in value.items())
                text = "{\n" + ",\n".join(lines) + "\n}"
            sections.append(f'"{name}": {text}')
        return "{\n" + ",\n".join(sections) + "\n}\n"
