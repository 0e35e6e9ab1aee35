"""The starter workbook: every twin, with an example. It is the only template that holds LAMBDAs."""

from functools import partial
from pathlib import Path

from xlpension.formulas._twins import twinned
from xlpension.schema.inputs import Declared
from xlpension.templates import WORKBOOKS
from xlpension.templates.common.catalogue.examples_sheet import add_examples
from xlpension.templates.common.catalogue.pages import summary_page, view_of
from xlpension.templates.common.catalogue.study import study_of
from xlpension.templates.common.checks import CHECKS
from xlpension.text import Text
from xlpension.workbook.spec import Template

_WHERE = Text(
    "Type =XP. in any cell of this workbook to use them; the Examples sheet has each one live. They need Microsoft "
    "365, Excel 2024 or Excel for the web, and nothing else. Older Excel and LibreOffice have no LAMBDA, and show "
    "an error.",
    "이 통합 문서의 아무 셀에나 =XP.를 입력해 쓰세요. 예제 시트에 모든 함수가 있습니다. Microsoft 365, Excel 2024 "
    "또는 웹용 Excel만 있으면 됩니다. 그 이전의 Excel과 LibreOffice에는 LAMBDA가 없어 오류가 나옵니다.",
)

TEMPLATE = Template(
    name="starter",
    folder=Path(__file__).parent,
    title=WORKBOOKS["starter"],
    purpose=Text(
        "Pension formulas with nothing to install, on Windows, a Mac or the web. They are stored in the workbook "
        "itself.",
        "윈도우, 맥, 웹 어디서나 설치 없이 쓰는 연금 함수입니다. 함수가 통합 문서 안에 들어 있습니다.",
    ),
    steps=(
        Text(
            "Find a formula on the Examples sheet and change its shaded cells.",
            "예제 시트에서 함수를 찾아 색칠된 칸을 고쳐 봅니다.",
        ),
        Text(
            "Add your own sheets to a copy of this workbook, and type the formulas there. Arguments in square "
            "brackets may be left out. Give a range where one value is expected, and you get a result for each.",
            "이 통합 문서의 사본에 시트를 추가하고 함수를 입력합니다. 대괄호 안의 인수는 생략할 수 있고, 값 하나 대신 "
            "범위를 주면 값마다 결과가 나옵니다.",
        ),
    ),
    sources=(
        Text(
            "Rates are fractions: type 4.5% or 0.045. The first cash flow is not discounted.",
            "비율은 4.5% 또는 0.045로 입력합니다. 첫 현금흐름은 할인하지 않습니다.",
        ),
        Text(
            "#VALUE! means a blank, a number typed as text, a value out of range or ranges of different sizes. #NUM! "
            "means that the input has no answer, such as a fund that never runs out.",
            "#VALUE!는 빈 칸, 텍스트로 입력한 숫자, 범위를 벗어난 값 또는 크기가 다른 범위를 뜻합니다. #NUM!은 기금이 "
            "소진되지 않는 경우처럼 답이 없다는 뜻입니다.",
        ),
        Text(
            "Formulas that need the law's tables, a life table or repeated trials are in the add-in only.",
            "법령표, 생명표 또는 반복 계산이 필요한 함수는 추가 기능에만 있습니다.",
        ),
        Text(
            "The values stored in this file were computed in Python. The formulas were tested in two other "
            "calculation engines, and not in Excel itself, so look for PASS on the Examples sheet after recalculating.",
            "저장된 값은 파이썬에서 계산했습니다. 함수는 다른 두 계산 엔진에서 시험했으며 Excel 자체에서는 시험하지 "
            "못했으니, 다시 계산한 뒤 예제 시트에 '통과'가 나오는지 확인하세요.",
        ),
    ),
    pages=(summary_page(WORKBOOKS["starter"]),),
    results=(CHECKS,),
    inputs=Declared,
    study=partial(study_of, twinned()),
    view=partial(view_of, twinned(), _WHERE),
    own_sheets=partial(add_examples, twinned()),
    twins=tuple(twinned()),
)
