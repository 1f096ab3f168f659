"""Draws a finished run where there is no window."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSize
from PySide6.QtWidgets import QApplication

from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.run import Run
from coloring_ants.graph.model import Graph
from coloring_ants.gui.canvas.layouts import circle, network
from coloring_ants.gui.canvas.look import Camera, Look
from coloring_ants.gui.canvas.picture import paint_picture
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.common.theme import load_theme
from coloring_ants.gui.export.film import Film, pose
from coloring_ants.gui.export.still import STILLS
from coloring_ants.support.arrays import Array

SIZE = QSize(960, 640)


class Studio:
    """Make it on the main thread. Its methods work on any."""

    def __init__(self, mode: str | None, view: str | None) -> None:
        words = ["coloring-ants", "-platform", "offscreen"]
        self._application = QApplication.instance() or QApplication(words)
        theme = load_theme("light")
        self._look = Look(theme, Camera(), mode or "colors", view or "network", text_size=14)

    def picture(self, run: Run, setup: Setup, kind: str) -> bytes:
        scene = Scene(run.graph, self._layout(run.graph))
        pose(scene, self._last_frame(run, setup), self._look)
        return STILLS[kind](partial(paint_picture, scene=scene, look=self._look), SIZE)

    def film(self, run: Run, setup: Setup) -> Film:
        ends = [self._last_frame(run, setup)]
        return Film(ends, run.options, self._layout(run.graph), self._look, SIZE)

    def _last_frame(self, run: Run, setup: Setup) -> Frame:
        snapshot = run.snapshot(self._look.mode == "trails")
        times = {0: 0.0} | {cycle: at for at, cycle, _ in run.progress} | {run.cycle: run.seconds}
        clock, progress = np.array(list(times.items())), tuple(run.progress)
        return Frame(
            setup,
            snapshot,
            progress,
            run.clique,
            snapshot.trace,
            clock,
            run.result(),
            run.options.colors,
        )

    def _layout(self, graph: Graph) -> Array:
        if graph.positions is not None:
            return graph.positions
        return network(graph) if self._look.view == "network" else circle(graph.vertex_count)
