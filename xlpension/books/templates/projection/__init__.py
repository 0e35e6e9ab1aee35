"""What the workbooks of the three schemes' projections share."""
