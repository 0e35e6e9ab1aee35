"""One member: careers, benefits and what they are worth."""
