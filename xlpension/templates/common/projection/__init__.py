"""What the three schemes' projections share: assumptions, scenarios, and the way from people to a fund."""
