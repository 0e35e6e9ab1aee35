"""How values are declared: their kinds, labels, ranges and defaults. Formulas and templates share it."""
