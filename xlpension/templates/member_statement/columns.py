"""What describes a member, on the Inputs sheet and in the roster alike."""

from dataclasses import replace

from xlpension.law.schemes import SCHEMES
from xlpension.schema.columns import Column
from xlpension.schema.common import INCOME_GROWTH, MILITARY_MONTHS, WON_AMOUNT
from xlpension.schema.kinds import Choice, Date, Kind, Year
from xlpension.templates.common.people import A_YEAR, MONTHS, WON
from xlpension.text import Text

SCHEME_CHOICE = Choice(
    {name: scheme.label for name, scheme in SCHEMES.items()},
    also={
        "공무원": "civil_service",
        "사학연금": "teacher",
        "교원": "teacher",
        "teachers": "teacher",
        "국민연금 사업장": "national",
        "national pension": "national",
    },
    width=17,
)
NAME = Column(
    "name", Text("Name", "이름"), Kind(format="@", width=16), blank=None, aliases=("성명", "사번", "id", "member")
)
SCHEME = Column("scheme", Text("Scheme", "제도"), SCHEME_CHOICE, aliases=("연금", "연금 종류"))
BIRTH = Column("birth_date", Text("Date of birth", "생년월일"), Date(), aliases=("birth", "출생일"))
ENTRY = Column("entry_date", Text("Date of entry", "가입일"), Date(), aliases=("entry", "임용일", "입사일"))
EXIT = Column(
    "exit_date",
    Text("Date of leaving", "퇴직일"),
    Date(),
    note=Text("Service counts to the month of the day before.", "퇴직 전날이 속한 달까지 셉니다."),
    aliases=("exit", "퇴직예정일", "퇴사일"),
)
INCOME = Column(
    "monthly_income",
    Text("Monthly income", "기준소득월액"),
    replace(WON_AMOUNT, low=10_000, high=1e9),
    WON,
    Text(
        "Taxable pay with allowances and bonuses, over 12; not basic pay alone.",
        "수당과 상여를 포함한 과세소득의 월평균. 봉급만이 아닙니다.",
    ),
    aliases=("income", "월소득", "소득월액", "월급여"),
)
INCOME_YEAR = Column("income_year", Text("Year of that income", "소득 기준연도"), Year(1960, 2150))
GROWTH = Column(
    "income_growth",
    Text("Growth of own income", "본인 소득 증가율"),
    INCOME_GROWTH,
    A_YEAR,
    Text("Before and after that year, promotions included.", "그 해의 전후에 적용하며 승진·승급을 포함합니다."),
)
MILITARY = Column(
    "military_months",
    Text("Military service", "군복무 기간"),
    MILITARY_MONTHS,
    MONTHS,
    Text(
        "Civil service and teachers: bought in on entry. National: credited, if served by age 22.",
        "공무원·사학연금: 임용한 해에 산입. 국민연금: 22세에 전역한 것으로 보고 크레딧 적용.",
    ),
)
