"""The `formulas` template."""
