"""The `national_pension` workbook."""

from pathlib import Path

from xlpension.templates import NAMES
from xlpension.templates.common.projection.scenario import RULES_NOTE
from xlpension.templates.national_pension import pages
from xlpension.templates.national_pension.inputs import Inputs
from xlpension.templates.national_pension.results import RESULTS
from xlpension.templates.national_pension.study import study
from xlpension.text import Text
from xlpension.workbook.spec import Template

TEMPLATE = Template(
    name="national_pension",
    folder=Path(__file__).parent,
    title=NAMES["national_pension"],
    purpose=Text(
        "From population to reserve: what does a reform do to the National Pension's fund, and to each generation?",
        "인구에서 적립금까지 추계해, 개혁안이 국민연금 기금과 각 세대에 미치는 영향을 보여 줍니다.",
    ),
    steps=(
        Text(
            "Add a row to the Scenarios sheet for each reform or shift to compare.",
            "비교할 개혁안이나 가정 변화마다 시나리오 시트에 한 행씩 추가합니다.",
        ),
        Text(
            "To change the assumptions for all, edit the Inputs, Economy, Coverage and Demography sheets.",
            "공통 가정은 입력, 경제 가정, 제도 가정, 인구 가정 시트에서 고칩니다.",
        ),
    ),
    sources=(
        Text(
            "Assumptions: the 5th valuation (2023). Population: Statistics Korea. Benefits: the National Pension Act, "
            "with the same rules as a member's statement.",
            "가정: 제5차 재정계산 (2023년). 인구: 통계청. 급여: 국민연금법에 따르며 개인 명세서와 같은 규칙을 씁니다.",
        ),
        Text(
            "Members' ages and service are not public, so the starting state is synthetic. Ten parameters were fitted "
            "to the 5th valuation's base case. Checks marks each comparison fitted or predicted.",
            "가입자의 나이와 가입기간은 공개되지 않아 기초 상태는 합성 자료입니다. "
            "열 개의 모수를 제5차 재정계산의 기본 가정 결과에 맞췄고, 검증 시트에 적합과 예측을 구분했습니다.",
        ),
        Text(
            "Credits, early and deferred pensions and the earnings test are not projected one by one. "
            "Some income limits and A values before 2011 are unverified or derived.",
            "크레딧, 조기·연기 연금, 소득활동 감액은 따로 추계하지 않습니다. "
            "2011년 이전의 일부 소득 상·하한과 A값은 미확인이거나 역산한 값입니다.",
        ),
        RULES_NOTE,
    ),
    pages=pages.PAGES,
    results=RESULTS,
    inputs=Inputs,
    study=study,
    view=pages.view,
)
