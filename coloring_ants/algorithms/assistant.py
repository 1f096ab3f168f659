"""Runs a compiled loop beside a second thread, to which it hands jobs through a job slot."""

from collections.abc import Callable

from coloring_ants.algorithms.threads import ThreadPool
from coloring_ants.kernels.core.board import Board
from coloring_ants.kernels.core.job_slot import CLOSED, IDLE
from coloring_ants.support.arrays import Array


def with_assistant(
    thread_pool: ThreadPool,
    board: Board,
    job_slot: Array,
    lead: Callable[[], object],
    assist: Callable[[], object],
) -> None:
    """Call `lead`, and `assist` on any second thread. That must return once the slot is closed."""

    def work(job: int, _: int) -> None:
        if job:
            assist()
            return
        try:
            lead()
        finally:
            job_slot[0] = CLOSED

    job_slot[0] = IDLE
    thread_pool.share(board, 2, work)
