"""A lower bound with its reason, and what a search for such bounds provides."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from enum import StrEnum

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array


class ProofKind(StrEnum):
    """What gave a lower bound. Each equals its word in the record."""

    CLIQUE = "clique"
    ODD_CYCLE = "odd-cycle"
    ODD_WHEEL = "odd-wheel"
    MYCIELSKI = "mycielski"
    INDEPENDENCE = "independence"  # the vertices, divided by the most that can share a color
    SAT = "sat"
    EXACT = "exact"  # an exhaustive search that has ended
    GIVEN = "given"  # the different colors that were given

    def __repr__(self) -> str:
        return repr(self.value)


@dataclass(frozen=True, eq=False)
class Proof:
    """The subgraph that `vertices` induce needs at least `colors` colors."""

    kind: ProofKind
    colors: int
    vertices: Array = field(repr=False)  # ascending
    # What the kind's checker needs besides, such as the steps of Mycielski's construction.
    certificate: tuple[Array, ...] = field(default=(), repr=False)


class BoundSearch(ABC):
    """Looks for proofs on one graph, a slice of counted work at a time, and never reads a clock.

    The same calls give the same outcomes, on every computer. Its state need not be copyable.
    """

    proof: Proof | None = None  # its best so far; it is replaced, never changed
    coloring: Array | None = None  # a legal one that it has come across

    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    @abstractmethod
    def work(self, amount: int, known: int, colors: int) -> int:
        """Try to prove more than `known` colors, on a graph that has been colored with `colors`.

        A unit of `amount` is roughly a nanosecond. Returns the work that it really did.
        """

    @abstractmethod
    def promise(self, known: int, colors: int) -> float:
        """Its claim on the time, up to 1. It is 0 if it can no longer raise the bound."""
