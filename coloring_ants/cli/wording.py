"""Phrases that several commands print."""

from coloring_ants.cli.terminal import plain
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import clashing_pairs
from coloring_ants.support.arrays import Array


def shortfall(target: int | None) -> str:
    """Without a target, only given lists of colors can keep a run from a legal coloring."""
    return "The given colors were not met" if target is None else "--colors was not reached"


def conflict_lines(graph: Graph, colors: Array, most: int | None = None) -> list[str]:
    """An indented line for each pair in conflict."""
    joint = "and" if graph.problem else "-"
    edges, labels = clashing_pairs(graph, colors), graph.labels
    lines = [
        f"  {plain(labels[first])} {joint} {plain(labels[second])} (color {colors[first] + 1})"
        for first, second in edges[:most].tolist()
    ]
    if rest := len(edges) - len(lines):
        lines.append(f"  ... and {rest:,} more; --verify lists all those of an --output file")
    return lines
