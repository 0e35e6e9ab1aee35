"""The whole choice around current law: its tables, and its page."""
