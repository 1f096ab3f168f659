"""A run's lower bound, which rises only with a proof that the checker has not rejected."""

from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.base import Search
from coloring_ants.bounds import checkers
from coloring_ants.bounds.proof import Proof, ProofKind
from coloring_ants.engine.transform.transformation import Transformation
from coloring_ants.kernels.core.board import Board
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import RunError


class Rise(NamedTuple):
    """A proof, and the cycle after which the run had it."""

    cycle: int
    proof: Proof  # on the run's graph
    found: Proof | None = None  # the same on the searched graph, if it came from there


def clique_proof(clique: Array) -> Proof:
    return Proof(ProofKind.CLIQUE, len(clique), np.sort(clique))


class LowerBound:
    """The proofs that a run has had, each of more colors than the one before."""

    def __init__(self, transformation: Transformation, clique: Array, algorithm: str) -> None:
        self._transformation, self._algorithm = transformation, algorithm
        self.rises: tuple[Rise, ...] = (Rise(0, clique_proof(clique)),)
        self.searched = 0  # the bound on the searched graph
        self._keep(0, transformation.given_proof(), None)

    @property
    def proof(self) -> Proof:
        return self.rises[-1].proof

    @property
    def trace(self) -> Array:
        return np.array([(rise.cycle, rise.proof.colors) for rise in self.rises], np.int64)

    def update(self, search: Search, board: Board) -> None:
        """Check the search's proof if it is new, and keep it if it is better."""
        if (bound := _searched_bound(search, board)) <= self.searched:
            return
        self.searched, graph = bound, self._transformation.searched
        if bound == len(search.task.clique):
            found = clique_proof(search.task.clique)  # `find_clique` has had it checked
        else:
            found = search.proof() or Proof(ProofKind.EXACT, bound, np.arange(graph.vertex_count))
            if found.colors != bound or getattr(checkers, "check", lambda *_: None)(graph, found) is False:
                raise self._rejected(board)
        self._keep(int(board.status.cycle), self._transformation.proof(found), found)

    def check_against(self, colors: int | None, board: Board) -> None:
        """A verified coloring refutes a higher bound, even one that no checker can follow."""
        if colors is not None and colors < self.proof.colors:
            raise self._rejected(board)

    def restore(self, rises: tuple[Rise, ...], search: Search, board: Board) -> None:
        """`board` has been restored already."""
        self.rises, self.searched = rises, _searched_bound(search, board)

    def _keep(self, cycle: int, proof: Proof | None, found: Proof | None) -> None:
        if proof is not None and proof.colors > self.proof.colors:
            earlier = (rise for rise in self.rises if rise.cycle < cycle)
            self.rises = (*earlier, Rise(cycle, proof, found))

    def _rejected(self, board: Board) -> RunError:
        return RunError(
            f"The checker rejected {self._algorithm}'s proof of a lower bound on "
            f"{self._transformation.graph.name} at cycle {board.status.cycle}."
        )


def _searched_bound(search: Search, board: Board) -> int:
    return max(len(search.task.clique), int(board.status.proven))
