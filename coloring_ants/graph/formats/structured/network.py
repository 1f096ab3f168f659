"""Collects the nodes and edges that a reader finds, and says what is dropped."""

import math
import re
from array import array
from collections.abc import Mapping, Sequence
from itertools import repeat

import numpy as np

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.notes import DIRECTIONS, WEIGHTS, loop_notes
from coloring_ants.graph.limits import MAX_EDGES, MAX_VERTICES, check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

MAX_DEPTH = 100
TOO_DEEP = f"it is nested deeper than the limit of {MAX_DEPTH} levels"
SEVERAL = "a second graph begins here; save each graph in a file of its own"

_FARTHEST = 1e100
_SERIAL = re.compile(r"n?[0-9]+(::n[0-9]+)*|[0-9]+\.0+")


class Network:
    """Vertices come in the order in which the file declares them."""

    def __init__(self, content: Content, labels_are_names: bool = False) -> None:
        self.content, self.labels_are_names = content, labels_are_names
        self.ids: dict[str, int] = {}
        self.colors: dict[int, tuple[str, int | None]] = {}  # as written, and the line
        self.directed = False
        self.notes: list[str] = []
        self._labels: dict[int, str] = {}
        self._places: dict[int, Sequence[object]] = {}
        self._ends = array("i")
        self._weights = array("d")  # up to the last edge whose weight is not 1
        self._early: list[tuple[str, str, int | None, object]] = []  # edges before their nodes

    @property
    def edge_count(self) -> int:
        return len(self._ends) // 2

    def vertex(self, name: str) -> int:
        vertex = self.ids.setdefault(name, len(self.ids))
        if vertex >= MAX_VERTICES:
            check_size(self.content.where, len(self.ids))
        return vertex

    def declare(self, name: object, line: int | None) -> int:
        if not isinstance(name, str):
            raise self.content.error("a node has no id", line)
        if name in self.ids:
            raise self.content.error(f"two nodes have the id {quoted(name)}", line)
        return self.vertex(name)

    def describe(self, vertex: int, facts: Mapping[str, object], line: int | None) -> None:
        """Take a node's name, place and color from its attributes, whose keys are lowercase."""
        label = facts.get("name") or facts.get("label")
        if isinstance(label, str) and label.strip():
            self._labels[vertex] = label
        place = (facts["x"], facts.get("y")) if "x" in facts else facts.get("pos")
        if isinstance(place, str):
            place = place.strip("()[]! ").replace(",", " ").split()
        if isinstance(place, list | tuple):
            self._places[vertex] = place[:2]
        if isinstance(color := facts.get("color_number", facts.get("color")), str):
            self.colors[vertex] = color, line

    def link(self, source: object, target: object, line: int | None, weight: object) -> None:
        if not isinstance(source, str) or not isinstance(target, str):
            raise self.content.error("an edge lacks its source or its target", line)
        if source in self.ids and target in self.ids:
            self._ends.extend((self.ids[source], self.ids[target]))
            self.weigh(weight, self.edge_count - 1)
        else:
            self._early.append((source, target, line, weight))

    def join(self, sources: Sequence[int], targets: Sequence[int]) -> None:
        """An edge from each source to each target."""
        if (count := self.edge_count + len(sources) * len(targets)) > MAX_EDGES:
            check_size(self.content.where, 0, count)
        if len(sources) == len(targets) == 1:
            self._ends.extend((sources[0], targets[0]))
        elif sources and targets:
            pairs = np.empty((len(sources), len(targets), 2), np.intc)
            pairs[..., 0], pairs[..., 1] = np.array(sources)[:, None], targets
            self._ends.frombytes(pairs.data.cast("B"))

    def weigh(self, weight: object, first: int) -> None:
        """Give a weight to the edges from `first` on. What is not a number counts as 1."""
        if weight is None:
            return
        try:
            number = float(str(weight).replace(",", "."))
        except ValueError:
            return
        if number != 1 and math.isfinite(number):
            self._weights.extend(repeat(1.0, first - len(self._weights)))
            self._weights.extend(repeat(number, self.edge_count - first))

    def names(self) -> list[str]:
        """The labels if ids are mere serial numbers and each node has its own; else the ids."""
        labels = [self._labels.get(vertex) for vertex in range(len(self.ids))]
        usable = None not in labels and len(set(labels)) == len(labels)
        if usable and (self.labels_are_names or all(map(_SERIAL.fullmatch, self.ids))):
            return [str(label) for label in labels]
        return list(self.ids)

    def graph(self) -> Graph:
        for source, target, line, weight in self._early:
            for end in source, target:
                if end not in self.ids:
                    raise self.content.error(
                        f"an edge ends at {quoted(end)}, which is no node", line
                    )
            self.link(source, target, line, weight)
        names, pairs = self.names(), np.frombuffer(self._ends, np.intc).reshape(-1, 2)
        notes = [*self.content.encoding_notes, *self.notes, *loop_notes(names, pairs)]
        notes += [DIRECTIONS] * (self.directed and len(pairs) > 0)
        weights = None
        if self._weights:
            weights = np.ones(len(pairs))
            weights[: len(self._weights)] = self._weights
            notes.append(WEIGHTS)
        if names != list(self.ids) and not self.labels_are_names:
            notes.append("The vertices are named by their labels, since their ids only count them.")
        elif any(names[vertex] != label for vertex, label in self._labels.items()):
            notes.append("The vertices are named by their ids; the nodes' labels are ignored.")
        positions = self._positions()
        if positions is None and self._places:
            notes.append("The coordinates are ignored, since not every node has two numbers.")
        name = self.content.name
        return Graph.from_pairs(
            name, names, pairs, weights, positions=positions, notes=tuple(notes)
        )

    def _positions(self) -> Array | None:
        try:
            places = np.array([self._places[vertex] for vertex in range(len(self.ids))], float)
        except (KeyError, TypeError, ValueError):
            return None
        return places if places.shape[1:] == (2,) and (abs(places) < _FARTHEST).all() else None
