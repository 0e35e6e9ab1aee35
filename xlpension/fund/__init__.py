"""A pension scheme as a whole: its people, cash flows, reserve, indicators and targets."""
