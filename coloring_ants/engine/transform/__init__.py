"""Transformations of the user's problem into the plain graph that a search sees."""
