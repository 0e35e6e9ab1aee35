"""The `member_statement` template."""
