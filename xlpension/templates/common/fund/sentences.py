"""What every fund's Summary says."""

from typing import Any

import pandas as pd

from xlpension.schema.columns import Tables
from xlpension.text import NOTHING, Text, join


def verdict(scenario: Text, row: "pd.Series[Any]", last_year: int) -> Text:
    return join([scenario, _fate(row, last_year)], ": ")


def overflow(tables: Tables, shown: int) -> Text:
    more = Text("Further scenarios are on the By scenario sheet.", "나머지 시나리오는 시나리오별 결과 시트에 있습니다.")
    return more if len(tables["summary"]) > shown else NOTHING


def with_rates(tables: Tables) -> pd.DataFrame:
    rates = tables["required_rates"].pivot(index="scenario", columns="target", values="required_rate")
    return with_never(tables["summary"]).join(rates, on="scenario")


def _fate(row: "pd.Series[Any]", last_year: int) -> Text:
    """One scenario's first deficit and depletion, in words."""
    deficit = row["first_deficit_year"]
    depletion = row["depletion_year"]
    if pd.notna(depletion) and pd.notna(deficit):
        return Text(
            f"the first deficit is in {deficit:.0f} and the fund runs out in {depletion:.0f}.",
            f"{deficit:.0f}년에 수지적자로 돌아서고 {depletion:.0f}년에 기금이 소진됩니다.",
        )
    if pd.notna(depletion):
        return Text(f"the fund is empty in {depletion:.0f}.", f"{depletion:.0f}년에 적립금이 없습니다.")
    if pd.notna(deficit):
        return Text(
            f"the first deficit is in {deficit:.0f}, but the fund lasts beyond {last_year}.",
            f"{deficit:.0f}년에 수지적자로 돌아서지만 {last_year}년까지 기금이 유지됩니다.",
        )
    return Text(f"there is no deficit up to {last_year}.", f"{last_year}년까지 수지적자가 없습니다.")


def with_never(summary: pd.DataFrame) -> pd.DataFrame:
    """A page says "none" where a table leaves the year blank."""
    shown = summary.astype(object)
    for name in ("first_deficit_year", "depletion_year"):
        shown[name] = shown[name].map(lambda year: Text("none", "없음") if pd.isna(year) else year)
    return shown
