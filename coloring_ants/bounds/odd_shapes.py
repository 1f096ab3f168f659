"""Odd cycles and odd wheels: the reasons for three and four colors that can be seen at a glance."""

from collections import deque
from collections.abc import Callable, Iterable

import numpy as np

from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.graph.model import Graph

_MOST_STEPS = 1_000_000  # looks at a neighbor


def odd_cycle(graph: Graph) -> Proof | None:
    """A short odd cycle, the shortest in a small graph. None only if two colors are enough."""
    search = _CycleSearch(lambda vertex: graph.neighbors(vertex).tolist())
    cycle = search.shortest(np.flatnonzero(graph.degrees > 1).tolist())
    if cycle is None:
        return None
    return Proof(ProofKind.ODD_CYCLE, 3, np.sort(cycle), (np.array(cycle),))


def odd_wheel(graph: Graph) -> Proof | None:
    """A hub joined to all of a short odd cycle. In a large graph, not every hub is tried."""
    around: set[int] = set()

    def neighbors(vertex: int) -> list[int]:
        search.steps += int(graph.degrees[vertex]) // 4
        return sorted(around.intersection(graph.neighbors(vertex).tolist()))

    search = _CycleSearch(neighbors)
    hub, rim = -1, list[int]()
    for vertex in np.argsort(-graph.degrees, kind="stable").tolist():
        if graph.degrees[vertex] < 3 or len(rim) == 3 or search.steps > _MOST_STEPS:
            break
        around = set(graph.neighbors(vertex).tolist())
        cycle = search.shortest(sorted(around))
        if cycle and (not rim or len(cycle) < len(rim)):
            hub, rim = vertex, cycle
    if not rim:
        return None
    return Proof(ProofKind.ODD_WHEEL, 4, np.sort([hub, *rim]), (np.array([hub]), np.array(rim)))


class _CycleSearch:
    """Breadth-first searches, in which an edge within one level closes an odd cycle."""

    def __init__(self, neighbors: Callable[[int], list[int]]) -> None:
        self._neighbors = neighbors
        self.steps = 0

    def shortest(self, roots: Iterable[int]) -> list[int] | None:
        best: list[int] | None = None
        bipartite: set[int] = set()
        for root in roots:
            if best and (len(best) == 3 or self.steps > _MOST_STEPS):
                break
            if root in bipartite:
                continue
            parents = {root: root}
            if cycle := self._from(root, parents, len(best) // 2 if best else None):
                best = cycle
            elif best is None:
                bipartite.update(parents)
        return best

    def _from(self, root: int, parents: dict[int, int], too_deep: int | None) -> list[int] | None:
        levels, waiting = {root: 0}, deque([root])
        while waiting and levels[vertex := waiting.popleft()] != too_deep:
            neighbors = self._neighbors(vertex)
            self.steps += len(neighbors) + 8
            for neighbor in neighbors:
                if neighbor not in levels:
                    levels[neighbor], parents[neighbor] = levels[vertex] + 1, vertex
                    waiting.append(neighbor)
                elif levels[neighbor] == levels[vertex]:
                    left, right = [vertex], [neighbor]
                    while left[-1] != right[-1]:
                        left.append(parents[left[-1]])
                        right.append(parents[right[-1]])
                    return left + right[-2::-1]
        return None
