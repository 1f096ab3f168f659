"""What a goal's search provides."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

if TYPE_CHECKING:  # it loads numba, which is slow
    from coloring_ants.support.threads import Crew


class GoalSearch(ABC):
    """Recolors a legal coloring toward a goal. It stays legal, and keeps `graph.allowed`.

    All that its cycles change is in `state`, as for a `Search`. It never reads a clock: the run
    divides what is left of its limit into `STAGES`, and says in which of them each cycle lies.
    """

    state: Any = ()

    @abstractmethod
    def __init__(self, graph: Graph, colors: Array, available: int, rng: Array) -> None:
        """It may use the colors from 0 to `available` − 1. It changes neither array."""

    @abstractmethod
    def do_cycle(self, stage: int, crew: "Crew") -> None:
        """Some milliseconds of counted work, the same on any threads. It is never halted."""

    @property
    @abstractmethod
    def working(self) -> Array:
        """The coloring being worked on."""

    @property
    @abstractmethod
    def best(self) -> Array:
        """The coloring with the lowest value so far."""

    @property
    @abstractmethod
    def value(self) -> float:
        """Of `best`, as the search has counted it."""

    @property
    def is_perfect(self) -> bool:
        """Whether no coloring can have a lower value."""
        return self.value == 0
