"""The verified outcome of a run, and its record."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from coloring_ants.algorithms.parameters import Value
from coloring_ants.graph.model import Graph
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
    method: str = field(repr=False)  # the algorithm, or the part of `auto`, that found it
    progress: list[Improvement] = field(repr=False)
    graph: Graph = field(repr=False)
    assignment: Array = field(repr=False)

    @cached_property
    def coloring(self) -> dict[Hashable, int]:
        """Each node's color, from 0."""
        return dict(zip(self.graph.labels, self.assignment.tolist(), strict=True))


def as_record(result: Result) -> dict[str, Any]:
    """The record that `--json` prints, in which colors count from 1."""
    graph = result.graph
    return {
        "format": RECORD_FORMAT,
        "version": __version__,
        "graph": graph.name,
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        "algorithm": result.algorithm,
        **({} if result.method == result.algorithm else {"method": result.method}),
        "parameters": result.parameters,
        "seed": result.seed,
        "colors": result.colors,
        "conflicts": result.conflicts,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "cycles": result.cycles,
        "seconds": round(result.seconds, 6),
        "seconds_to_best": round(result.seconds_to_best, 6),
        "stop": str(result.stop),
        "counters": result.counters,
        "progress": [[round(seconds, 6), *rest] for seconds, *rest in result.progress],
        "coloring": dict(
            zip(map(str, graph.labels), (result.assignment + 1).tolist(), strict=True)
        ),
    }
