"""A scheme's own statement of one member: reading a career's past from it, and writing one for a career."""
