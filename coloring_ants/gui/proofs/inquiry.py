"""Looks for fewer colors and for a proof, and then for the plainest reason. It has no Qt."""

import time
from contextlib import suppress

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.bounds.odd_shapes import odd_cycle, odd_wheel
from coloring_ants.bounds.sat.shrinking import shrink
from coloring_ants.engine.options import MAX_SEED, Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.model import Graph
from coloring_ants.gui.session.knowledge import SHAPES, Knowledge
from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.standby import GivenUp, watching

SEARCH_SECONDS, SHRINK_SECONDS = 8.0, 4.0
_STRETCH_SECONDS = 0.1
_FINDERS = {3: odd_cycle, 4: odd_wheel}


class Inquiry:
    """One thread calls `pursue`. Any other may call `stop`, and read `known` and `bounds`."""

    def __init__(self, graph: Graph, known: Knowledge, seed: int) -> None:
        self._graph, self.known, self.seed = graph, known, seed % (MAX_SEED + 1)
        self.bounds: Array | None = None  # rows of seconds, best colors or 0, and lower bound
        self.stopped = False
        self._run: Run | None = None
        self._rows: list[tuple[float, int, int]] = []

    def pursue(self) -> Knowledge:
        with suppress(GivenUp), watching(self._give_up_if_stopped):
            self._note(0)
            if not self.known.settled:
                self._search()
            self._look_for_shape()
            self._shrink()
        return self.known

    def stop(self) -> None:
        self.stopped = True
        if (run := self._run) is not None:
            run.interrupt()

    def _give_up_if_stopped(self) -> None:
        if self.stopped:
            raise GivenUp

    def _search(self) -> None:
        options = Options.checked(seed=self.seed, time_limit=SEARCH_SECONDS)
        run = self._run = Run(self._graph, registry.find(registry.DEFAULT), {}, options)
        while True:
            known, best = self.known.with_proof(run.proof), run.best_colors
            if best is not None and (known.best is None or best < known.best.colors):
                known = known.with_result(run.result())
            self.known = known
            self._note(max(run.seconds, 1e-4))
            if run.stop or self.stopped or known.settled:
                break
            run.advance(seconds=_STRETCH_SECONDS)
        self._run = None

    def _note(self, seconds: float) -> None:
        known, rows = self.known, self._rows
        counts = known.best.colors if known.best else 0, known.bound
        if len(rows) > 1 and rows[-2][1:] == rows[-1][1:] == counts:
            rows.pop()  # a level stretch needs only its ends
        rows.append((seconds, *counts))
        if seconds:
            self.bounds = np.array(rows)

    def _look_for_shape(self) -> None:
        """A ring or a wheel says at a glance what a search could only assert."""
        for colors, find in _FINDERS.items():
            proof = self.known.proof
            plain = proof is not None and proof.colors == colors and proof.kind in SHAPES
            if self.known.bound <= colors and not plain and not self.stopped:
                self.known = self.known.with_proof(find(self._graph))

    def _shrink(self) -> None:
        proof = self.known.proof
        if proof is None or self.known.minimal:
            return
        deadline = time.perf_counter() + SHRINK_SECONDS
        smaller, minimal = shrink(
            self._graph, proof, lambda: self.stopped or time.perf_counter() > deadline
        )
        self.known = self.known.with_proof(smaller, minimal)
