"""Many members, one result row each. A bad row gets its problem as its note, and stops no other."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from xlpension import progress
from xlpension.actuarial import Floats, Ints
from xlpension.actuarial.mortality import SEXES
from xlpension.law import months
from xlpension.law.contributions import NATIONAL, TABLES, Scheme
from xlpension.member import validity
from xlpension.member.careers import Careers, batches, growing
from xlpension.templates.member_statement import valuation
from xlpension.templates.member_statement.inputs import Inputs
from xlpension.text import Text, join

FIGURES = (
    *(
        "service_years",
        "start_age",
        "start_year",
        "pension_monthly",
        "pension_today",
        "lump_sum",
        "retirement_allowance",
    ),
    *("replacement_average", "replacement_final", "benefit_ratio", "member_benefit_ratio", "internal_rate"),
    *("net_wealth", "break_even_age"),
)
DATE_LABELS = {
    "birth_date": Text("Date of birth", "생년월일"),
    "entry_date": Text("Date of entry", "가입일"),
    "exit_date": Text("Date of leaving", "퇴직일"),
}


def _coded(values: "pd.Series[Any]", convert: Callable[[Any], int]) -> Ints:
    codes, distinct = pd.factorize(values)
    return np.array([*map(convert, distinct), 0], dtype=np.int64)[codes]


def roster_table(inputs: Inputs, roster: pd.DataFrame) -> pd.DataFrame:
    birth = _coded(roster["birth_date"], months.of_date)
    first = _coded(roster["entry_date"], months.of_date)
    last = _coded(roster["exit_date"], months.last_served)
    sex = _coded(roster["sex"], SEXES.index)
    income = roster["monthly_income"].to_numpy(np.float64)
    military = roster["military_months"].to_numpy(np.float64)
    income_year = roster["income_year"].fillna(inputs.price_year).to_numpy(np.int64)
    growth = roster["income_growth"].fillna(inputs.income_growth).to_numpy(np.float64)
    notes = roster["problem"].to_numpy(object, copy=True)
    bad = roster["problem"].notna().to_numpy(copy=True)
    results = np.full((len(FIGURES), len(roster)), np.nan)
    done = 0
    for scheme in TABLES:
        rows = np.flatnonzero((roster["scheme"] == scheme).to_numpy())
        for name, broken, cure in validity.faults(scheme, birth[rows], first[rows], last[rows]):
            found = rows[broken & ~bad[rows]]
            notes[found] = join([DATE_LABELS[name], cure], ": ")
            bad[found] = True
        rows = rows[~bad[rows]]
        for batch in map(rows.take, batches(first[rows], last[rows])):
            careers = Careers(
                birth[batch], first[batch], last[batch], growing(income[batch], income_year[batch], growth[batch])
            )
            results[:, batch], notes[batch], bad[batch] = _value(inputs, scheme, careers, sex[batch], military[batch])
            done += len(batch)
            progress.report(Text("Valuing the roster", "명부를 계산하는 중"), done / len(roster))
    return pd.DataFrame(
        {
            "row": np.arange(1, len(roster) + 1),
            "outcome": np.where(
                bad, "problem", np.where(results[FIGURES.index("pension_monthly")] > 0, "pension", "lump_sum")
            ),
            "name": roster["name"].to_numpy(),
            "scheme": roster["scheme"].to_numpy(),
            **dict(zip(FIGURES, results, strict=True)),
            "note": notes,
        }
    )


def _value(inputs: Inputs, scheme: Scheme, careers: Careers, sex: Ints, military: Floats) -> tuple[Floats, Any, Any]:
    careers = careers if scheme in NATIONAL else careers.as_remuneration(inputs.economy.law)
    owed = valuation.members_of(inputs, scheme, careers, military).entitlement()
    figures = valuation.figures(inputs, valuation.lifetime(inputs, owed, sex))
    concerned, texts = zip(*valuation.caveats(inputs, scheme, careers, owed), strict=True)
    kinds, which = np.unique(2 ** np.arange(len(texts)) @ np.array(concerned), return_inverse=True)
    notes = np.array(
        [join((text for bit, text in enumerate(texts) if kind >> bit & 1), " ") for kind in kinds], dtype=object
    )
    outside = valuation.outside_the_table(inputs, owed)
    results = np.where(outside, np.nan, [figures[name] for name in FIGURES])
    return results, np.where(outside, np.array(valuation.OUTSIDE_THE_TABLE, dtype=object), notes[which]), outside
