"""Rules that raise pensions in payment."""

from typing import Annotated

import numpy as np

from xlpension.actuarial import Floats
from xlpension.errors import refuse
from xlpension.formulas._arguments import Number, Rate, Word
from xlpension.formulas._declaration import Example, formula
from xlpension.fund import indexation as rules
from xlpension.text import Text

TOPIC = Text("Indexation", "연금액 조정")

Cpi = Annotated[Floats, Rate(Text("Rise in consumer prices", "소비자물가상승률"))]
Floor = Annotated[Floats | None, Rate(Text("The least rise allowed", "조정률 하한"))]
Cap = Annotated[Floats | None, Rate(Text("The largest rise allowed", "조정률 상한"))]


@formula(
    Text(
        "Adjusted CPI: the price rise, cut by a share of the growth in the dependency ratio.",
        "조정 물가상승률: 물가상승률에서 부양률 증가율의 일정 비율을 차감한 연금 조정률.",
    ),
    Example(
        (0.02, 0.26685, 0.25, 1),
        0.01865,
        Text("Teachers' Pension study: 2021, scenario 1", "사학연금 연구: 2021년, 시나리오 1"),
        5e-6,
    ),
)
def adjusted_cpi(
    cpi: Cpi,
    dependency_now: Annotated[
        Floats, Number(Text("Pensioners per active member now", "현재 부양률 (수급자 / 재직자)"), low=0)
    ],
    dependency_before: Annotated[Floats, Number(Text("The same ratio earlier", "이전 부양률"), positive=True)],
    alpha: Annotated[Floats, Number(Text("Share of the ratio's growth that counts", "부양률 증가율 반영 비율"), 0, 10)],
    form: Annotated[
        rules.Form,
        Word(
            Text(
                '"rate": cpi × (1 − αg). "level": (1 + cpi)(1 − αg) − 1',
                '"상승률": cpi × (1 − αg). "수준": (1 + cpi)(1 − αg) − 1',
            ),
            {"rate": "상승률", "level": "수준"},
        ),
    ] = "rate",
    floor: Floor = None,
    cap: Cap = None,
) -> Floats:
    if floor is not None and cap is not None and np.any(floor > cap):
        refuse("floor", "It is above the cap. Lower it.", "하한이 상한보다 큽니다. 하한을 낮추세요.")
    rise = rules.adjusted_cpi(cpi, dependency_now / dependency_before - 1, alpha, form)
    return np.clip(rise, -np.inf if floor is None else floor, np.inf if cap is None else cap)
