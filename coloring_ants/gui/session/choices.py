"""What the user has chosen in the panels for one side of the canvas."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.base import Algorithm
from coloring_ants.algorithms.parameters import Value
from coloring_ants.engine.replay.frame import Frame, Setup
from coloring_ants.engine.replay.saved_run import UNAVAILABLE
from coloring_ants.graph.model import Graph

# Up to this size an exact search is soon done, and can be watched vertex by vertex.
_MOST_SEARCHED_VERTICES = 100


@dataclass
class Choice:
    """It differs from the run's own `Setup` once a parameter has changed since the start."""

    algorithm: Algorithm
    overrides: dict[str, Value] = field(default_factory=dict)
    for_this_graph: dict[str, Value] = field(default_factory=dict)  # dropped with the graph
    by_user: bool = True  # or else by the program, a lesson or a saved run
    instead_of: "Choice | None" = None  # what comes back with the next graph

    @classmethod
    def of(cls, setup: Setup) -> "Choice":
        overrides = {} if setup.algorithm.family == UNAVAILABLE else dict(setup.overrides)
        return cls(setup.algorithm, overrides, dict(overrides), by_user=False)

    @property
    def setup(self) -> Setup:
        return Setup(self.algorithm, dict(self.overrides))

    def copy(self) -> "Choice":
        return replace(self, overrides=dict(self.overrides))

    def values(self, vertices: int) -> dict[str, Value]:
        return self.algorithm.resolve(vertices, self.overrides)

    def set_overrides(self, overrides: Mapping[str, object]) -> None:
        """A bad value changes nothing."""
        self.overrides = {
            name: self.algorithm.parameter(name).checked(overrides[name]) for name in overrides
        }

    def leave_graph(self) -> None:
        dropped, self.for_this_graph = self.for_this_graph.items(), {}
        self.overrides = dict(item for item in self.overrides.items() if item not in dropped)

    def follow(self, frame: Frame) -> bool:
        """Take the values that hold at the frame's cycle. True if any was different."""
        vertices = frame.snapshot.graph.vertex_count
        mine, theirs = (
            self.values(vertices),
            frame.setup.values_after(frame.snapshot.cycle, vertices),
        )
        changed = {change.name for change in frame.setup.changes}
        differing = {name: theirs[name] for name in changed if theirs[name] != mine[name]}
        self.overrides |= differing
        return bool(differing)


def suited_to(graph: Graph, choice: Choice, own_data: bool) -> Choice:
    """The user's own choice stands. People bring their own data for an answer, and not a show."""
    if choice.by_user:
        return choice
    usual, vertices = choice.instead_of or choice, graph.vertex_count
    # Given colors make a puzzle, which few algorithms finish.
    if graph.allowed and vertices <= _MOST_SEARCHED_VERTICES:
        name = "clique-dsatur"
    elif graph.allowed or own_data or vertices > usual.algorithm.max_vertices:
        name = registry.DEFAULT
    else:
        return usual
    return Choice(registry.find(name), by_user=False, instead_of=usual)
