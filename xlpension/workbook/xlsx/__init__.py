"""Editing an .xlsx or .xlsm in place.

Libraries that load and save a whole workbook drop what they do not model. This rewrites only the sheets that a
run writes to and copies every other part of the file unchanged.
"""
