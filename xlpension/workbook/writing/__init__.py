"""Writing into a workbook. Every write is planned and checked before the first one happens."""
