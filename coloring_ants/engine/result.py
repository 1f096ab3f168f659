"""The verified outcome of a run, and its record."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from coloring_ants.algorithms.parameters import Value
from coloring_ants.algorithms.revisions import revision_field
from coloring_ants.bounds.proof import Proof
from coloring_ants.engine.lower_bound import plainest
from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import (
    EdgeLabels,
    coloring_keys,
    colors_edges,
    edge_colors,
    users_graph,
)
from coloring_ants.graph.problems.subgraphs import users_vertices
from coloring_ants.support.arrays import Array
from coloring_ants.support.version import __version__

RECORD_FORMAT = 1


class StopReason(StrEnum):
    """Why a run ended. Each equals its word in the record."""

    TARGET = "target"  # it reached the colors that were asked for
    OPTIMAL = "optimal"  # it reached the lower bound
    FINISHED = "finished"  # by the algorithm's own rule
    CYCLES = "cycles"
    TIME = "time"
    INTERRUPTED = "interrupted"

    def __repr__(self) -> str:
        # Users know these as plain words, also at the prompt and inside a Result.
        return repr(self.value)


class Improvement(NamedTuple):
    """An entry of `progress`: a legal coloring with fewer colors than any before it."""

    seconds: float
    cycle: int
    colors: int


class Goal(dict[str, Any]):
    """The record's field `goal`. Its `name` and `value` can also be read as attributes."""

    @property
    def name(self) -> str:
        return str(self["name"])

    @property
    def value(self) -> float | None:
        """None if the coloring has conflicts."""
        value: float | None = self["value"]
        return value


class NamedProof(dict[str, Any]):
    """The record's field `proof`. Its `kind` and `vertices` can also be read as attributes."""

    @property
    def kind(self) -> str:
        return str(self["kind"])

    @property
    def vertices(self) -> list[Hashable]:
        """The nodes whose induced subgraph alone needs `lower_bound` colors."""
        vertices: list[Hashable] = self["vertices"]
        return vertices


@dataclass(frozen=True, eq=False)
class Result:
    """The verified outcome of a run.

    Its public attributes are `coloring` and the record's fields from `algorithm` on.
    """

    algorithm: str
    seed: int
    colors: int
    conflicts: int
    lower_bound: int
    optimal: bool
    cycles: int
    seconds: float
    stop: StopReason
    seconds_to_best: float = field(repr=False)
    parameters: dict[str, Value] = field(repr=False)
    counters: dict[str, int] = field(repr=False)
    method: str = field(repr=False)  # the algorithm, its start or the part of `auto` that found it
    progress: list[Improvement] = field(repr=False)
    graph: Graph = field(repr=False)
    assignment: Array = field(repr=False)
    evidence: Proof = field(repr=False)  # of `lower_bound`, in the vertices of `graph`
    goal: Goal | None = field(default=None, repr=False)

    @cached_property
    def coloring(self) -> dict[Hashable, int]:
        """Each node's color, from 0; or, where edges are colored, each pair's."""
        return dict(zip(coloring_keys(self.graph), self.assignment.tolist(), strict=True))

    @cached_property
    def proof(self) -> NamedProof:
        """What gave `lower_bound`, in the user's names."""
        labels = users_graph(self.graph).labels
        proof = plainest(self.graph, self.evidence)
        vertices = users_vertices(self.graph, proof.vertices).tolist()
        return NamedProof(kind=str(proof.kind), vertices=[labels[v] for v in vertices])

    @cached_property
    def edge_colors(self) -> list[list[Any]] | None:
        """Where edges are colored: [node, node, color] for each, with colors from 0."""
        if not colors_edges(self.graph):
            return None
        pairs = zip(EdgeLabels(users_graph(self.graph)), self.assignment.tolist(), strict=True)
        return [[*edge, color] for edge, color in pairs]


def as_record(result: Result) -> dict[str, Any]:
    """The record that `--json` prints, in which colors count from 1."""
    graph = result.graph
    return {
        "format": RECORD_FORMAT,
        "version": __version__,
        "graph": graph.name,
        **graph_fields(graph),
        "algorithm": result.algorithm,
        **revision_field(result.algorithm),
        **({} if result.method == result.algorithm else {"method": result.method}),
        "parameters": result.parameters,
        "seed": result.seed,
        "colors": result.colors,
        "conflicts": result.conflicts,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "proof": {"kind": result.proof.kind, "vertices": list(map(str, result.proof.vertices))},
        **({} if result.goal is None else {"goal": dict(result.goal)}),
        "cycles": result.cycles,
        "seconds": round(result.seconds, 6),
        "seconds_to_best": round(result.seconds_to_best, 6),
        "stop": str(result.stop),
        "counters": result.counters,
        "progress": [[round(seconds, 6), *rest] for seconds, *rest in result.progress],
        **_coloring_field(graph, result.assignment),
    }


def graph_fields(graph: Graph) -> dict[str, Any]:
    """The size of the user's graph, and the problem unless it is the usual one."""
    original = users_graph(graph)
    problem = {"problem": graph.problem.name} if graph.problem else {}
    return {"vertices": original.vertex_count, "edges": original.edge_count, **problem}


def _coloring_field(graph: Graph, colors: Array) -> dict[str, Any]:
    if colors_edges(graph):
        return {"edge_colors": edge_colors(graph, colors)}
    return {"coloring": dict(zip(map(str, graph.labels), (colors + 1).tolist(), strict=True))}
