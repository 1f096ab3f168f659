"""Decides when a run turns to its goal, steps the goal's search, and verifies what that finds."""

import math
from dataclasses import replace

import numpy as np

from coloring_ants.algorithms.goals import STAGES
from coloring_ants.engine.clock import Clock
from coloring_ants.engine.options import MAX_CYCLES, Options
from coloring_ants.engine.result import GoalField, StopReason
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.engine.stages import Stages
from coloring_ants.goals.base import Started
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.core.board import TRACE_ROWS
from coloring_ants.kernels.core.randomness import stream
from coloring_ants.support.arrays import Array, parts, record
from coloring_ants.support.errors import RunError
from coloring_ants.support.threads import Crew, ThreadPool

# Without a limit, the cycles are the square of the vertices over this, within these bounds.
_SQUARE_SHARE, _FEWEST_CYCLES, _MOST_CYCLES = 16, 10, 800
_SETTLED = StopReason.TARGET, StopReason.OPTIMAL, StopReason.FINISHED


class GoalPhase:
    """What a run does once its count is settled. Without a goal, it never begins."""

    def __init__(self, graph: Graph, options: Options, clock: Clock) -> None:
        self._graph, self._options, self._clock = graph, options, clock
        # It outlives a rewind, so that the same cycles fall in the same stages again.
        self.stages: Stages | None = None
        if options.goal and options.stages and options.max_cycles is not None:
            self.stages = Stages(tuple(map(int, options.stages.split(","))), options.max_cycles, 0)
        self._started: Started | None = None
        self._goal, self.cycles = options.chosen_goal, 0

    @property
    def begun(self) -> bool:
        return self._started is not None

    @property
    def last_search_cycle(self) -> int:
        """The cycle after which the phase is due, as far as cycles decide that."""
        options = self._options
        if self.stages is not None:
            return self.stages.starts[0]
        halves = options.goal and options.colors is None and options.max_cycles is not None
        return -(-(options.max_cycles or 0) // 2) if halves else MAX_CYCLES

    @property
    def reserve(self) -> float:
        """The seconds at the end of the time limit that the search must leave to the goal."""
        options = self._options
        halves = options.goal and options.colors is None and self.stages is None
        return (options.time_limit or 0) / 2 if halves else 0

    @property
    def search_limits(self) -> tuple[int | None, float | None]:
        """At a run's start, the cycles and the seconds that its limits leave to the search."""
        cycles, seconds = self._options.max_cycles, self._options.time_limit
        return cycles and min(cycles, self.last_search_cycle), seconds and seconds - self.reserve

    def begin_if_due(self, best: Array, cycle: int, search_stop: StopReason | None) -> None:
        """`best` is the legal coloring after the search's latest cycle."""
        if self._options.colors is not None and search_stop != StopReason.TARGET:
            return
        late = self.stages is None and self._clock.seconds_left <= self.reserve
        if len(best) and (search_stop in _SETTLED or cycle >= self.last_search_cycle or late):
            self._begin(best, cycle, search_stop)

    def _begin(self, best: Array, cycle: int, search_stop: StopReason | None) -> None:
        if self.stages is None or self.stages.starts[0] != cycle:
            self.stages = Stages((cycle,), cycle, self._clock.seconds)
        options = self._options
        with self._clock.working():
            self._started = started = self._goal.start(
                self._graph, best, options.colors, stream(options.seed)
            )
        self._first = cycle
        self._own_stop = search_stop if search_stop in _SETTLED else StopReason.FINISHED
        self._trace, self._kept = np.zeros((TRACE_ROWS, 2)), record(rows=1, stride=1)
        self._trace[0] = cycle, started.search.value

    @property
    def stop(self) -> StopReason | None:
        """At its own end, the phase gives the reason for which the search ended."""
        options = self._options
        if self._present.search.is_perfect:
            return self._own_stop
        if self.cycles >= self._planned_cycles:
            return StopReason.CYCLES if options.limited else self._own_stop
        return StopReason.TIME if options.limited and self._clock.seconds_left <= 0 else None

    def do_cycle(self, thread_pool: ThreadPool) -> None:
        assert self.stages is not None
        search, cycle = self._present.search, self._first + self.cycles
        if cycle >= self.stages.reached:
            self.stages = self.stages.extended(self._stage_now(self.stages.seconds))
        with self._clock.working():
            search.do_cycle(self.stages.stage_after(cycle), Crew(thread_pool))
        self.cycles += 1
        kept = self._kept
        if self.cycles % kept.stride == 0:
            if kept.rows == TRACE_ROWS:
                self._trace[: TRACE_ROWS // 2] = self._trace[::2].copy()
                kept.rows, kept.stride = TRACE_ROWS // 2, 2 * kept.stride
            self._trace[kept.rows] = cycle + 1, search.value
            kept.rows += 1

    def best(self) -> Array:
        """A copy of the best coloring, which the verifier has accepted with its value."""
        search = self._present.search
        colors = self._verified(search.best)
        # A search may round weights that have fractions, relative to the largest.
        weights = self._graph.weights
        slack = 0 if weights is None else 1e-9 * np.abs(weights).max(initial=0) * len(weights)
        if not math.isclose(self._value(colors), search.value, rel_tol=1e-9, abs_tol=slack):
            raise self._rejected()
        return colors

    def outcome(self, legal: Array | None) -> GoalField | None:
        """The result's field, for the coloring that the run reports if that is legal."""
        if (name := self._options.goal) is None:
            return None
        return GoalField(name=name, value=None if legal is None else self._value(legal))

    def added_to(self, snapshot: Snapshot) -> Snapshot:
        """Until the goal's first cycle, the picture remains that of the search's last."""
        snapshot = replace(snapshot, goal=self._goal, stages=self.stages)
        if not self.begun:
            return snapshot
        (search, numbers), best, cycle = self._present, self.best(), snapshot.cycle
        working, count = self._verified(search.working), len(np.unique(best))
        trace = self._trace[: self._kept.rows]
        snapshot = replace(
            snapshot,
            best_colors=count,
            best_assignment=best,
            goal_value=self._value(working),
            best_goal_value=self._value(best),
            goal_trace=np.vstack((trace[trace[:, 0] < cycle], [(cycle, self._value(best))])),
            goal_colors=len(numbers),
        )
        if not self.cycles:
            return snapshot
        snapshot.trace[-1] = cycle, 0, len(numbers), count
        shown = replace(snapshot, assignment=working, conflicts=0, available=len(numbers))
        return replace(shown, ants=None, trail=None)

    def save(self) -> list[Array]:
        """Before its first cycle there is nothing to save, since the phase can begin again."""
        return [part.copy() for part in self._state] if self.cycles else []

    def restore(
        self,
        saved: list[Array],
        cycles: int,
        best: Array | None,
        first: int,
        why: StopReason | None,
    ) -> None:
        """The search has been restored, to cycle `first` with this `best` and this stop."""
        self.cycles = cycles
        if not cycles:
            self._started = None
            return
        assert best is not None
        if not self.begun or self._first != first:
            self._begin(best, first, why)
        for part, copy in zip(self._state, saved, strict=True):
            part[...] = copy
        if self.stages is not None and self.stages.reached < first + cycles:
            self.stages = self.stages._replace(reached=first + cycles)

    def recall(self, stages: Stages | None) -> None:
        """Take another run's stages, before the goal's first cycle."""
        self.stages, self._started = stages, None

    @property
    def _present(self) -> Started:
        assert self._started is not None
        return self._started

    @property
    def _state(self) -> list[Array]:
        return parts((self._present.search.state, self._trace, self._kept))

    @property
    def _planned_cycles(self) -> int:
        options = self._options
        if options.limited:
            return (MAX_CYCLES if options.max_cycles is None else options.max_cycles) - self._first
        return min(_FEWEST_CYCLES + self._graph.vertex_count**2 // _SQUARE_SHARE, _MOST_CYCLES)

    def _stage_now(self, began: float) -> int:
        share, limit = self.cycles / max(1, self._planned_cycles - 1), self._options.time_limit
        if limit is not None and limit > began:
            share = max(share, (self._clock.seconds - began) / (limit - began))
        return min(int(share * STAGES), STAGES - 1)

    def _value(self, colors: Array) -> float:
        return self._goal.value(self._graph, colors)

    def _verified(self, found: Array) -> Array:
        numbers = self._present.numbers
        if not 0 <= found.min() <= found.max() < len(numbers):
            raise self._rejected()
        colors: Array = numbers[found]
        if not verify(self._graph, colors).legal:
            raise self._rejected()
        return colors

    def _rejected(self) -> RunError:
        return RunError(
            f"The verifier rejected the goal {self._options.goal}'s coloring of {self._graph.name} "
            f"at cycle {self._first + self.cycles} with seed {self._options.seed}."
        )
