"""What is to be drawn of one run, as arrays."""

import numpy as np

from coloring_ants.algorithms.visuals import Ants
from coloring_ants.engine.explanation import Decision
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.graph.model import Graph
from coloring_ants.gui.canvas.hues import match_hues
from coloring_ants.gui.canvas.layouts import Placement, Seating, on_circle, on_network
from coloring_ants.gui.canvas.memory import Memory
from coloring_ants.support.arrays import Array

# The fewest conflicts of a vertex in each of the eight categories.
CATEGORY_FLOORS = (0, 1, 2, 3, 4, 5, 7, 10)


class Scene:
    """A graph with one coloring, its ants and its trail, ready to be painted."""

    def __init__(self, graph: Graph, layout: Array) -> None:
        self.graph = graph
        self.ends = tuple(np.ascontiguousarray(graph.edges[:, end], np.intp) for end in (0, 1))
        self.hues = np.full(graph.vertex_count, -1)
        self.hue_table = np.array([-1])
        self.fixed = np.full(graph.vertex_count, -1)  # the color, where only one is allowed
        self.limited = np.zeros(graph.vertex_count, bool)  # where a few are
        for vertex, colors in graph.allowed.items():
            self.limited[vertex] = len(colors) > 1
            self.fixed[vertex] = colors[0] if len(colors) == 1 else -1
        self.walked = 1.0  # how much of their last steps the ants have taken, from 0 to 1
        self.caption: tuple[str, ...] = ()  # a title, then lines, above the picture
        self.clique = np.zeros(0, np.int32)
        self.decision: Decision | None = None
        self._seating = Seating(graph.vertex_count)
        self._circle = on_circle(graph.vertex_count)
        self.set_layout(layout)
        self.placement = self._network
        self.points = self.placement.points
        self._start = self.points
        self.show(None)

    def set_layout(self, layout: Array) -> None:
        self._network = on_network(self.graph, layout)

    def show(self, snapshot: Snapshot | None, instead: Array | None = None) -> None:
        """Take a snapshot's coloring and ants, or another coloring `instead`."""
        vertices = self.graph.vertex_count
        self.snapshot = snapshot
        self.ants: Ants | None = snapshot.ants if snapshot and instead is None else None
        self.memory = Memory(snapshot.trail) if snapshot and snapshot.trail else None
        if instead is None:
            instead = snapshot.assignment if snapshot else np.full(vertices, -1, np.int32)
        self.colors = colors = instead
        if snapshot is None:
            self.hue_table = np.array([-1])
        self.hue_table = match_hues(colors, self.hues, self.hue_table)
        self.hues = self.hue_table[colors]
        first, second = (colors.take(end) for end in self.ends)
        self.conflict_edges = self.graph.edges[np.flatnonzero((first == second) & (first >= 0))]
        self.conflicts = np.bincount(self.conflict_edges.ravel(), minlength=vertices)
        self.categories = np.searchsorted(CATEGORY_FLOORS, self.conflicts, side="right") - 1

    def hue_of(self, color: int) -> int:
        return int(self.hue_table[color]) if color < len(self.hue_table) - 1 else color

    def arrange(self, view: str) -> bool:
        """Choose where the vertices go. True if they must `glide` there."""
        placement: Placement = self._circle if view == "circle" else self._network
        if view == "classes":
            placement = self._seating.place(self.hues)
        self.placement, self._start = placement, self.points
        return not np.array_equal(placement.points, self.points)

    def glide(self, share: float) -> None:
        goal = self.placement.points
        if share >= 1:
            self.points = self.points if np.array_equal(goal, self.points) else goal
        elif not np.array_equal(goal, self._start):
            self.points = self._start + (goal - self._start) * (1 - (1 - share) ** 3)
