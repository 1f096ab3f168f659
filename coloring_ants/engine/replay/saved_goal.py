"""The part of a saved run's file that tells how far its goal had come."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from coloring_ants.algorithms.goals.base import STAGES
from coloring_ants.engine.replay.saved_graph import require, table
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.engine.stages import Stages
from coloring_ants.graph.goals import MOST_PERIODS, goal_value


def goal_document(now: Snapshot) -> dict[str, Any]:
    stages = now.stages and now.stages.until(now.cycle)
    if stages is None or now.goal_trace is None:
        return {}
    goal = {"stages": stages.starts, "seconds": stages.seconds, "colors": now.goal_colors}
    return {"goal": goal | {"trace": now.goal_trace.tolist()}}


def with_goal(now: Snapshot, name: str | None, run: dict[str, Any]) -> Snapshot:
    """The values are taken from the colorings themselves."""
    if name is None or "goal" not in run or now.best_assignment is None:
        return replace(now, goal=name)
    stored, graph = run["goal"], now.graph
    starts, seconds = tuple(map(int, stored["stages"])), float(stored["seconds"])
    ordered = np.all(np.diff([0, *starts, now.cycle]) >= 0) and 0 <= seconds < math.inf
    require(ordered and 0 < len(starts) <= STAGES, "its goal's stages are out of order")
    colors = int(stored["colors"])
    require(0 < colors <= graph.vertex_count + 2 * MOST_PERIODS, "its goal's colors do not fit")
    return replace(
        now,
        goal=name,
        goal_value=goal_value(name, graph, now.assignment),
        best_goal_value=goal_value(name, graph, now.best_assignment),
        goal_trace=table(stored["trace"], 2),
        goal_colors=colors,
        stages=Stages(starts, now.cycle, seconds),
    )
