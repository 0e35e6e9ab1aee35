"""The `civil_service` template."""
