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
from coloring_ants.gui.acting.beats import Kind, Pace
from coloring_ants.gui.acting.pose import Pose
from coloring_ants.gui.acting.posing import pose_of
from coloring_ants.gui.canvas.layouts import circle
from coloring_ants.gui.session.choices import Choice
from coloring_ants.gui.session.knowledge import Knowledge
from coloring_ants.gui.session.playhead import Playhead
from coloring_ants.support.arrays import Array

FIRST_DELAY = 300
_SHORTEST_ANIMATED_MILLISECONDS = 80
_MOST_ANIMATED_EDGES = 150_000


class State(QObject):
    """The graph, the settings and the latest frame of each run."""

    graph_changed = Signal()
    layout_changed = Signal()
    setup_changed = Signal()  # an algorithm, a parameter, an option or the selected side
    frame_changed = Signal()
    posed = Signal()  # a beat has moved on, and nothing else has changed
    state_changed = Signal()
    pace_changed = Signal()  # or the delay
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
        self.knowledge = Knowledge()
        self.playhead = Playhead()
        self.pace = Pace.GUIDED
        self.delay = FIRST_DELAY  # milliseconds for one step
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
    def inside(self) -> bool:
        """Whether the latest cycle is still being acted out."""
        return self.playhead.index is not None

    @property
    def outcome_shown(self) -> bool:
        beat = self.playhead.place(self.side)[0]
        return beat is None or beat.kind == Kind.OUTCOME

    @property
    def decision(self) -> Decision | None:
        beat, explanation = self.playhead.place(self.side)[0], self.frame and self.frame.explanation
        if explanation and beat and beat.kind not in (Kind.TURN, Kind.OUTCOME) and beat.last >= 0:
            return explanation.decision(beat.last)
        return None

    @property
    def animated(self) -> bool:
        """Whether the present beat is long enough, and the graph small enough, to show motion."""
        long = self.playhead.weight * self.delay >= _SHORTEST_ANIMATED_MILLISECONDS
        return long and self.graph.edge_count <= _MOST_ANIMATED_EDGES

    def pose(self, side: int, best: bool = False) -> Pose:
        """A side that has ended shows its result while the other goes on."""
        if not self.frames:
            return Pose.blank(self.graph)
        frame, (beat, progress) = self.frames[side], self.playhead.place(side)
        if (
            beat is None
            and self.playing
            and not frame.result
            and any(self.playhead.beats[side:][:1])
        ):
            beat = self.playhead.beats[side][-1]  # its caption stays until the next cycle comes
        best = best or (frame.result is not None and not self.ended)
        return pose_of(frame, beat, progress if self.animated else 1, best)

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
        return self.broken or (over and not self.inside)

    @property
    def _under_way(self) -> bool:
        return not self.ended and (self.playing or self.cycle > 0)

    def select(self, side: int) -> None:
        if side != self.side:
            self.side = side
            self._tell_all()

    def _tell_all(self) -> None:
        for signal in self.setup_changed, self.frame_changed, self.state_changed:
            signal.emit()
