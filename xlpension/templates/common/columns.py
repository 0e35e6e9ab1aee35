"""Columns that several templates share."""

from xlpension.schema.columns import Column
from xlpension.schema.common import YEAR
from xlpension.schema.kinds import Choice
from xlpension.text import Text

YEAR_LABEL = Text("Year", "연도")
YEAR_COLUMN = Column("year", YEAR_LABEL, YEAR, aliases=("년도", "년", "시점", "회계연도"))

UNIT = Column(
    "unit",
    Text("Unit", "단위"),
    Choice(
        {
            "year": Text("year", "연도"),
            "age": Text("age", "세"),
            "years": Text("years", "년"),
            "rate": Text("rate", "비율"),
            "ratio": Text("ratio", "배수"),
            "amount": Text("amount", "금액"),
            "won": Text("won", "원"),
            "tn_won": Text("tn won", "조 원"),
            "count": Text("count", "수"),
        },
        width=9,
    ),
)
