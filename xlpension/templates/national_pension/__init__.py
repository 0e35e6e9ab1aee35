"""The `national_pension` template."""
