"""The benefit rules of the National Pension."""
