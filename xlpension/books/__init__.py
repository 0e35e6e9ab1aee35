"""Workbooks: their layout, reading their inputs, and writing results to a file or to a live workbook."""
