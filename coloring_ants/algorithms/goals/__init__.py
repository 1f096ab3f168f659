"""What a run improves once its number of colors is settled."""
