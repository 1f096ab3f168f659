"""The formula which says that a growing subgraph can be colored with so many colors."""

from collections.abc import Sequence

import numpy as np

from coloring_ants.bounds.sat.solver import Solver
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

MAX_CLAUSES = 1_000_000
MAX_VARIABLES = 200_000


class Encoding:
    """A variable for each vertex and each color that it may take.

    The clique's members come first, and each has its own color. The other colors must be first
    used in their order. Any coloring of any part of the subgraph can be renamed to obey both
    rules, so a refutation holds for the vertices that were added, or selected, and no others.
    """

    def __init__(
        self, graph: Graph, colors: int, clique: Sequence[int], selectable: bool = False
    ) -> None:
        self.solver = Solver()
        self.vertices: list[int] = []
        # If selectable, a vertex needs a color only while its selector is assumed.
        self.selectors: dict[int, int] = {}
        self._graph, self._colors, self._selectable = graph, colors, selectable
        self._fixed = {vertex: color for color, vertex in enumerate(clique)}
        self._row = np.full(graph.vertex_count, -1, np.int32)
        self._variables = np.zeros((16, colors), np.int32)  # 0 where the color is ruled out
        self._used: Sequence[int] = ()  # for each free color but the last: some vertex has it

    @property
    def full(self) -> bool:
        return self.solver.clauses >= MAX_CLAUSES or self.solver.variables >= MAX_VARIABLES

    def add(self, vertex: int) -> int:
        """Returns the work."""
        rows = self._row[self._graph.neighbors(vertex)]
        rows = rows[rows >= 0]
        own = self._new_row(vertex, rows)
        clauses = [own[own > 0].tolist()]
        if self._selectable:
            self.selectors[vertex] = self.solver.new_variables(1)[0]
            clauses[0].append(-self.selectors[vertex])
        theirs = self._variables[rows]
        places, shared = np.nonzero((theirs > 0) & (own > 0))
        clauses += np.column_stack((-own[shared], -theirs[places, shared])).tolist()
        if vertex not in self._fixed:
            clauses += self._first_use(own[len(self._fixed) :].tolist())
        return 60_000 + 5 * theirs.size + self.solver.add(clauses)

    def coloring(self) -> Array:
        """From the solver's model: a color for each of `vertices`."""
        true = np.zeros(self.solver.variables + 1, bool)
        model = np.array(self.solver.model(), np.int64)
        true[model[model > 0]] = True
        return true[self._variables[: len(self.vertices)]].argmax(axis=1)

    def _new_row(self, vertex: int, neighbor_rows: Array) -> Array:
        possible = np.ones(self._colors, bool)
        if vertex in self._fixed:
            possible = np.arange(self._colors) == self._fixed[vertex]
        elif not self._selectable:
            possible[neighbor_rows[neighbor_rows < len(self._fixed)]] = False
        row = self._row[vertex] = len(self.vertices)
        self.vertices.append(vertex)
        if row == len(self._variables):
            self._variables = np.concatenate((self._variables, np.zeros_like(self._variables)))
        self._variables[row, possible] = self.solver.new_variables(int(possible.sum()))
        return self._variables[row]

    def _first_use(self, free: list[int]) -> list[list[int]]:
        """A vertex may take a free color only if an earlier vertex has the one before it."""
        before, self._used = self._used, self.solver.new_variables(max(0, len(free) - 1))
        clauses = []
        for color, used in enumerate(self._used):
            earlier = [before[color]] if before else []
            clauses += [[-free[color + 1], *earlier], [-used, free[color], *earlier]]
            clauses += [[used, -literal] for literal in (free[color], *earlier)]
        return clauses
