"""What every template that values a fund shares."""
