"""The `fund_valuation` template."""
