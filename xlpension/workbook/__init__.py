"""Workbooks: laying them out, reading their inputs, writing their results. It knows no particular template."""
