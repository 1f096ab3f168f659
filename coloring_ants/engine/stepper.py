"""The part of a run that sets its search up, does its cycles, and says when to stop."""

import math
import time
from collections.abc import Mapping

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.fitted import fitted
from coloring_ants.algorithms.parameters import Value
from coloring_ants.bounds.clique import cliques_within, find_clique
from coloring_ants.bounds.proof import Proof
from coloring_ants.engine.clock import Clock
from coloring_ants.engine.goal.phase import GoalPhase
from coloring_ants.engine.goal.start import check_goal
from coloring_ants.engine.incumbent import Incumbent
from coloring_ants.engine.launch import launch, new_task
from coloring_ants.engine.lower_bound import LowerBound
from coloring_ants.engine.options import MAX_CYCLES, Options
from coloring_ants.engine.precompile import search_jobs, start_jobs
from coloring_ants.engine.result import Improvement, StopReason
from coloring_ants.engine.transform.precoloring import transform
from coloring_ants.graph.model import Graph
from coloring_ants.kernels.core.board import new_board
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.standby import Standby, standing_by

# How long one call into a kernel should take: Python gets a turn this often.
_CALL_SECONDS = 0.02
# Up to this size, interpreting the kernels is quicker than waiting for them.
_MOST_INTERPRETED_VERTICES, _MOST_INTERPRETED_EDGES = 100, 1000


