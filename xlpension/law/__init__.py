"""Statutory figures and the benefit rules of each scheme."""
