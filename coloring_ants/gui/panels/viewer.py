"""Keeps the canvases in step with the session and with the view settings."""

from functools import partial

import numpy as np
from PySide6.QtCore import QRectF, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHBoxLayout, QWidget

from coloring_ants.algorithms.base import COLONIES
from coloring_ants.algorithms.visuals import Ants
from coloring_ants.engine.replay.frame import Frame
from coloring_ants.gui.canvas.look import Look
from coloring_ants.gui.canvas.picture import GAP, paint_scenes
from coloring_ants.gui.canvas.scene import Scene
from coloring_ants.gui.canvas.widget import Canvas
from coloring_ants.gui.common.wording import caption
from coloring_ants.gui.session.session import Session

_GLIDE_SECONDS = 0.45
_SHORTEST_ANIMATED_DELAY = 0.08


class Viewer(QWidget):
    """One canvas for each run, side by side."""

    look_changed = Signal()

    def __init__(self, session: Session, look: Look) -> None:
        super().__init__()
        self._session, self.look = session, look
        self._shown: tuple[object, ...] = ()
        self._ended = False
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(GAP)
        self.canvases: list[Canvas] = []
        self.canvas = self._add_canvas()
        self.setFocusProxy(self.canvas)
        session.graph_changed.connect(self._show_graph)
        session.layout_changed.connect(self._show_layout)
        session.frame_changed.connect(self._show_frame)
        session.worker.show_trail(look.mode == "trails")

    @property
    def settled(self) -> bool:
        """Whether nothing is still moving, or being painted apart."""
        return all(canvas.settled for canvas in self.canvases)

    def paint(self, painter: QPainter, bounds: QRectF) -> None:
        paint_scenes(painter, bounds, [canvas.scene for canvas in self.canvases], self.look)

    def change(self, **settings: object) -> None:
        """Change view settings, which act at once."""
        look = self.look
        changed = {name for name, value in settings.items() if getattr(look, name) != value}
        for name in changed:
            setattr(look, name, settings[name])
        if "mode" in changed:
            self._session.worker.show_trail(look.mode == "trails")
        if "view" in changed:
            look.camera.fit()
        if changed & {"best", "captions"}:
            self._fill_scenes()
        if changed & {"view", "best"}:
            self._rearrange(_GLIDE_SECONDS)
        self._repaint()
        self.look_changed.emit()

    def point_at(self, vertex: int | None) -> None:
        """Pin a vertex and, when zoomed in, bring it to the middle."""
        look = self.look
        if vertex is not None and look.view != "matrix" and look.camera.zoom > 1:
            look.camera.x, look.camera.y = self.canvases[self._session.side].scene.points[vertex]
        self.change(pinned_vertex=vertex, lit_vertex=vertex)

    def fit(self) -> None:
        self.look.camera.fit()
        self._repaint()

    def zoom(self, factor: float) -> None:
        camera = self.look.camera
        camera.zoom_about(np.array([camera.x, camera.y]), factor)
        self._repaint()

    def pan(self, right: float, up: float) -> None:
        camera = self.look.camera
        camera.x += right / camera.zoom
        camera.y += up / camera.zoom
        self._repaint()

    def _add_canvas(self) -> Canvas:
        session = self._session
        canvas = Canvas(Scene(session.graph, session.layout), self.look)
        canvas.look_changed.connect(self._repaint)
        canvas.clicked.connect(partial(session.select, len(self.canvases)))
        canvas.jobs.failed.connect(session.failed)
        self._row.addWidget(canvas, 1)
        self.canvases.append(canvas)
        return canvas

    def _repaint(self) -> None:
        for canvas in self.canvases:
            canvas.update()

    def _rearrange(self, seconds: float, walk: bool = False) -> None:
        for canvas in self.canvases:
            canvas.rearrange(seconds, walk)

    def _show_graph(self) -> None:
        self.look.pinned_vertex = self.look.lit_vertex = self.look.lit_color = None
        self.look.camera.fit()
        for canvas in self.canvases:
            canvas.scene = Scene(self._session.graph, self._session.layout)
        self._rearrange(0)

    def _show_layout(self) -> None:
        for canvas in self.canvases:
            canvas.scene.set_layout(self._session.layout)
        self._rearrange(_GLIDE_SECONDS)

    def _show_frame(self) -> None:
        session, last = self._session, self._shown
        if len(self.canvases) < len(session.choices):
            self._add_canvas()
        elif len(self.canvases) > len(session.choices):
            self.canvases.pop().deleteLater()
            self.canvas.setFocus()
        # A run that has just ended shows its result, and one that goes on shows its work.
        ended = session.ended and any(frame.result for frame in session.frames)
        if ended != self._ended:
            self._ended = self.look.best = ended
            self.look_changed.emit()
        self._fill_scenes()
        self._shown = tuple(
            (frame.snapshot.cycle, session.inside, frame.result is None) for frame in session.frames
        )
        if self._shown and self._shown == last:
            self._repaint()
            return
        delay = session.worker.delay if session.playing else _GLIDE_SECONDS / 0.8
        seconds = min(0.8 * delay, 1.0) if delay >= _SHORTEST_ANIMATED_DELAY and last else 0
        self._rearrange(seconds, walk=True)

    def _fill_scenes(self) -> None:
        session = self._session
        for side, canvas in enumerate(self.canvases):
            scene, frame = canvas.scene, session.frames[side] if session.frames else None
            scene.decision = decision = session.decision if side == session.side else None
            if frame is None:
                scene.show(None)
            else:
                scene.show(frame.snapshot, decision.coloring if decision else self._best(frame))
                scene.clique = frame.clique
            if decision and decision.vertices and session.algorithm.family == COLONIES:
                scene.ants = Ants(np.array([decision.vertices]))
            captioned = session.comparing or self.look.captions
            scene.caption = caption(session.setups[side], frame) if captioned else ()

    def _best(self, frame: Frame) -> np.ndarray | None:
        """The side that has ended first shows its result while the other goes on."""
        waiting = not self._session.ended and self._session.inside is None
        if frame.result and (self.look.best or waiting):
            return frame.result.assignment
        return frame.snapshot.best_assignment if self.look.best else None
