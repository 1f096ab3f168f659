"""Chooses the part of a graph that the solver sees, and colors the rest afterwards."""

from collections.abc import Iterator

import numpy as np

from coloring_ants.bounds.sat.solver import Steps
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

_VERTICES_A_STEP = 2_000
_CLIQUE_STARTS = 20


class Core:
    """What is left once each vertex with fewer neighbors than there are colors is set aside."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.inside = np.ones(graph.vertex_count, bool)
        self.degrees = graph.degrees.copy()  # the neighbors that are inside
        self._removed: list[Array] = []

    def peel(self, colors: int) -> Steps[None]:
        """It can go on from an earlier call with fewer colors, even from an unfinished one."""
        start, neighbors = self.graph.adjacency
        waiting = [np.flatnonzero(self.inside & (self.degrees < colors))]
        yield 2 * self.graph.vertex_count
        while waiting:
            batch = waiting.pop()
            if len(batch) > _VERTICES_A_STEP:
                waiting.append(batch[_VERTICES_A_STEP:])
                batch = batch[:_VERTICES_A_STEP]
            self.inside[batch] = False
            self._removed.append(batch)
            counts = self.graph.degrees[batch]
            offsets = np.repeat(start[batch] - np.cumsum(counts) + counts, counts)
            touched = neighbors[offsets + np.arange(len(offsets))]
            touched, lost = np.unique(touched[self.inside[touched]], return_counts=True)
            before = self.degrees[touched]
            self.degrees[touched] = before - lost
            fallen = touched[(before >= colors) & (before - lost < colors)]
            if len(fallen):
                waiting.append(fallen.astype(np.int64))
            yield 60_000 + 50 * len(offsets)

    def extend(self, coloring: Array) -> Steps[None]:
        """Color what was set aside, last first, so that each vertex finds a color free."""
        for batch in reversed(self._removed):
            for vertex in batch.tolist():
                seen = set(coloring[self.graph.neighbors(vertex)].tolist())
                coloring[vertex] = next(c for c in range(len(seen) + 1) if c not in seen)
                yield 5_000 + 40 * int(self.graph.degrees[vertex])

    def large_clique(self, known: list[int]) -> Steps[list[int]]:
        """The best of what the core holds of a known clique, and of some greedy ones."""
        vertices = np.flatnonzero(self.inside)
        degrees, count = self.degrees[vertices], min(_CLIQUE_STARTS, len(vertices))
        hubs = vertices[degrees >= np.partition(degrees, -count)[-count]][:count]
        best: list[int] = []
        for start in [[v for v in known if self.inside[v]], *([hub] for hub in hubs.tolist())]:
            clique = (yield from self._enlarged(start)) if start else []
            best = max(best, clique, key=lambda each: (len(each), self.degrees[each].sum()))
        return best

    def _enlarged(self, members: list[int]) -> Steps[list[int]]:
        members = list(members)
        common = self.graph.neighbors(members[0])
        common, met = common[self.inside[common]], 1
        while len(common):
            if met == len(members):
                members.append(int(common[self.degrees[common].argmax()]))
            around = self.graph.neighbors(members[met])
            common, met = np.intersect1d(common, around, assume_unique=True), met + 1
            yield 20_000 + 30 * len(around)
        return members

    def growth(self, clique: list[int]) -> Iterator[int]:
        """Its vertices: the clique, and then always the one most joined to those before it."""
        vertices = np.flatnonzero(self.inside)
        rank = self.degrees[vertices] / (self.graph.max_degree + 1)
        for step in range(len(vertices)):
            first = step < len(clique)
            place = np.searchsorted(vertices, clique[step]) if first else rank.argmax()
            rank[place] = -np.inf
            around = self.graph.neighbors(vertices[place])
            rank[np.searchsorted(vertices, around[self.inside[around]])] += 1
            yield int(vertices[place])
