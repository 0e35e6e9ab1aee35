"""The `db_vs_dc` template."""
