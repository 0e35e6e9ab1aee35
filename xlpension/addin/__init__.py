"""The Excel add-in: its VBA and ribbon, building the .xlam, and the entry points that Excel calls."""
