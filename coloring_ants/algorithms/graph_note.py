"""An algorithm whose About text goes on to speak of the graph at hand."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.parameters import Value
from coloring_ants.graph.model import Graph


@dataclass(frozen=True, kw_only=True, eq=False)
class AlgorithmWithNote(Algorithm):
    """An algorithm with a function that writes a note about a graph."""

    # From the graph, the parameters and the number of colors sought.
    note: Callable[[Graph, Mapping[str, Value], int], str]
