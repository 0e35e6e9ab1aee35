"""Sources and subjects that several studies' checks name."""

from xlpension.text import Text

BRIEFING = Text("5th valuation committee, March 2023", "재정추계전문위원회 (2023. 3.)")
NABO = Text("National Assembly Budget Office, 2025", "국회예산정책처 (2025)")
DEFICIT = Text("first deficit year", "수지적자 전환연도")
DEPLETION = Text("depletion year", "기금소진연도")
PENSIONERS = Text("pensioners", "연금 수급자")
SURVIVORS = Text("survivors", "유족연금 수급자")
CONTRIBUTIONS = Text("contributions, tn won", "보험료 수입 (조 원)")
EXPENDITURE = Text("expenditure, tn won", "지출 (조 원)")
GOVERNMENT = Text("Government's long-term outlook (2025)", "정부 제3차 장기재정전망 (2025)")
ON_THE_LATEST_BASIS = Text("Latest basis,", "최근 실적 전제,")


def in_year(year: int, subject: Text) -> Text:
    return Text(f"{year}:", f"{year}년") + subject
