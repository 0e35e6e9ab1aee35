"""The user's own members: their table, by single ages or in bands, and what it says of each sex and age."""

import math
import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from xlpension import parsing
from xlpension.actuarial import Floats, ratio
from xlpension.actuarial.mortality import LAST_AGE, SEXES
from xlpension.errors import refuse
from xlpension.fund.cohorts import start
from xlpension.fund.cohorts.dynamics import FIRST_AGE, LAST_MEMBER_AGE
from xlpension.schema.columns import Column, InputTable, OtherForm
from xlpension.schema.common import COUNT, FEMALE, MALE, whole
from xlpension.schema.kinds import Choice, Kind
from xlpension.templates.common.people import AGE, SEX
from xlpension.templates.common.projection.tables import STATE_COLUMNS
from xlpension.text import Text

_BOTH = "both"
_ONE_AGE = whole(FIRST_AGE, LAST_AGE)
_BETWEEN = re.compile(r"(\d+)(?:[~∼〜–-]|to|이상)[~∼〜–-]?(\d+)(미만|이하)?")
_DECADE = re.compile(r"(\d0)(?:대|s)")
_FROM = re.compile(r"(\d+)(?:대?이상|\+|~|andover|orover)")
_UP_TO = re.compile(r"(?:under|<)(\d+)|(\d+)(미만|이하)")
# Outside these, a unit was lost.
_LEAST_WON = {"mean_income": 100_000, "mean_pension": 10_000, "mean_survivor_pension": 10_000}
_MOST_TIMES = 100
_FEWEST_TO_COMPARE = 1000

_NO_FIGURES = Text(
    "There are ages here, but no figure. Give the paying members, or a column each for men and women.",
    "나이만 있고 수치가 없습니다. 납부 중인 가입자 열이나 남녀 두 열을 입력하세요.",
)
_NOT_IN_WON = Text(
    "This is too small for won a month. If it is in 10,000 won, write (만원) in the heading.",
    "원 단위의 월액으로 보기에 너무 작습니다. 만 원 단위라면 머리글에 (만원)을 적으세요.",
)
_NOT_THIS_SCHEME = Text(
    "This column adds up to {given:,.0f} people, where the scheme has about {modelled:,.0f} of those ages. If it is in "
    "thousands, write (thousands) in the heading.",
    "이 열의 합계는 {given:,.0f}명인데 제도의 해당 나이 인원은 약 {modelled:,.0f}명입니다. 천 명 단위라면 머리글에 "
    "(천 명)을 적으세요.",
)
_BACKWARDS = Text(
    f"Type an age from {FIRST_AGE} to {LAST_AGE}, or a band such as 30~34 or 60+.",
    f"{FIRST_AGE}~{LAST_AGE}세의 나이나 30~34, 60세 이상 같은 구간을 입력하세요.",
)
_OVERLAP = Text(
    "An earlier row covers some of these people. Give each sex and age once, and leave out totals.",
    "앞의 행과 겹칩니다. 성별·나이마다 한 번만 입력하고 합계는 빼세요.",
)
_OUTSIDE_MEMBER_AGES = Text(
    f"Members serve from age {FIRST_AGE} to {LAST_MEMBER_AGE}. Correct this row.",
    f"가입 기간은 {FIRST_AGE}세부터 {LAST_MEMBER_AGE}세까지입니다. 이 행을 고치세요.",
)


@dataclass(frozen=True, kw_only=True)
class Ages(Kind):
    """One age, read as a number, or a band, read as "30~34" or "60+"."""

    def parse(self, cell: object, date1904: bool) -> Any:
        text = re.sub(r"[\s세만]", "", parsing.tidy(cell).lower().replace("미만", "<")) if isinstance(cell, str) else ""
        text = re.sub(r"(?<=\d)<", "미만", text)
        if found := _FROM.fullmatch(text):
            return f"{self._band(int(found[1]), LAST_AGE)[0]}+"
        if found := _BETWEEN.fullmatch(text):
            first, last = self._band(int(found[1]), int(found[2]) - (found[3] == "미만"))
        elif found := _DECADE.fullmatch(text):
            first, last = self._band(int(found[1]), int(found[1]) + 9)
        elif found := _UP_TO.fullmatch(text):
            first, last = self._band(0, int(found[1] or found[2]) - (found[3] != "이하"))
        else:
            return _ONE_AGE.parse(cell, date1904)
        return first if first == last else f"{first}~{last}"

    @staticmethod
    def _band(first: int, last: int) -> tuple[int, int]:
        if not max(first, FIRST_AGE) <= last <= LAST_AGE:
            refuse("", _BACKWARDS)
        return max(first, FIRST_AGE), last


def _by_sex(wide: pd.DataFrame) -> pd.DataFrame:
    halves = [pd.DataFrame({"sex": sex, "age": wide["age"], "active": wide[sex]}) for sex in SEXES]
    return pd.concat(halves).reindex(columns=[column.name for column in STATE_COLUMNS])


