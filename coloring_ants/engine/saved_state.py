"""A run's state in memory, as `Run.save` copies it and `Run.restore` puts it back."""

from dataclasses import dataclass

from coloring_ants.engine.lower_bound import Rise
from coloring_ants.engine.result import Improvement
from coloring_ants.kernels.core.board import Board
from coloring_ants.support.arrays import Array, parts


@dataclass(frozen=True, eq=False)
class SavedState:
    """All that the cycles change in a run. The parameters' values are not part of it."""

    cycle: int
    seconds: float
    progress: tuple[Improvement, ...]
    best: Array | None
    board: list[Array]
    search: list[Array]
    goal: list[Array]
    rises: tuple[Rise, ...]

    @property
    def size(self) -> int:
        """In bytes."""
        return sum(part.nbytes for part in (*self.board, *self.search, *self.goal))


def board_state(board: Board) -> list[Array]:
    """The board's own arrays, without its scratch, halt flag and journal."""
    return parts((board.status, board.colors, board.best, board.closest, board.rng, board.trace))
