"""What describes a member, on the Inputs sheet and in the roster alike."""

from dataclasses import replace

from xlpension.schema.kinds import Choice, Date, Kind, Number, Rate, Year
from xlpension.templates.common.people import A_YEAR, MONTHS, WON, WON_AMOUNT
from xlpension.templates.member_statement.roster import DATE_LABELS
from xlpension.text import Text
from xlpension.workbook.spec import Column

SCHEMES = Choice(
    labels={
        "civil_service": Text("civil service", "공무원연금"),
        "teacher": Text("teacher", "사학연금 교원"),
        "school_staff": Text("school staff", "사학연금 직원"),
        "national": Text("National", "국민연금"),
        "national_regional": Text("National regional", "국민연금 지역"),
    },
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
NAME = Column("name", Text("Name", "이름"), Kind("@", 16), blank=None, aliases=("성명", "사번", "id", "member"))
SCHEME = Column("scheme", Text("Scheme", "제도"), SCHEMES, aliases=("연금", "연금 종류"))
BIRTH = Column("birth_date", DATE_LABELS["birth_date"], Date(), aliases=("birth", "출생일"))
ENTRY = Column("entry_date", DATE_LABELS["entry_date"], Date(), aliases=("entry", "임용일", "입사일"))
EXIT = Column(
    "exit_date",
    DATE_LABELS["exit_date"],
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
INCOME_YEAR = Column("income_year", Text("Year of that income", "소득 기준연도"), Year(low=1960, high=2150))
GROWTH = Column(
    "income_growth",
    Text("Growth of own income", "본인 소득 증가율"),
    Rate(low=-0.1, high=0.2),
    A_YEAR,
    Text("Before and after that year, promotions included.", "그 해의 전후에 적용하며 승진·승급을 포함합니다."),
)
MILITARY = Column(
    "military_months",
    Text("Military service", "군복무 기간"),
    Number("0", 10, 0, 60),
    MONTHS,
    Text(
        "Civil service and teachers: bought in on entry. National: credited, if served by age 22.",
        "공무원·사학연금: 임용한 해에 산입. 국민연금: 22세에 전역한 것으로 보고 크레딧 적용.",
    ),
)
