"""A colony of our own, whose ants improve their colorings by TabuCol."""
