"""What the panels read: the graph, the settings and the frames, and their signals."""

from collections.abc import Mapping

from PySide6.QtCore import QObject, Signal

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.parameters import Value
from coloring_ants.engine.explanation import Decision
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.frame import Frame
from coloring_ants.graph.model import Graph
from coloring_ants.gui.canvas.layouts import circle
from coloring_ants.gui.session.choices import Choice
from coloring_ants.support.arrays import Array


class State(QObject):
    """The graph, the settings and the latest frame of each run."""

    graph_changed = Signal()
    layout_changed = Signal()
    setup_changed = Signal()  # an algorithm, a parameter, an option or the selected side
    frame_changed = Signal()
    state_changed = Signal()
    logged = Signal(str)
    failed = Signal(str)

    def __init__(self, algorithm: str, overrides: Mapping[str, object], options: Options) -> None:
        super().__init__()
        self.graph, self.source = Graph.from_pairs("", 0, []), ""
        self.layout: Array = circle(0)
        self.choices = [Choice(registry.find(algorithm))]  # two while comparing
        self.choices[0].set_overrides(overrides)
        self.setups = [self.choices[0].setup]  # of the runs on the canvas
        self.side = 0  # the selected one
        self.options = self.run_options = options
        self.level = "cycle"
        self.frames: tuple[Frame, ...] = ()
        self.inside: int | None = None  # the decision shown, when stepping inside a cycle
        self.playing = False
        self.needs_restart = False  # a setting has changed that the run under way cannot take
        self.note = ""  # what is being waited for
        self.broken = False  # the run has failed, or can only be shown

    @property
    def algorithm(self) -> Algorithm:
        return self.choices[self.side].algorithm

    @property
    def overrides(self) -> dict[str, Value]:
        return self.choices[self.side].overrides

    @property
    def values(self) -> dict[str, Value]:
        return self.choices[self.side].values(self.graph.vertex_count)

    @property
    def frame(self) -> Frame | None:
        return self.frames[self.side] if self.frames else None

    @property
    def decision(self) -> Decision | None:
        explanation = self.frame and self.frame.explanation
        return (
            explanation.decision(self.inside) if explanation and self.inside is not None else None
        )

    @property
    def comparing(self) -> bool:
        return len(self.choices) > 1

    @property
    def by_time(self) -> bool:
        return self.comparing and self.level == "time"

    @property
    def cycle(self) -> int:
        return max((frame.snapshot.cycle for frame in self.frames), default=0)

    @property
    def position(self) -> float:
        """Where the runs stand on the time axis: a cycle, or seconds if they are level by time."""
        if self.by_time:
            return max((frame.snapshot.seconds for frame in self.frames), default=0)
        return self.cycle

    @property
    def extent(self) -> float:
        """The furthest position that has been reached."""
        return max((float(frame.clock[-1, int(self.by_time)]) for frame in self.frames), default=0)

    @property
    def ended(self) -> bool:
        over = bool(self.frames) and all(frame.result for frame in self.frames)
        return self.broken or (over and self.inside is None)

    @property
    def _under_way(self) -> bool:
        return not self.ended and (self.playing or self.cycle > 0)

    def select(self, side: int) -> None:
        if side != self.side:
            self.side, self.inside = side, None
            self._tell_all()

    def _tell_all(self) -> None:
        for signal in self.setup_changed, self.frame_changed, self.state_changed:
            signal.emit()
