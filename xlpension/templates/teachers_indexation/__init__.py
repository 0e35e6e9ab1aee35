"""The `teachers_indexation` template."""
