"""Annealing of a timetable, so that exams that share students lie far apart."""
