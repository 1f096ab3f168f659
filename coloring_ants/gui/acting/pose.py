"""All that is on the screen at one instant. The picture, the figures and the caption read this."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coloring_ants.algorithms.visuals import Trail
from coloring_ants.engine.explanation import Decision
from coloring_ants.engine.replay.frame import Frame
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.graph.goals import SPREAD, TimetableFacts, timetable_facts
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import conflicting_edges
from coloring_ants.gui.acting.beats import Beat, Kind
from coloring_ants.gui.acting.reason import Reason
from coloring_ants.gui.acting.script import NO_ANT, AntColoring
from coloring_ants.support.arrays import Array


class Walkers(NamedTuple):
    """Ants on their way along vertices."""

    stops: Array  # a row for each ant, oldest first, padded with −1 at the left
    along: Array  # each ant's place in its row; 1.5 is half-way from stop 1 to stop 2
    colors: Array | None = None  # the color that each carries, or −1
    crowd: Array | None = None  # as in `Ants`
    leader: int = NO_ANT  # the row of the ant whose turn it is


class TrailChange(NamedTuple):
    """A trail on its way from `before` to `after`. The shares run from 0 to 1."""

    before: Trail | None
    after: Trail
    laid: float = 1
    faded: float = 1
    evaporation: float = 0  # the share of `before` that fading takes away
    marked: float = 0  # how much of the best ant's own deposit is drawn


@dataclass(frozen=True, eq=False)
class Pose:
    """A coloring of a graph, with whatever a run is doing to it."""

    graph: Graph
    colors: Array
    frame: Frame | None = None
    known: Snapshot | None = None  # the latest cycle whose outcome has been shown
    beat: Beat | None = None  # None once the frame's cycle is over
    progress: float = 1  # through the beat
    is_best: bool = False  # `colors` is the best so far, in place of the one being worked on
    previous: Array | None = None  # the coloring that `colors` is being painted over
    painted: float = 1  # how far that has come
    ant: int = NO_ANT
    walkers: Walkers | None = None
    blocked: Array | None = None  # for each vertex, whether the ant's color is barred from it
    decision: Decision | None = None
    reason: Reason | None = None
    trail: TrailChange | None = None
    ignores_trail: bool = False
    finished: tuple[AntColoring, ...] = ()  # the ants that are done, in this cycle
    best_ant: int = NO_ANT  # once they have been compared

    @classmethod
    def blank(cls, graph: Graph) -> "Pose":
        return cls(graph, np.full(graph.vertex_count, -1, np.int32))

    @property
    def kind(self) -> Kind:
        return self.beat.kind if self.beat else Kind.OUTCOME

    @cached_property
    def conflict_edges(self) -> Array:
        return conflicting_edges(self.graph, self.colors)

    @cached_property
    def conflicts(self) -> Array:
        """The number at each vertex."""
        return np.bincount(self.conflict_edges.ravel(), minlength=self.graph.vertex_count)

    @cached_property
    def used(self) -> Array:
        return np.unique(self.colors[self.colors >= 0])

    @cached_property
    def uncolored(self) -> int:
        return int(np.count_nonzero(self.colors < 0))

    @property
    def solved(self) -> bool:
        return not self.uncolored and not len(self.conflict_edges)

    @property
    def goal(self) -> str | None:
        return self.frame.snapshot.goal if self.frame else None

    @property
    def at_goal(self) -> bool:
        """Whether the count is settled, and the coloring is judged by the run's goal."""
        return self.known is not None and self.known.goal_value is not None and self.solved

    @property
    def columns(self) -> int:
        """The periods or classes to show. A timetable's may be empty."""
        asked = self.frame.target if self.frame and self.goal == SPREAD else None
        settled = self.known.goal_colors if self.known and self.goal == SPREAD else None
        return max(settled or asked or 0, int(self.colors.max(initial=-1)) + 1)

    @cached_property
    def timetable(self) -> TimetableFacts:
        return timetable_facts(self.graph, self.colors, self.columns)

    @property
    def ended(self) -> bool:
        """Whether the run is over, and all of it has been shown."""
        return self.beat is None and self.frame is not None and self.frame.result is not None

    @property
    def best_colors(self) -> int | None:
        """The colors of the best legal coloring that has been shown."""
        result = self.frame.result if self.frame and self.ended else None
        if result and not result.conflicts:
            return result.colors
        counts = [
            each.count for each in self.finished if not each.conflicts and each.colors.min() >= 0
        ]
        counts += [len(self.used)] * (self.solved and self.beat is not None)
        if self.known and self.known.best_colors is not None:
            counts.append(self.known.best_colors)
        return min(counts, default=None)
