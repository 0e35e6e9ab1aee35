"""The result tables of the National Pension's projection."""

from xlpension.templates.common.checks import CHECKS
from xlpension.templates.common.projection.results import projection_results
from xlpension.templates.national_pension.tables import SCENARIO
from xlpension.text import Text

RESULTS = (
    *projection_results(
        SCENARIO,
        Text(
            "A member on the mean income for the typical years, which end when contributions do.",
            "의무가입이 끝날 때까지 대표 가입기간 동안 평균소득을 버는 가입자 기준.",
        ),
    ),
    CHECKS,
)
