"""The largest clique, by branch and bound."""

import numpy as np

from coloring_ants.bounds.clique_tree import Tree, has_ended, new_tree, search
from coloring_ants.bounds.degeneracy import Peeling, is_peeled, new_peeling, peel
from coloring_ants.bounds.proof import BoundSearch, Proof, ProofKind
from coloring_ants.graph.model import Graph

_PATIENCE = 300_000_000  # the work after which its promise has halved
_LEAST_PROMISE = 0.02


class ExactClique(BoundSearch):
    """Finds a largest clique if it has more vertices than the known bound."""

    _peeling: Peeling | None = None
    _tree: Tree | None = None

    def work(self, amount: int, known: int, colors: int) -> int:
        if not self.promise(known, colors):
            return 0
        if self._peeling is None:
            self._peeling = new_peeling(self.graph.adjacency)
        done = int(peel(self.graph.adjacency, self._peeling, amount))
        if not is_peeled(self._peeling):
            return done
        if self._tree is None:
            self._tree = new_tree(self._peeling, known)
        tally = self._tree.tally
        tally.floor = max(tally.floor, known)
        done += int(search(self._peeling, self._tree, amount - done))
        if tally.found > (self.proof.colors if self.proof else 0):
            clique = np.sort(self._tree.clique[: tally.found])
            self.proof = Proof(ProofKind.CLIQUE, len(clique), clique)
        return done

    def promise(self, known: int, colors: int) -> float:
        if self._tree is None:
            return float(known < colors)
        if has_ended(self._tree) or max(known, self._tree.tally.floor) >= colors:
            return 0.0
        return max(_LEAST_PROMISE, _PATIENCE / (_PATIENCE + int(self._tree.tally.work)))


def precompile() -> None:
    """Compile or load the kernels."""
    ExactClique(Graph.from_pairs("one edge", 2, [(0, 1)])).work(10_000, 1, 2)
