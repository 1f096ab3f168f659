"""What an algorithm shows of itself besides its coloring."""

from dataclasses import dataclass
from typing import Literal

from coloring_ants.support.arrays import Array


@dataclass(frozen=True)
class Ants:
    """Ants that stand on vertices."""

    paths: Array  # a row an ant: its last vertices, oldest first, with −1 for steps not yet taken
    colors: Array | None = None  # each ant's own color, where it has one
    crowd: Array | None = None  # n × k: ants of each color on each vertex, where all have some


@dataclass(frozen=True)
class Trail:
    """An algorithm's memory. Larger values are stronger, on any scale; 0 or less is none.

    pairs      `values` is n × n
    cells      `values` is n × k, for a vertex and a color
    links      `values` has one number for each row of `ends`, such as an edge's weight
    vertices   `values` has one number for each vertex
    """

    shape: Literal["pairs", "cells", "links", "vertices"]
    label: str  # for the legend: a few words on what a strong value means
    values: Array
    ends: Array | None = None
