"""Colorings as files. Colors count from 0 in memory and from 1 in a file; −1 is no color."""

from coloring_ants.graph.colorings.reading import load_coloring, read_coloring
from coloring_ants.graph.colorings.writing import (
    EXTENSIONS,
    check_output,
    check_room,
    write_coloring,
)

__all__ = [
    "EXTENSIONS",
    "check_output",
    "check_room",
    "load_coloring",
    "read_coloring",
    "write_coloring",
]
