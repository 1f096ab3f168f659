"""One state of a drawing. Each edit gives a new one, and shares the arrays that it leaves."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from coloring_ants.graph.allowed import spelled_colors
from coloring_ants.graph.features import Collection, places_of, with_places
from coloring_ants.graph.formats.drawing import MOST_HAND_COLORS, HandColored, label_from
from coloring_ants.graph.model import Graph, Groups
from coloring_ants.graph.subsets import among
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import counted

MOST_VERTICES = 2_000
MOST_EDGES = 50_000
UNTITLED = "Untitled"


class Tally(NamedTuple):
    """How far a coloring by hand has come."""

    colors: int
    conflicts: int
    uncolored: int

    @property
    def legal(self) -> bool:
        return self.colors > 0 and not (self.conflicts or self.uncolored)

    def __str__(self) -> str:
        parts = [counted(self.colors, "color"), counted(self.conflicts, "conflict")]
        return ", ".join([*parts, f"{self.uncolored:,} uncolored"] if self.uncolored else parts)


@dataclass(frozen=True, eq=False)
class Sketch:
    """A drawn graph with its coloring by hand, which is never changed in place."""

    labels: tuple[Hashable, ...]
    points: Array
    edges: Array  # as in a Graph
    colors: Array
    regions: tuple[Array, ...] = ()
    description: str = ""
    allowed: Mapping[int, tuple[int, ...]] = field(default_factory=dict)  # as in a Graph
    reading: str = ""
    weights: Array | None = None
    groups: Groups | None = None
    features: Collection | None = None

    def __post_init__(self) -> None:
        if len(self.labels) > MOST_VERTICES or len(self.edges) > MOST_EDGES:
            raise InputError(
                f"The editor holds at most {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges, "
                f"not {len(self.labels):,} and {len(self.edges):,}."
            )

    @classmethod
    def blank(cls) -> "Sketch":
        return cls((), np.empty((0, 2)), np.empty((0, 2), np.int32), np.empty(0, np.int32))

    @classmethod
    def of(cls, graph: Graph, layout: Array) -> "Sketch":
        uncolored = np.full(graph.vertex_count, -1, np.int32)
        colors = graph.colors if isinstance(graph, HandColored) else uncolored
        points, regions = np.asarray(layout, float), tuple(graph.regions or ())
        allowed = graph.allowed
        parts = graph.edges, _within(allowed, colors), regions, graph.description, allowed
        carried = graph.reading, graph.weights, graph.groups, graph.features
        return cls(tuple(graph.labels), points, *parts, *carried)

    def graph(self, name: str) -> HandColored:
        drawing = self.points, self.regions or None, self.description
        return HandColored(
            name,
            self.labels,
            self.edges,
            *drawing,
            colors=self.colors,
            allowed=self.allowed,
            reading=self.reading,
            weights=self.weights,
            groups=self.groups,
            features=self.features,
        )

    @property
    def tally(self) -> Tally:
        first, second = self.colors[self.edges].T
        conflicts = int(np.count_nonzero((first == second) & (first >= 0)))
        used = self.colors[self.colors >= 0]
        return Tally(len(np.unique(used)), conflicts, len(self.colors) - len(used))

    def joins(self, one: int, other: int) -> bool:
        return bool((self.edges == sorted((one, other))).all(axis=1).any())

    def with_vertex(self, point: Array) -> "Sketch":
        """The new vertex is the last, and its name is the lowest free number."""
        taken = set(map(str, self.labels))
        number = next(n for n in range(1, len(taken) + 2) if str(n) not in taken)
        return self._reshaped(
            labels=(*self.labels, number),
            points=np.vstack((self.points, point)),
            colors=np.append(self.colors, np.int32(-1)),
            regions=(*self.regions, _no_land(point)) if self.regions else (),
            features=self.features and with_places(self.features, [*self._places, None]),
        )

    def without_vertex(self, vertex: int) -> "Sketch":
        present = np.arange(len(self.labels)) != vertex
        places = self._places[:vertex] + self._places[vertex + 1 :]
        return self._reshaped(
            labels=self.labels[:vertex] + self.labels[vertex + 1 :],
            points=np.delete(self.points, vertex, axis=0),
            **among(present, self.edges, self.weights, self.groups)._asdict(),
            colors=np.delete(self.colors, vertex),
            regions=self.regions[:vertex] + self.regions[vertex + 1 :],
            features=self.features and with_places(self.features, places),
            allowed={
                each - (each > vertex): colors
                for each, colors in self.allowed.items()
                if each != vertex
            },
        )

    def with_edge(self, one: int, other: int) -> "Sketch":
        """The new edge weighs 1. No group accounts for it, so the groups are dropped."""
        if one == other or self.joins(one, other):
            return self
        pairs = np.vstack((self.edges, (one, other)))
        weights = None if self.weights is None else np.append(self.weights, 1)
        joined = Graph.from_pairs("", len(self.labels), pairs, weights)
        return self._reshaped(edges=joined.edges, weights=joined.weights, groups=None)

    def without_edge(self, one: int, other: int) -> "Sketch":
        """The groups are dropped, since the members of each must all clash."""
        kept = (self.edges != sorted((one, other))).any(axis=1)
        weights = None if self.weights is None else self.weights[kept]
        return self._reshaped(edges=self.edges[kept], weights=weights, groups=None)

    def moved(self, vertex: int, point: Array) -> "Sketch":
        points, regions = self.points.copy(), self.regions
        points[vertex] = point
        if regions and not np.ptp(regions[vertex], axis=0).any():
            regions = (*regions[:vertex], _no_land(point), *regions[vertex + 1 :])
        return replace(self, points=points, regions=regions)

    def renamed(self, vertex: int, text: str) -> "Sketch":
        name = label_from(text)
        if name == "":
            raise InputError("A vertex needs a name; type at least one character.")
        if str(name) == str(self.labels[vertex]):
            return self
        if str(name) in map(str, self.labels):
            raise InputError(f"Another vertex is already named '{name}'.")
        return replace(self, labels=(*self.labels[:vertex], name, *self.labels[vertex + 1 :]))

    def colored(self, vertices: int | slice, color: int) -> "Sketch":
        if isinstance(vertices, int):
            given = self.allowed.get(vertices)
            if given and color not in given and (color >= 0 or len(given) == 1):
                name = self.labels[vertices]
                raise InputError(f"Vertex {name} is given {spelled_colors(given, 1)}.")
        colors = self.colors.copy()
        colors[vertices] = color
        colors = _within(self.allowed, colors)
        return self if np.array_equal(colors, self.colors) else replace(self, colors=colors)

    @property
    def _places(self) -> list[int | None]:
        return places_of(self.features) if self.features else []

    def _reshaped(self, **changes: Any) -> "Sketch":
        """What was said of the graph need not hold of another."""
        return replace(self, description="", reading="", **changes)


def _within(allowed: Mapping[int, tuple[int, ...]], colors: Array) -> Array:
    """A coloring by hand in which the given colors are filled in, and none is broken."""
    colors = colors.copy()
    for vertex, given in allowed.items():
        if colors[vertex] not in given:
            colors[vertex] = given[0] if len(given) == 1 and given[0] < MOST_HAND_COLORS else -1
    return colors


def _no_land(point: Array) -> Array:
    """On a map every vertex has a region; one that is added gets a region without area."""
    return np.tile(point, (3, 1))
