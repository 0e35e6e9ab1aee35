"""Maintainers' commands. None of this is installed."""
