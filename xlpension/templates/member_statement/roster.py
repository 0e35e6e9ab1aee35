"""Many members, one result row each. A bad row gets its problem as its note, and stops no other."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlpension import progress
from xlpension.actuarial import Ints
from xlpension.actuarial.mortality import SEXES
from xlpension.law import months
from xlpension.law.schemes import SCHEMES, Scheme
from xlpension.member import validity
from xlpension.member.careers import Dates, assemble, batches
from xlpension.member.entitlement import Caveat
from xlpension.member.members import Particulars, members_of
from xlpension.member.pay import growing
from xlpension.templates.member_statement import valuation
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.templates.member_statement.results import FIGURES
from xlpension.templates.member_statement.tables import ROSTER_TABLE
from xlpension.text import Text, join

_FIGURES = [column.name for column in FIGURES]
_LABELS = {column.name: column.label for column in ROSTER_TABLE.columns}
_NOT_YET_IN = Text("The date of entry lies in the future.", "가입일이 미래입니다.")
_LIKELY_YEARLY = 30_000_000
_VERY_HIGH = Text(
    "The income is very high for a month. If it is a year's, head its column annual income.",
    "월 소득으로는 매우 큰 금액입니다. 연간 금액이라면 머리글을 '연봉'으로 바꾸세요.",
)
_VALUING = Text("Valuing the roster", "명부를 계산하는 중")


class Roster:
    """The roster's columns as arrays, and its results as they are filled in."""

    def __init__(self, inputs: Inputs) -> None:
        table = inputs.roster
        self.inputs = inputs
        self.dates = Dates(
            birth_month=_coded(table["birth_date"], months.of_date),
            first_month=_coded(table["entry_date"], months.of_date),
            last_month=_coded(table["exit_date"], months.last_served),
        )
        self.sex = _coded(table["sex"], SEXES.index)
        self.income = table["monthly_income"].to_numpy(np.float64)
        self.income_year = table["income_year"].fillna(inputs.price_year).to_numpy(np.int64)
        self.income_growth = table["income_growth"].fillna(inputs.income_growth).to_numpy(np.float64)
        self.military_months = table["military_months"].to_numpy(np.float64)

        # The reader has already noted the rows that it could not read.
        self.notes = table["problem"].to_numpy(object, copy=True)
        self.has_problem = table["problem"].notna().to_numpy(copy=True)
        self.figures = {name: np.full(len(table), np.nan) for name in _FIGURES}

    def possible(self, scheme: Scheme) -> Ints:
        """The scheme's rows that can be valued. Each other one gets the first fault that it has."""
        rows = np.flatnonzero((self.inputs.roster["scheme"] == scheme.name).to_numpy())
        dates = self.dates.of_rows(rows)
        unlikely = validity.unlikely_entry(dates, np.maximum(self.income_year[rows], self.inputs.price_year))
        for fault in (*validity.faults(scheme, dates), unlikely):
            faulty = rows[fault.broken & ~self.has_problem[rows]]
            self._reject(faulty, join([_LABELS[fault.name], fault.cure], ": "))
        return np.asarray(rows[~self.has_problem[rows]])

    def value(self, scheme: Scheme, rows: Ints) -> None:
        inputs = self.inputs
        pay = growing(self.income[rows], self.income_year[rows], self.income_growth[rows])
        careers = assemble(scheme, inputs.economy, self.dates.of_rows(rows), pay)
        members = members_of(careers, Particulars(self.military_months[rows], readings=inputs.readings))
        entitlement = members.entitlement()
        figures = valuation.figures(inputs, valuation.lifetime(inputs, entitlement, self.sex[rows]))
        for name, column in self.figures.items():
            column[rows] = figures[name]
        not_yet_in = Caveat(self.dates.first_month[rows] // 12 > inputs.price_year + 1, _NOT_YET_IN)
        very_high = Caveat(self.income[rows] >= _LIKELY_YEARLY, _VERY_HIGH)
        self.notes[rows] = _notes([*valuation.caveats(members, entitlement), not_yet_in, very_high])
        self._reject(rows[valuation.outside_the_table(inputs, entitlement)], valuation.OUTSIDE_THE_TABLE)

    def _reject(self, rows: Ints, note: Text) -> None:
        self.has_problem[rows] = True
        self.notes[rows] = note
        for column in self.figures.values():
            column[rows] = np.nan


def roster_table(inputs: Inputs) -> pd.DataFrame:
    roster = Roster(inputs)
    count = len(inputs.roster)
    done = 0
    for scheme in SCHEMES.values():
        rows = roster.possible(scheme)
        for batch in batches(roster.dates.of_rows(rows)):
            roster.value(scheme, rows[batch])
            done += len(batch)
            progress.report(_VALUING, done / count)
    benefit = np.where(roster.figures["pension_monthly"] > 0, "pension", "lump_sum")
    return pd.DataFrame(
        {
            "row": np.arange(1, count + 1),
            "outcome": np.where(roster.has_problem, "problem", benefit),
            # Someone known only by a number has that for a name.
            "name": inputs.roster["name"]
            .where(inputs.roster["name"].notna(), inputs.roster["staff_number"])
            .to_numpy(),
            "scheme": inputs.roster["scheme"].to_numpy(),
            **roster.figures,
            "note": roster.notes,
            "staff_number": inputs.roster["staff_number"].to_numpy(),
        }
    )


def _coded(values: "pd.Series[Any]", convert: Callable[[Any], int]) -> Ints:
    """Convert each distinct value once. A blank, whose row already has a problem, becomes 0."""
    codes, distinct = pd.factorize(values)
    return np.array([*map(convert, distinct), 0], dtype=np.int64)[codes]


def _notes(caveats: Sequence[Caveat]) -> NDArray[np.object_]:
    """Each member's caveats in one note. Few combinations occur, so each is worded once."""
    bits = 2 ** np.arange(len(caveats))
    combinations, which = np.unique(bits @ np.array([caveat.concerned for caveat in caveats]), return_inverse=True)
    worded = [
        join((caveat.text for bit, caveat in zip(bits, caveats, strict=True) if combination & bit), " ")
        for combination in combinations
    ]
    return np.array(worded, dtype=object)[which]
