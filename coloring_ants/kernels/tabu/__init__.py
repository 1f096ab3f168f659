"""TabuCol and its table of conflicts."""
