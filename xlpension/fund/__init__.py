"""A pension fund as a whole: its roll-forward, indicators and targets."""
