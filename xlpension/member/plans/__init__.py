"""Workplace retirement plans: defined benefit (DB) against defined contribution (DC)."""
