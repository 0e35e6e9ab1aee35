"""Arguments that several topics share."""

from typing import Annotated

import numpy as np

from xlpension.actuarial import Floats
from xlpension.actuarial.interest import Timing
from xlpension.errors import no_answer
from xlpension.formulas._arguments import Series, Word, YearlyRate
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


def nonzero(name: str, divisor: Floats) -> Floats:
    if np.any(divisor == 0):
        no_answer(name, "It comes to zero, so there is nothing to divide by.", "값이 0이어서 나눌 수 없습니다.")
    return divisor
