"""One run of one algorithm on one graph. The window, `--batch` and Python all drive this."""

import math
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager

import numpy as np

from coloring_ants.algorithms.base import Algorithm
from coloring_ants.bounds.clique import find_clique
from coloring_ants.engine.answer import answer
from coloring_ants.engine.launch import launch, new_task, precompile, precompile_start
from coloring_ants.engine.options import MAX_CYCLES, Options
from coloring_ants.engine.result import Result
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.engine.transform.precoloring import precompile_transform, transform
from coloring_ants.engine.transform.transformation import REMOVED
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import verify
from coloring_ants.kernels.core.board import NONE_YET, new_board
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError, RunError

# How long one call into a kernel should take: Python gets a turn this often.
_CALL_SECONDS = 0.02
_WATCH_SECONDS = 0.1


class Run:
    """Only `interrupt` and `halt` may be called while another thread is advancing the run."""

    def __init__(
        self, graph: Graph, algorithm: Algorithm, overrides: Mapping[str, object], options: Options
    ) -> None:
        algorithm.check_fits(graph)
        values = algorithm.resolve(graph.vertex_count, overrides)
        precompile_start(algorithm)
        precompile_transform(graph, options)
        self.graph, self.algorithm, self.options = graph, algorithm, options
        self._time_limit = options.time_limit if options.limited else algorithm.time_limit
        self.seconds = 0.0
        clique = find_clique(graph)
        with self._working():
            self.transformation = transform(graph, options)
        searched = self.transformation.searched
        algorithm.check_fits(searched)
        self.task = new_task(searched, algorithm, values, options.threads)
        self.clique = max(clique, self.transformation.clique(self.task.clique), key=len)
        target = self.transformation.target(options.colors) or 0
        self.board = new_board(searched.vertex_count, options.seed, target, options.limited)
        self.best: Array | None = None  # the best verified coloring; replaced, never changed
        self.judged = NONE_YET  # the colors of the search's last coloring that was verified
        self.progress: list[tuple[float, int, int]] = []
        self.mid_cycle = False  # a halt may have left part of the next cycle done
        self.replaying = False  # these cycles were timed before, so the time limit waits
        self._interrupted = False
        self._cycles_a_call = 1
        with self._working():
            self.search = launch(algorithm, self.task, self.board)
        self._note_improvement()
        if self.stop is None:
            precompile(algorithm)

    @property
    def cycle(self) -> int:
        return int(self.board.status.cycle)

    @property
    def best_colors(self) -> int | None:
        """The colors of the best verified coloring."""
        return self.progress[-1][2] if self.progress else None

    @property
    def lower_bound(self) -> int:
        return max(len(self.clique), self.transformation.lower_bound(self._search_bound))

    @property
    def _search_bound(self) -> int:
        return max(len(self.task.clique), int(self.board.status.proven))

    @property
    def _search_is_spent(self) -> bool:
        """With given colors, the search can reach its end before the user's is reached."""
        floor = self.transformation.floor()
        goal = int(self.board.status.target) or max(floor, self._search_bound)
        return floor > 0 and self.judged <= goal

    @property
    def stop(self) -> str | None:
        """Why the run has ended, or None while it can go on."""
        options, best = self.options, self.best_colors
        if best is not None and options.colors is not None and best <= options.colors:
            return "target"
        # Short of an impossible target, the search goes on for the fewest conflicts.
        if best is not None and options.colors is None and best <= self.lower_bound:
            return "optimal"
        if self.board.status.finished or self._search_is_spent:
            return "finished"
        if options.max_cycles is not None and self.cycle >= options.max_cycles:
            return "cycles"
        if self._seconds_left() <= 0:
            return "time"
        return "interrupted" if self._interrupted else None

    def advance(self, cycles: int = MAX_CYCLES, seconds: float = math.inf) -> int:
        """Do `cycles` cycles, or about `seconds` of whole cycles. Returns how many were done."""
        first, deadline = self.cycle, self.seconds + seconds
        last = min(first + cycles, self.options.max_cycles or MAX_CYCLES)
        try:
            with self._alarm():
                while self.cycle < last and self.stop is None and not self.board.halt[0]:
                    self._call_kernel(min(last - self.cycle, self._cycles_a_call))
                    if self.seconds >= deadline:
                        break
        finally:
            self.board.halt[0] = self._interrupted
        return self.cycle - first

    def finish(self, watch: Callable[["Run"], None] | None = None) -> Result:
        """Run to the end. Ctrl-C interrupts the run and is raised again; `result` still works.

        Compiled code does not see Ctrl-C, so it runs on another thread while this one waits and
        calls `watch`, which may read `cycle`, `best_colors` and `elapsed`.
        """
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

    @property
    def elapsed(self) -> float:
        """`seconds`, with the kernel call that is under way."""
        since = self._working_since
        return self.seconds + (0.0 if since is None else time.perf_counter() - since)

    def halt(self) -> None:
        """Make the current or the next `advance` return at once. The run's future is unchanged."""
        self.board.halt[0] = 1

    def interrupt(self) -> None:
        """End the run."""
        self._interrupted = True
        self.halt()

    def revive(self) -> None:
        """Take back an `interrupt`."""
        self._interrupted = False
        self.board.halt[0] = 0

    def set_parameter(self, name: str, value: object) -> None:
        """Change a parameter from the next cycle on."""
        parameter = self.algorithm.parameter(name)
        checked = parameter.checked(value)
        if parameter.restart:
            raise InputError(f"Parameter '{name}' can change only when a run starts.")
        self.task.values[name] = checked
        self.task.settings[name] = parameter.as_number(checked)

    def snapshot(self, with_trail: bool = False) -> Snapshot:
        board, status, best = self.board, self.board.status, self.best_colors
        outward, clashes = self.transformation, int(status.conflicts)
        working = outward.working(board.colors, clashes)
        trace = board.trace[: status.trace_rows]
        now = self.cycle, status.conflicts, status.available, best or 0
        return Snapshot(
            cycle=self.cycle,
            conflicts=outward.conflicts(working, clashes),
            best_colors=best,
            seconds=self.seconds,
            stop=self.stop,
            available=int(status.available),
            lower_bound=self.lower_bound,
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

    def result(self) -> Result:
        """The best so far, verified. The run may go on afterwards."""
        if self.best is not None and (self.best_colors or 0) <= (self.options.colors or NONE_YET):
            colors = self.best.copy()
        else:
            colors = self._answer()
        verdict = verify(self.graph, colors)
        if verdict.uncolored or verdict.disallowed:
            raise self._rejected()
        progress = list(self.progress)
        if verdict.legal and verdict.colors < (progress[-1][2] if progress else NONE_YET):
            progress.append((self.seconds, self.cycle, verdict.colors))
        return Result(
            algorithm=self.algorithm.name,
            seed=self.options.seed,
            colors=verdict.colors,
            conflicts=verdict.conflicts,
            lower_bound=self.lower_bound,
            optimal=verdict.legal and verdict.colors <= self.lower_bound,
            cycles=self.cycle,
            seconds=self.seconds,
            stop=self.stop or "interrupted",
            seconds_to_best=progress[-1][0] if verdict.legal else self.seconds,
            parameters=dict(self.task.values),
            counters=self.search.counters() | self.transformation.counters(),
            method=self.search.method() or self.algorithm.name,
            progress=progress,
            graph=self.graph,
            assignment=colors,
        )

    def _answer(self) -> Array:
        """It has conflicts only short of a target, or where lists leave too little room."""
        found = answer(self.task.graph, self.board)
        colors = self.transformation.restore(found)
        aimed = self.board.status.target > 0
        if not (
            aimed or verify(self.graph, colors).legal or self.transformation.verify_search(found)
        ):
            raise self._rejected()
        return colors

    def _call_kernel(self, cycles: int) -> None:
        first, before = self.cycle, self.seconds
        self.board.status.until = first + cycles
        with self._working():
            self.search.advance(self.board)
        self.mid_cycle = bool(self.board.halt[0])
        if self.cycle > first:
            fitting = (self.cycle - first) * _CALL_SECONDS / max(self.seconds - before, 1e-9)
            self._cycles_a_call = max(1, min(int(fitting), 4 * self._cycles_a_call))
        self._note_improvement()

    def _note_improvement(self) -> None:
        status = self.board.status
        status.improved = 0
        before = self.progress[-1][2] if self.progress else NONE_YET
        if status.best_colors < self.judged:
            found, self.judged = self.seconds, int(status.best_colors)
            with self._working():
                colors = self.transformation.restore(self.board.best)
                verdict = verify(self.graph, colors)
                sound = verdict.legal or self.transformation.verify_search(self.board.best)
                claimed = len(np.unique(self.board.best)) == status.best_colors
            if not sound or not claimed:
                raise self._rejected()
            if verdict.legal and verdict.colors < before:
                self.best = colors
                self.progress.append((found, self.cycle, verdict.colors))

    def _rejected(self) -> RunError:
        return RunError(
            f"The verifier rejected {self.algorithm.name}'s coloring of {self.graph.name} "
            f"at cycle {self.cycle} with seed {self.options.seed}."
        )

    def _seconds_left(self) -> float:
        limit = self._time_limit
        return math.inf if limit is None or self.replaying else limit - self.seconds

    @contextmanager
    def _working(self) -> Iterator[None]:
        began = time.perf_counter()
        self._working_since: float | None = began
        try:
            yield
        finally:
            self._working_since = None
            self.seconds += time.perf_counter() - began

    @contextmanager
    def _alarm(self) -> Iterator[None]:
        """Halts a long cycle at the time limit."""
        if not 0 < self._seconds_left() < threading.TIMEOUT_MAX:
            yield
            return

        rang = threading.Event()

        def ring() -> None:
            rang.set()
            self.halt()

        timer = threading.Timer(self._seconds_left(), ring)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
            if rang.is_set():
                # The timer also counted the moments between the kernel calls.
                self.seconds = max(self.seconds, self._time_limit or 0.0)
