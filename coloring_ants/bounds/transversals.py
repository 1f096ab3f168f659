"""Decides whether k colors suffice, where every vertex lies in a clique of k vertices.

Each color then appears exactly once in each such clique, so every class is a *transversal* of them.
One exact cover lists all transversals, and a second splits the vertices into k of them.

Where that takes too long, a symmetric coloring may still be in reach (Vasquez and Habet 2004).
Each class then brings its mirror images along, so only a half or a quarter must be chosen.
"""

from collections import deque
from collections.abc import Generator, Iterator
from functools import cached_property

import numpy as np

from coloring_ants.bounds.exact_cover import Cover, is_exhausted, is_full, new_cover, search
from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.bounds.search import STEP, Aim, SteppedSearch
from coloring_ants.bounds.symmetry import mirror_groups
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.bit_sets import neighbor_sets
from coloring_ants.support.arrays import Array

MOST_VERTICES, MOST_EDGES = 400, 20_000
_MOST_TRANSVERSALS = 50_000
_WORK_A_COUNT = 150  # of common neighbors, in Python
_WORK_A_CELL = 20  # of a table, in NumPy
_HALF_LIFE = 40_000_000_000  # the work that halves its promise


class Transversals(SteppedSearch):
    """It tries only the first bound that it is asked about, since a higher one has no cliques."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph)
        self._asked = 0
        self._counts = 0
        self._ended = not 0 < graph.edge_count <= MOST_EDGES or graph.vertex_count > MOST_VERTICES
        self._suits: dict[int, bool] = {}

    def promise(self) -> float:
        known, colors = self._known, self._colors
        if self._ended or known >= colors or self._asked not in (0, known):
            return 0.0
        if known not in self._suits:
            # A vertex of least degree turns most graphs away, before any kernel is compiled.
            vertex = int(self.graph.degrees.argmin())
            others = self.graph.neighbors(vertex)[:8].tolist()
            self._suits[known] = any(len(self._clique(vertex, each)) == known for each in others)
        return self._suits[known] / (1 + self._spent / _HALF_LIFE)

    def _search(self) -> Iterator[int]:
        self._asked = self._known
        inside = yield from self._find_cliques(self._asked)
        if not inside.any(axis=1).all():
            return
        searches = deque([self._decide(inside)])
        searches.append(self._add_symmetric(inside, searches))
        while searches and self.coloring is None and self.proof is None:
            if (step := next(current := searches.popleft(), None)) is not None:
                searches.append(current)
                yield step

    def _decide(self, inside: Array) -> Iterator[int]:
        vertices = np.arange(self.graph.vertex_count)
        found, complete = yield from self._list(inside, vertices, vertices)
        if complete:
            yield from self._split(found, vertices[None], found[:0])
            if self.coloring is None:
                self.proof = Proof(ProofKind.EXACT, self._asked + 1, vertices)

    def _add_symmetric(self, inside: Array, searches: deque[Iterator[int]]) -> Iterator[int]:
        for group in (yield from mirror_groups(self.graph)):
            if self._asked % len(group) == 0:
                # With the cliques' images too, the image of a transversal is again one.
                cliques = np.unique(np.hstack(list(inside[group])), axis=1)
                none_yet = np.zeros((0, min(cliques.shape) + 1), int)
                searches.append(self._dive(cliques, group, none_yet))

    def _dive(self, inside: Array, group: Array, chosen: Array) -> Iterator[int]:
        """Choose classes in turn, until the transversals of the rest can all be listed."""
        left = np.setdiff1d(group[0], group[:, chosen])
        found, complete = yield from self._list(inside, group.min(axis=0), left)
        if complete:
            yield from self._split(found, group, chosen)
        else:
            for each in found:
                yield from self._dive(inside, group, np.vstack([chosen, each]))

    def _list(
        self, inside: Array, orbits: Array, left: Array
    ) -> Generator[int, None, tuple[Array, bool]]:
        """Transversals that meet no orbit twice, and whether those are all of them.

        Each is a row of vertices, in which the first is repeated to fill it up.
        """
        bans = (self.graph.matrix[left] > 0) | (orbits[left, None] == orbits)
        uses = np.eye(len(orbits), dtype=bool)[left]
        listing = new_cover(inside[left], uses, bans, min(inside.shape), _MOST_TRANSVERSALS)
        yield from _steps(listing)
        found = listing.solutions[: listing.tally.found]
        return left[np.where(found < 0, found[:, :1], found)], is_exhausted(listing)

    def _split(self, found: Array, group: Array, chosen: Array) -> Iterator[int]:
        """Look for transversals that, with the chosen ones and all images, are a coloring."""
        orbits, wanted = group.min(axis=0), self._asked // len(group) - len(chosen)
        # Of a transversal and its images, only the one with the lowest vertex is needed.
        found = found[found.min(axis=1) == orbits[found].min(axis=1)]
        met = np.zeros((len(found), len(orbits)), bool)
        met[np.arange(len(found))[:, None], orbits[found]] = True
        met = met.take(np.setdiff1d(orbits, orbits[chosen]), axis=1)
        yield _WORK_A_CELL * found.size
        yield from _steps(splitting := new_cover(met, met, met, wanted, 1))
        if splitting.tally.found:
            classes = group[:, np.vstack([chosen, found[splitting.solutions[0, :wanted]]])]
            self.coloring = np.empty(len(orbits), np.int32)
            for color, members in enumerate(classes.reshape(self._asked, -1)):
                self.coloring[members] = color

    def _find_cliques(self, size: int) -> Generator[int, None, Array]:
        """Which vertices lie in which cliques of this size. It need not find them all."""
        vertices, cliques = self.graph.vertex_count, []
        tried = np.zeros((vertices, vertices), bool)
        for one, other in self.graph.edges.tolist():
            if not tried[one, other]:
                before, clique = self._counts, self._clique(one, other)
                tried[np.ix_(clique, clique)] = True
                cliques += [clique] * (len(clique) == size)
                yield _WORK_A_COUNT * (100 + self._counts - before)
        inside = np.zeros((vertices, len(cliques)), bool)
        for column, clique in enumerate(cliques):
            inside[clique, column] = True
        return inside

    def _clique(self, one: int, other: int) -> list[int]:
        """Grow an edge, always by the vertex that leaves the most others free to join."""
        neighbors, clique = self._neighbors, [one, other]
        free = neighbors[one] & neighbors[other]
        candidates = [each for each in range(len(neighbors)) if free >> each & 1]
        while candidates:
            self._counts += 2 * len(candidates)
            clique.append(max(candidates, key=lambda each: (free & neighbors[each]).bit_count()))
            free &= neighbors[clique[-1]]
            candidates = [each for each in candidates if free >> each & 1]
        return clique

    @cached_property
    def _neighbors(self) -> list[int]:
        return [int.from_bytes(row.tobytes(), "little") for row in neighbor_sets(self.graph)]


def _steps(cover: Cover) -> Iterator[int]:
    while not is_exhausted(cover) and not is_full(cover):
        yield search(cover, STEP)


def precompile() -> None:
    """Compile or load the kernels."""
    search = Transversals(Graph.from_pairs("one edge", 2, [(0, 1)]))
    search.aim(Aim(2, 3))
    search.work(STEP)