assert isinstance(SEX.kind, Choice)
_SEX_OR_BOTH = replace(
    SEX, kind=replace(SEX.kind, labels={**SEX.kind.labels, _BOTH: Text("both", "남녀")}), blank=_BOTH
)
_AGES = replace(
    AGE, kind=Ages(format="0", width=10), fallbacks=(*AGE.fallbacks, "연령대", "연령 구간", "연령별", "구분")
)
_ACTIVE = replace(
    STATE_COLUMNS[2], fallbacks=("재직자", "재직자 수", "가입자", "가입자 수", "인원", "인원수", "members")
)
MEMBERS = InputTable(
    Text("Own members", "사용자 가입자 자료"),
    Text(
        "Optional: your own figures for 1 January of the year on the Inputs sheet, by age or in bands such as 30~34 "
        "and 60+. The sex may be both. Blank cells stay synthetic, and so does the shape within a band. The number "
        "of members, and so contributions, follow your figures from then on.",
        "선택 사항: 입력 시트에 적은 해 1월 1일의 실제 자료. 나이별로, 또는 30~34, 60세 이상 같은 구간으로 입력합니다. "
        "성별은 남녀 합계도 됩니다. 빈 칸과 구간 안의 분포는 합성 자료를 쓰며, 이후의 가입자 수와 보험료도 이 "
        "자료를 따릅니다.",
    ),
    (_SEX_OR_BOTH, _AGES, _ACTIVE, *STATE_COLUMNS[3:]),
    other_forms=(
        OtherForm(
            (
                _AGES,
                Column("male", MALE, COUNT, aliases=("남", "남성", "men"), counts="people"),
                Column("female", FEMALE, COUNT, aliases=("여", "여성", "women"), counts="people"),
            ),
            _by_sex,
            Text("The men and women were taken as paying members.", "남녀 인원을 납부 중인 가입자로 보았습니다."),
        ),
    ),
    keys=("sex", "age"),
    may_be_empty=True,
    background=True,
)


@dataclass(frozen=True)
class Cover:
    """The user's members over the model's own: by (sex, age), and in all."""

    by_age: Floats | float = 1.0
    in_all: float = 1.0

    @classmethod
    def between(cls, modelled: Floats, given: Floats) -> "Cover":
        by_age = np.nan_to_num(ratio(given, modelled), nan=1.0)
        return cls(by_age, float(np.nan_to_num(ratio(given.sum(), modelled.sum()), nan=1.0)))


def _edges(table: pd.DataFrame) -> pd.DataFrame:
    """A band with no end runs up to the next one of its sex, as in tables that give only where each begins."""
    texts = [str(age) if isinstance(age, str) else f"{age:.0f}" for age in table["age"]]
    firsts = np.array([int(re.split("[~+]", text)[0]) for text in texts])
    lasts = []
    for text, first, sex in zip(texts, firsts, table["sex"], strict=True):
        later = firsts[(firsts > first) & (table["sex"] == sex).to_numpy()]
        lasts.append(later.min(initial=LAST_AGE + 1) - 1 if text.endswith("+") else int(text.split("~")[-1]))
    return table.assign(age=firsts, last_age=lasts)


def given(table: pd.DataFrame, synthetic: start.Snapshot) -> start.Snapshot:
    if table[list(synthetic)].isna().all(axis=None):
        refuse("members", _NO_FIGURES)
    table = _edges(table)
    taken = {name: np.zeros_like(values, dtype=bool) for name, values in synthetic.items()}
    for number, row in enumerate(table.to_dict("records")):
        if row["active"] > 0 and row["age"] > LAST_MEMBER_AGE:
            refuse("members", _OUTSIDE_MEMBER_AGES, row=number, column="active")
        if row["mean_service"] > row["last_age"] - FIRST_AGE:
            refuse("members", _OUTSIDE_MEMBER_AGES, row=number, column="mean_service")
        cells = start.cells_of(row["sex"], row["age"], row["last_age"])
        for name in (name for name in taken if not math.isnan(row[name])):
            if taken[name][cells].any():
                refuse("members", _OVERLAP, row=number, column="age")
            taken[name] |= cells
        for name in (name for name, least in _LEAST_WON.items() if 0 < row[name] < least):
            refuse("members", _NOT_IN_WON, row=number, column=name)
    for name in ("active", "pensioners"):
        modelled = synthetic[name][taken[name]].sum()
        if modelled > _FEWEST_TO_COMPARE and not 1 / _MOST_TIMES < table[name].sum() / modelled < _MOST_TIMES:
            cure = _NOT_THIS_SCHEME.format(given=table[name].sum(), modelled=modelled)
            refuse("members", cure, row=int(table[name].notna().argmax()), column=name)
    return start.from_table(table, synthetic)
