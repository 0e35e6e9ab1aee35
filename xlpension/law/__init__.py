"""Statutory figures and the benefit rules of each scheme."""

import datetime as dt

KNOWN_THROUGH = dt.date(2026, 6, 8)
