"""Starts the application: its libraries, its display and its first graph."""
