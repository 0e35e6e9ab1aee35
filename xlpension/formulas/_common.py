"""Arguments that several topics share."""

from functools import lru_cache
from typing import Annotated

import numpy as np

from xlpension.actuarial import Floats, Ints
from xlpension.actuarial.interest import Timing
from xlpension.actuarial.mortality import Sex
from xlpension.errors import no_answer
from xlpension.formulas._arguments import Day, Number, Rate, Series, Word, YearlyRate
from xlpension.law.economy import Economy
from xlpension.text import Text

Contributions = Annotated[Floats, Series(Text("Contributions, year by year", "연도별 보험료"), low=0)]
Rates = Annotated[Floats, YearlyRate(Text("Interest rate: one, or one for each year", "이자율: 하나 또는 연도별"))]
FlowTiming = Annotated[
    Timing,
    Word(
        Text('When in the year flows are paid: "start", "middle" or "end"', '현금흐름 시점: "연초", "연중", "연말"'),
        {"start": "연초", "middle": "연중", "end": "연말"},
    ),
]


Year = Annotated[Ints, Number(Text("Calendar year", "연도"), 1960, 2200, whole=True)]
Birth = Annotated[Ints, Day(Text("Date of birth", "생년월일"))]
Entry = Annotated[Ints, Day(Text("Date of entry", "임용일 또는 가입일"))]
Exit = Annotated[
    Ints,
    Day(
        Text("Date of leaving; service counts to the month of the day before", "퇴직일. 그 전날이 속한 달까지 셉니다"),
        leaving=True,
    ),
]
Pension = Annotated[Floats, Number(Text("Monthly pension, in won", "연금월액 (원)"), low=0)]
OwnPension = Annotated[
    Ints,
    Number(
        Text("1 if the survivor draws a pension of their own, or else 0", "유족이 본인 연금을 받으면 1, 아니면 0"),
        0,
        1,
        whole=True,
    ),
]
Wages = Annotated[
    float,
    Rate(
        Text("Assumed general pay raises, after the published years", "실적 이후의 보수·임금 인상률 가정"),
        -0.05,
        0.15,
        single=True,
    ),
]
Prices = Annotated[
    float,
    Rate(Text("Assumed inflation, after the published years", "실적 이후의 물가상승률 가정"), -0.05, 0.15, single=True),
]
OneSex = Annotated[Sex, Word(Text('"male" or "female"', '"남" 또는 "여"'), {"male": "남", "female": "여"})]
HONG = Text("Hong (2015)", "홍원구 (2015)")
SCHEME_WORDS = {"civil_service": "공무원연금", "teacher": "사학연금 교원", "school_staff": "사학연금 직원"}

_ZERO_DIVISOR = Text("It comes to zero, so there is nothing to divide by.", "값이 0이어서 나눌 수 없습니다.")


@lru_cache(maxsize=16)
def economy(wages: float = 0.03, prices: float = 0.02) -> Economy:
    return Economy(prices, wages)


def statute(article: str, korean: str) -> Text:
    return Text(f"From the statute: {article}", f"법령에 따른 값: {korean}")


def nonzero(name: str, divisor: Floats) -> Floats:
    if np.any(divisor == 0):
        no_answer(name, _ZERO_DIVISOR)
    return divisor