class Stepper:
    """Steps a search, has what it finds verified, and says when to stop.

    Only `interrupt` and `halt` may be called while another thread is advancing the run.
    """

    def __init__(
        self, graph: Graph, algorithm: Algorithm, overrides: Mapping[str, object], options: Options
    ) -> None:
        algorithm.check_fits(graph)
        check_goal(graph, options)
        values = algorithm.resolve(graph.vertex_count, overrides)
        self.graph, self.algorithm, self.options = graph, algorithm, options
        self.standby = Standby(
            small=graph.vertex_count <= _MOST_INTERPRETED_VERTICES
            and graph.edge_count <= _MOST_INTERPRETED_EDGES
        )
        self.standby.need(start_jobs(algorithm, graph, options))
        self._start(values)
        if self._search_stop is None:
            self.standby.need(search_jobs(algorithm))

    @standing_by
    def _start(self, values: Mapping[str, Value]) -> None:
        graph, algorithm, options = self.graph, self.algorithm, self.options
        self._clock = Clock(options.time_limit if options.limited else algorithm.time_limit)
        self.goal = GoalPhase(graph, options, self._clock)
        values = {**values, **fitted(algorithm, values, *self.goal.search_limits)}
        with self._clock.working(), cliques_within(self._clock.seconds_left):
            clique = find_clique(graph)
            self.transformation = transform(graph, options)
            searched = self.transformation.searched
            algorithm.check_fits(searched)
            self.task = new_task(searched, algorithm, values, options.threads)
        self.clique = max(clique, self.transformation.clique(self.task.clique), key=len)
        self._bound = LowerBound(self.transformation, self.clique, algorithm.name)
        target = self.transformation.target(options.colors) or 0
        self.board = new_board(searched.vertex_count, options.seed, target, options.limited)
        self._incumbent = Incumbent(self.transformation, algorithm.name, options.seed)
        self.mid_cycle = False  # a halt may have left part of the next cycle done
        self._interrupted = self._halted = False
        self._cycles_a_call = 1
        with self._clock.working():
            self.search = launch(algorithm, self.task, self.board)
        self._take_findings()
        self._incumbent.note_start()

    @property
    def cycle(self) -> int:
        return int(self.board.status.cycle) + self.goal.cycles

    @property
    def seconds(self) -> float:
        return self._clock.seconds

    @property
    def is_legal(self) -> bool:
        """Whether the coloring being worked on is complete and has no conflict."""
        if self.goal.cycles:
            return True
        return bool(self.board.status.conflicts == 0 and self.board.colors.min(initial=0) >= 0)

    @property
    def progress(self) -> list[Improvement]:
        return self._incumbent.progress

    @property
    def best(self) -> Array | None:
        """The search's best verified coloring, before any goal. It is replaced, never changed."""
        return self._incumbent.coloring

    @property
    def best_colors(self) -> int | None:
        """The colors of the best verified coloring."""
        return self._incumbent.colors

    @property
    def lower_bound(self) -> int:
        return self._bound.proof.colors

    @property
    def proof(self) -> Proof:
        """The reason for `lower_bound`, in the vertices of `graph`."""
        return self._bound.proof

    @property
    def _search_is_spent(self) -> bool:
        """With given colors, the search can reach its end before the user's is reached."""
        floor = self.transformation.floor()
        goal = int(self.board.status.target) or max(floor, self._bound.searched)
        return floor > 0 and self._incumbent.searched_colors <= goal

    @property
    def stop(self) -> StopReason | None:
        """Why the run has ended, or None while it can go on."""
        stop = self.goal.stop if self.goal.begun else self._search_stop
        return stop or (StopReason.INTERRUPTED if self._interrupted else None)

    @property
    def _search_stop(self) -> StopReason | None:
        options, best = self.options, self.best_colors
        if best is not None and options.colors is not None and best <= options.colors:
            return StopReason.TARGET
        # Short of an impossible target, the search goes on for the fewest conflicts.
        if best is not None and options.colors is None and best <= self.lower_bound:
            return StopReason.OPTIMAL
        if self.board.status.finished or self._search_is_spent:
            return StopReason.FINISHED
        if options.max_cycles is not None and self.cycle >= options.max_cycles:
            return StopReason.CYCLES
        return StopReason.TIME if self._clock.seconds_left <= 0 else None

    @standing_by
    def advance(self, cycles: int = MAX_CYCLES, seconds: float = math.inf) -> int:
        """Do `cycles` cycles, or about `seconds` of whole cycles. Returns how many were done."""
        first, deadline = self.cycle, time.perf_counter() + seconds
        last = min(first + cycles, self.options.max_cycles or MAX_CYCLES)
        try:
            if not self.goal.begun:
                self._advance_search(last, deadline)
            while self.goal.begun and self.cycle < last and not (self.stop or self._halted):
                if self.cycle > first and time.perf_counter() >= deadline:
                    break
                self.goal.do_cycle(self.task.thread_pool)
        finally:
            self.board.halt[0] = self._halted = self._interrupted
        return self.cycle - first

    @property
    def elapsed(self) -> float:
        """`seconds`, with the kernel call that is under way."""
        return self._clock.elapsed

    def halt(self) -> None:
        """Make the current or the next `advance` return at once. The run's future is unchanged."""
        self.board.halt[0] = self._halted = True

    def interrupt(self) -> None:
        """End the run."""
        self._interrupted = True
        self.halt()

    def revive(self) -> None:
        """Take back an `interrupt`."""
        self.board.halt[0] = self._interrupted = self._halted = False

    @standing_by
    def _do_brief_cycles(self) -> None:
        """A small run ends here, in less time than a thread and an alarm take to start."""
        last, deadline = self.options.max_cycles or MAX_CYCLES, time.perf_counter() + _CALL_SECONDS
        try:
            while (cycles := self.search.brief_cycles()) and self.stop is None:
                if self.board.halt[0] or self.goal.begun or time.perf_counter() >= deadline:
                    return
                self._call_kernel(min(last - self.cycle, cycles))
        except KeyboardInterrupt:
            self.interrupt()
            raise

    def _advance_search(self, last: int, deadline: float) -> None:
        early = 0 if self.best is None else self.goal.reserve
        with self._clock.alarm(lambda: self.board.halt.fill(1), early):
            while self.cycle < last and not (self.stop or self.board.halt[0] or self.goal.begun):
                self._call_kernel(min(last - self.cycle, self._cycles_a_call))
                if time.perf_counter() >= deadline:
                    break
        self._turn_to_goal()

    def _turn_to_goal(self) -> None:
        if self.options.goal and not self.goal.begun and self.best is not None:
            self.goal.begin_if_due(self.best, self.cycle, self._search_stop)
            # What the search had done of its next cycle no longer matters.
            self.mid_cycle &= not self.goal.begun

    def _call_kernel(self, cycles: int) -> None:
        first, before = self.cycle, time.perf_counter()
        if first < (last := self.goal.last_search_cycle):
            cycles = min(cycles, last - first)
        self.board.status.until = first + cycles
        with self._clock.working():
            self.search.advance(self.board)
        self.mid_cycle = bool(self.board.halt[0])
        if self.cycle > first:
            fitting = (self.cycle - first) * _CALL_SECONDS / max(time.perf_counter() - before, 1e-9)
            self._cycles_a_call = max(1, min(int(fitting), 4 * self._cycles_a_call))
        self._take_findings()

    def _must_return(self) -> bool:
        clock = self._clock
        return bool(self.board.halt[0]) or clock.elapsed - clock.seconds >= clock.seconds_left

    def _take_findings(self) -> None:
        self._incumbent.update(self.board, self._clock)
        with self._clock.working():
            self._bound.update(self.search, self.board)
            if (self.options.colors or math.inf) < self.lower_bound:
                self._bound.shrink(self.board, self._must_return)
        self._bound.check_against(self.best_colors, self.board)
        self._turn_to_goal()
