"""One run of one algorithm on one graph. The window, `--batch` and Python all drive this."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager

import numpy as np

from coloring_ants.algorithms.starting import starting_method
from coloring_ants.engine.explanation import Explanation, new_journal
from coloring_ants.engine.result import Improvement, Result, StopReason
from coloring_ants.engine.saved_state import SavedState, board_state
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.engine.stages import Stages
from coloring_ants.engine.stepper import Stepper
from coloring_ants.engine.transform.transformation import REMOVED
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.core.journal import Journal
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.standby import standing_by
from coloring_ants.support.errors import InputError

_WATCH_SECONDS = 0.1


class Run(Stepper):
    """A run, with all that can be asked of it between two cycles: copies, views and its result."""

    def finish(self, watch: Callable[["Run"], None] | None = None) -> Result:
        """Run to the end. Ctrl-C interrupts the run and is raised again; `result` still works.

        Compiled code does not see Ctrl-C, so it runs on another thread while this one waits and
        calls `watch`, which may read `cycle`, `best_colors` and `elapsed`.
        """
        self._do_brief_cycles()
        if self.stop is not None:
            return self.result()
        with ThreadPoolExecutor(1, thread_name_prefix="run") as driver:
            try:
                work = driver.submit(self.advance)
                while not wait([work], _WATCH_SECONDS).done:
                    if watch is not None:
                        watch(self)
            except BaseException:
                self.interrupt()
                raise
        work.result()
        return self.result()

    def set_parameter(self, name: str, value: object) -> None:
        """Change a parameter from the next cycle on."""
        parameter = self.algorithm.parameter(name)
        checked = parameter.checked(value)
        if parameter.restart:
            raise InputError(f"Parameter '{name}' can change only when a run starts.")
        self.task.values[name] = checked
        self.task.settings[name] = parameter.as_number(checked)

    def save(self) -> SavedState:
        """A copy of the state, which must be between two cycles: not `mid_cycle`."""
        board = [part.copy() for part in board_state(self.board)]
        progress, search, goal = tuple(self.progress), self.search.save(), self.goal.save()
        rises = self._bound.rises
        return SavedState(self.cycle, self.seconds, progress, self.best, board, search, goal, rises)

    @standing_by
    def restore(self, state: SavedState) -> None:
        """Go to a state that this run saved, or one that was set up alike."""
        for part, copy in zip(board_state(self.board), state.board, strict=True):
            part[...] = copy
        self.search.restore(state.search)
        self._incumbent.restore(state, self.board)
        self._bound.restore(state.rises, self.search, self.board)
        self.mid_cycle = False
        searched = int(self.board.status.cycle)
        self.goal.restore(
            state.goal, state.cycle - searched, self.best, searched, self._search_stop
        )
        self._clock.set(state.seconds)
        self._turn_to_goal()

    def take_times(self, seconds: float, progress: Iterable[Improvement], replaying: bool) -> None:
        """Show the times that these cycles took the first time through.

        While `replaying`, more such cycles lie ahead, and the time limit waits.
        """
        self._incumbent.retime(progress)
        self._clock.set(seconds, replaying)

    @standing_by
    def take_stages(self, stages: Stages | None) -> None:
        """At cycle 0 of a replay, take the cycles at which the goal's stages began."""
        self.goal.recall(stages)
        self._turn_to_goal()

    def end_replay(self) -> None:
        """The cycles ahead are new ones, so the time limit holds again."""
        self._clock.set(self.seconds)
        self.goal.stages = self.goal.stages and self.goal.stages.until(self.cycle)

    def use_journal(self, journal: Journal) -> None:
        """From now on, the kernels write in this journal."""
        self.board = self.board._replace(journal=journal)

    @contextmanager
    def recording(self, detailed: bool = False) -> Iterator[Journal]:
        """Meanwhile, the kernels note their decisions in a journal, for `explain` to read."""
        before = self.board.journal
        journal = self.transformation.fitted(new_journal(self.graph.vertex_count, detailed))
        self.use_journal(journal)
        try:
            yield journal
        finally:
            self.use_journal(before)

    @standing_by
    def explain(self, journal: Journal) -> Explanation:
        """The last cycle, from the journal of its `recording`."""
        colors, conflicts = self.board.colors, int(self.board.status.conflicts)
        return self.transformation.explanation(journal, self.algorithm.story, colors, conflicts)

    @standing_by
    def ant_colorings(self) -> Array | None:
        """A row for each ant that built a coloring of its own in the cycle just done."""
        if (colorings := self.search.colorings()) is None:
            return None
        outward = self.transformation
        return np.array(
            [outward.working(each, verify(outward.searched, each).conflicts) for each in colorings]
        )

    @standing_by
    def snapshot(self, with_trail: bool = False) -> Snapshot:
        board, status, best = self.board, self.board.status, self.best_colors
        outward, clashes = self.transformation, int(status.conflicts)
        working = outward.working(board.colors, clashes)
        trace = board.trace[: status.trace_rows]
        now = self.cycle, status.conflicts, status.available, best or 0
        snapshot = Snapshot(
            cycle=self.cycle,
            conflicts=outward.conflicts(working, clashes),
            best_colors=best,
            seconds=self.seconds,
            stop=self.stop,
            available=int(status.available),
            proof=self.proof,
            bound_trace=self._bound.trace,
            graph=self.graph,
            assignment=working,
            best_assignment=None if self.best is None else self.best.copy(),
            trace=np.vstack((trace[trace[:, 0] < self.cycle], [now])),
            ants=outward.ants(self.search.ants(board), board.colors, clashes),
            trail=outward.trail(self.search.trail(board), board.colors, clashes)
            if with_trail
            else None,
            removed=outward.counters().get(REMOVED),
        )
        return self.goal.added_to(snapshot)

    @standing_by
    def result(self) -> Result:
        """The best so far, verified. The run may go on afterwards."""
        colors, verdict, from_start = self._incumbent.to_report(self.board, self.options.colors)
        starter = starting_method(self.search) if from_start else None
        if self.goal.begun:
            colors = self.goal.best()
            verdict = verify(self.graph, colors)
        progress = list(self.progress)
        if self._incumbent.is_beaten_by(verdict):
            progress.append(Improvement(self.seconds, self.cycle, verdict.colors))
        return Result(
            algorithm=self.algorithm.name,
            seed=self.options.seed,
            colors=verdict.colors,
            conflicts=verdict.conflicts,
            lower_bound=self.lower_bound,
            optimal=verdict.legal and verdict.colors <= self.lower_bound,
            cycles=self.cycle,
            seconds=self.seconds,
            stop=self.stop or StopReason.INTERRUPTED,
            seconds_to_best=progress[-1].seconds if verdict.legal else self.seconds,
            parameters=dict(self.task.values),
            counters=self.search.counters() | self.transformation.counters(),
            method=starter or self.search.method() or self.algorithm.name,
            progress=progress,
            graph=self.graph,
            assignment=colors,
            evidence=self.proof,
            goal=self.goal.outcome(colors if verdict.legal else None),
        )
