"""Can it be fewer? The search for an answer, and the card that gives it."""
