"""A graph's description, drawing, names and coloring by hand, kept in DIMACS comment lines.

c coloring-ants 1
c description TEXT
c position VERTEX X Y
c region VERTEX X Y X Y X Y ...
c name VERTEX TEXT
c color VERTEX COLOR
"""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

MARKER = "coloring-ants"
VERSION = 1
MOST_HAND_COLORS = 160
_FARTHEST = 1e100
_UNWRITABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")


@dataclass(frozen=True, eq=False)
class HandColored(Graph):
    """A graph with its user's own coloring, which no algorithm reads."""

    colors: Array = field(kw_only=True, repr=False)  # from 0; −1 is uncolored


def label_from(text: str) -> int | str:
    """A name as it is stored: one line, and a number if it is written as one."""
    name = " ".join(_UNWRITABLE.sub(" ", text).split())
    return int(name) if _NUMBER.fullmatch(name) else name


def _names_of(graph: Graph) -> dict[int, int | str]:
    """The names that differ from the vertices' numbers; none if some would be lost or alike."""
    if graph.labels == range(1, graph.vertex_count + 1):
        return {}
    names = [label_from(str(label)) for label in graph.labels]
    if "" in names or len(set(names)) < len(names):
        return {}
    return {vertex: name for vertex, name in enumerate(names, 1) if name != vertex}


def comments_of(graph: Graph) -> Iterator[str]:
    names = _names_of(graph)
    colors = graph.colors.tolist() if isinstance(graph, HandColored) else []
    if graph.description or graph.positions is not None or names or colors:
        yield f"c {MARKER} {VERSION}"
    for line in graph.description.splitlines():
        yield f"c description {line}".rstrip()
    if graph.positions is not None:
        for vertex, position in enumerate(graph.positions, 1):
            yield f"c position {vertex} {_spelled(position)}"
        for vertex, region in enumerate(() if graph.regions is None else graph.regions, 1):
            yield f"c region {vertex} {_spelled(region)}"
    yield from (f"c name {vertex} {name}" for vertex, name in names.items())
    for vertex, color in enumerate(colors, 1):
        if color >= 0:
            yield f"c color {vertex} {color + 1}"


def _spelled(points: Array) -> str:
    return " ".join(repr(float(number)).removesuffix(".0") for number in np.ravel(points))


class Drawing:
    """Collects the comments. They are still comments: a fault costs the drawing, not the graph."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self._active = False
        self._description: list[str] = []
        self._shapes: dict[str, dict[int, list[float]]] = {"position": {}, "region": {}}
        self._damaged_line = 0
        # The vertex, the value and the line of each.
        self._marks: dict[str, list[tuple[int | str, int | str, int]]] = {"name": [], "color": []}

    def take(self, comment: str, line: int) -> None:
        """Read a comment, given without its `c`."""
        key, rest = [*comment.split(None, 1), "", ""][:2]
        key = key.lower()
        if key == MARKER and rest.strip().isdecimal():
            self._active = rest.strip() == str(VERSION)
            if not self._active and not self.notes:
                self.notes.append("The drawing is ignored: a newer Coloring Ants wrote it.")
        elif self._active and key == "description":
            self._description.append(rest.strip())
        elif self._active and key in self._marks:
            vertex, value = [*rest.split(None, 1), "", ""][:2]
            self._marks[key].append((label_from(vertex), label_from(value), line))
        elif self._active and key in self._shapes and not self._take_shape(key, rest.split()):
            self._damaged_line = self._damaged_line or line

    def graph(self, name: str, numbers: range, pairs: Array, weights: Array | None) -> Graph:
        """The graph with all that the comments say of it. `numbers` are the file's vertices."""
        labels, extras = self._labels(numbers), self._extras(numbers)
        if marked := self._marked("color", numbers):
            colors = np.full(len(numbers), -1, np.int32)
            colors[list(marked)] = np.array(list(marked.values())) - 1
            return HandColored.from_pairs(name, labels, pairs, weights, colors=colors, **extras)
        return Graph.from_pairs(name, labels, pairs, weights, **extras)

    def _marked(self, key: str, numbers: range) -> dict[int, int | str]:
        """The names or the colors, by each vertex's index."""
        marked = {}
        for vertex, value, line in self._marks[key]:
            sound = value != "" if key == "name" else value in range(1, MOST_HAND_COLORS + 1)
            if isinstance(vertex, str) or vertex not in numbers or not sound:
                self.notes.append(f"The {key}s are ignored: line {line} is damaged.")
                return {}
            marked[vertex - numbers.start] = value
        return marked

    def _labels(self, numbers: range) -> Sequence[Hashable]:
        if not (names := self._marked("name", numbers)):
            return numbers
        labels = [names.get(index, number) for index, number in enumerate(numbers)]
        if len(set(labels)) == len(labels):
            return labels
        self.notes.append("The names are ignored: two vertices have the same one.")
        return numbers

    def _extras(self, labels: range) -> dict[str, Any]:
        extras: dict[str, Any] = {"description": "\n".join(self._description)}
        positions, regions = self._shapes.values()
        if self._damaged_line:
            self.notes.append(f"The drawing is ignored: line {self._damaged_line} is damaged.")
        elif _covers(positions, labels) and (not regions or _covers(regions, labels)):
            extras["positions"] = np.array([positions[label] for label in labels])
            if regions:
                extras["regions"] = [np.reshape(regions[label], (-1, 2)) for label in labels]
        elif positions or regions:
            self.notes.append("The drawing is ignored: its vertices are not those of the graph.")
        return extras

    def _take_shape(self, key: str, words: list[str]) -> bool:
        try:
            vertex, numbers = int(words[0]), [float(word) for word in words[1:]]
        except (ValueError, IndexError):
            return False
        self._shapes[key][vertex] = numbers
        corners, odd = divmod(len(numbers), 2)
        whole = not odd and (corners == 1 if key == "position" else corners >= 3)
        return whole and all(abs(number) < _FARTHEST for number in numbers)


def _covers(shapes: dict[int, list[float]], labels: range) -> bool:
    return 0 < len(shapes) == len(labels) and all(label in shapes for label in labels)
