"""`clique-dsatur` as one of the searches of `auto`. A tiny graph seldom needs another."""

import numpy as np

from coloring_ants.algorithms.automatic.member import Member
from coloring_ants.algorithms.exact.clique_dsatur import branch_and_bound
from coloring_ants.algorithms.exact.search_tree import new_tree
from coloring_ants.bounds.clique import find_clique
from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.bounds.search import Aim, Report
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.board import new_board
from coloring_ants.support.threads import Crew


class Exact(Member):
    """`clique-dsatur`, on a board of its own."""

    def __init__(self, graph: Graph, most_colors: int) -> None:
        super().__init__(graph)
        self._clique = find_clique(graph).astype(np.int64)
        self._tree, self._board = new_tree(graph, most_colors), new_board(graph.vertex_count, 0)
        self._step_work = 30 + graph.vertex_count // 8 + 4 * graph.edge_count // graph.vertex_count
        self.state = self._tree, self._board.status, self._board.colors

    def promise(self) -> float:
        return float(not self._board.status.proven)

    def aim(self, aim: Aim) -> None:
        self._board.status.best_colors = aim.colors

    def _open(self, budget: int) -> None:
        status = self._board.status
        status.until, status.improved = status.cycle + 1 + budget // self._step_work, 0

    def _go_on(self, crew: Crew) -> None:
        mine = self._board._replace(halt=crew.halt)
        branch_and_bound(self.graph.adjacency, self._clique, self._tree, mine)

    def _close(self, budget: int) -> Report:
        colors, proven = self._board.colors, int(self._board.status.proven)
        self.proof = Proof(ProofKind.EXACT, proven, np.arange(len(colors))) if proven else None
        return Report(budget, colors, 0, int(np.count_nonzero(colors < 0)))
