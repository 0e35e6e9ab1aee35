"""From cells to typed inputs. One reader serves every table, whether it is in the workbook or in a file."""
