"""What a run improves once its number of colors is settled."""

STAGES = 400  # into which a run divides what is left of its limit
