"""A run's file: gzipped JSON with all that is needed to replay it, and what it looked like."""

import gzip
import json
import math
import os
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.goals import STAGES
from coloring_ants.algorithms.revisions import implied_values, revision_field
from coloring_ants.algorithms.story import Story
from coloring_ants.bounds.proof import clique_proof
from coloring_ants.engine.options import MAX_CYCLES, Options, ReadOptions
from coloring_ants.engine.replay.frame import Change, Frame, Setup
from coloring_ants.engine.replay.lockstep import LEVELS
from coloring_ants.engine.replay.saved_graph import graph_document, graph_from, require, table
from coloring_ants.engine.result import Improvement
from coloring_ants.engine.snapshot import Snapshot
from coloring_ants.engine.stages import Stages
from coloring_ants.goals.base import Goal
from coloring_ants.graph.allowed import MOST_GIVEN_COLORS
from coloring_ants.graph.limits import MOST_PERIODS
from coloring_ants.graph.model import Graph
from coloring_ants.graph.verify import verify
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError
from coloring_ants.support.files import replacing
from coloring_ants.support.version import __version__

SAVED_RUN_FORMAT = 1
SUFFIX = ".ants"
_KIND = "coloring-ants run"
_MOST_BYTES = 64 << 20


@dataclass(frozen=True)
class SavedRun:
    """What a saved run's file holds."""

    graph: Graph
    layout: Array
    options: Options
    level: str
    frames: tuple[Frame, ...]
    look: Mapping[str, object]  # the window's view settings
    source: str = ""  # where the graph came from; it is only shown, never opened
    reading: ReadOptions = field(default_factory=ReadOptions)  # what makes the graph of `source`


def write_run(path: str, saved: SavedRun) -> None:
    told = {key: value for key, value in saved.reading.stored.items() if value is not None}
    # A program that knows no "read_with" must not take the source alone for the graph.
    graph = graph_document(saved.graph, saved.layout, "" if told else saved.source)
    document = {
        "kind": _KIND,
        "format": SAVED_RUN_FORMAT,
        "version": __version__,
        "graph": graph | ({"read_with": told | {"source": saved.source}} if told else {}),
        "options": saved.options.stored,
        "level": saved.level,
        "look": dict(saved.look),
        "runs": [_run_document(frame) for frame in saved.frames],
    }
    text = json.dumps(document, separators=(",", ":")).encode()
    if len(text) > _MOST_BYTES:
        raise InputError(
            f"{path}: this run would unpack to more than 64 MB, the limit of a saved run; "
            "save its coloring instead."
        )
    with replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(text, 6, mtime=0))


def is_saved_run(path: str) -> bool:
    if path.lower().endswith(SUFFIX):
        return True
    try:
        with gzip.open(path) as file:
            return file.read(40).startswith(f'{{"kind":"{_KIND}"'.encode())
    except (OSError, EOFError, ValueError, zlib.error):
        return False


def read_run(path: str) -> SavedRun:
    name = os.path.basename(path)
    damaged = f"{name}: this is not a saved run, or it is damaged"
    try:
        with gzip.open(path) as file:
            text = file.read(_MOST_BYTES + 1)
        require(len(text) <= _MOST_BYTES, "it unpacks to more than 64 MB")
        document = json.loads(text)
        require(document["kind"] == _KIND, "it is of another kind")
        if document["format"] > SAVED_RUN_FORMAT:
            raise _Newer(document["format"])
        return _from_document(document)
    except _Newer as newer:
        raise InputError(
            f"{name}: it was saved by a newer Coloring Ants, in format {newer}, and this one reads "
            f"up to format {SAVED_RUN_FORMAT}; upgrade to open it."
        ) from None
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(f"{damaged}: it cannot be unpacked.") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{damaged}: {str(error).rstrip('.')}.") from None
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
        raise InputError(f"{damaged}: a part is missing or has the wrong form.") from None


class _Newer(Exception):
    pass


def _run_document(frame: Frame) -> dict[str, Any]:
    now, setup = frame.snapshot, frame.setup
    clock = frame.clock[frame.clock[:, 0] < now.cycle].tolist()
    return {
        "algorithm": setup.algorithm.name,
        **revision_field(setup.algorithm.name),
        # Every value, so that a later change of a default does not change this run.
        "parameters": dict(setup.overrides)
        | setup.algorithm.resolve(now.graph.vertex_count, _known(setup)),
        "changes": [list(change) for change in setup.changes],
        "cycle": now.cycle,
        "available": now.available,
        "coloring": now.assignment.tolist(),
        "best": None if now.best_assignment is None else now.best_assignment.tolist(),
        "clique": frame.clique.tolist(),
        "progress": frame.progress,
        "trace": now.trace.tolist(),
        "clock": [*clock, [now.cycle, now.seconds]],
        **({} if now.agreement_trace is None else {"agreement": now.agreement_trace.tolist()}),
        **goal_document(now),
    }


def _known(setup: Setup) -> Mapping[str, object]:
    return {} if not setup.algorithm.runnable else setup.overrides


def _from_document(document: dict[str, Any]) -> SavedRun:
    stored = document["graph"]
    graph, layout = graph_from(stored)
    require(len(document["runs"]) in (1, 2), "it has neither one run nor two")
    require(document["level"] in LEVELS, "its level is unknown")
    options = Options.checked(**document["options"])
    told = stored.get("read_with", {})
    return SavedRun(
        graph,
        layout,
        options,
        document["level"],
        tuple(_frame(graph, run, options) for run in document["runs"]),
        dict(document["look"]),
        str(told.get("source", stored["source"])),
        ReadOptions.from_stored(told).without_color_files(),  # it must open no other file
    )


def _coloring(graph: Graph, stored: object, options: Options) -> Array:
    colors, vertices = np.array(stored, np.int32), graph.vertex_count
    highest = vertices + (MOST_GIVEN_COLORS if graph.allowed or graph.start is not None else 0)
    highest += MOST_PERIODS if options.goal else 0
    fits = colors.shape == (vertices,) and np.all((colors >= -1) & (colors <= highest))
    require(fits, "a coloring does not fit its graph")
    return colors


def _frame(graph: Graph, stored: dict[str, Any], options: Options) -> Frame:
    """The counts are taken from the colorings themselves, and the bound from a checked clique."""
    colors = _coloring(graph, stored["coloring"], options)
    best = None if stored["best"] is None else _coloring(graph, stored["best"], options)
    verdict = None if best is None else verify(graph, best)
    require(verdict is None or verdict.legal, "its best coloring is not legal")
    clique = np.unique(np.array(stored["clique"], np.int32))
    joined = np.isin(graph.edges, clique).all(axis=1).sum()
    inside = np.all((clique >= 0) & (clique < graph.vertex_count))
    require(inside and joined == len(clique) * (len(clique) - 1) // 2, "its clique is not one")
    trace, clock = table(stored["trace"], 4, np.int64), table(stored["clock"], 2)
    ordered = clock[0, 0] == 0 and np.all(np.diff(clock[:, 0]) > 0) and clock.min() >= 0
    require(
        ordered and clock[-1, 0] == stored["cycle"] <= MAX_CYCLES, "its cycles are out of order"
    )
    agreed = table(stored["agreement"], 2) if "agreement" in stored else None
    fits = agreed is None or (agreed.min() >= 0 and agreed[:, 1].max() <= 1)
    require(fits, "its agreement is not a share")
    snapshot = Snapshot(
        cycle=int(stored["cycle"]),
        conflicts=verify(graph, colors).conflicts,
        best_colors=None if verdict is None else verdict.colors,
        seconds=float(clock[-1, 1]),
        stop=None,
        available=int(stored["available"]),
        proof=clique_proof(clique),
        bound_trace=np.array([(0, len(clique))]),
        graph=graph,
        assignment=colors,
        best_assignment=best,
        trace=trace,
        ants=None,
        trail=None,
        agreement=float(agreed[-1, 1])
        if agreed is not None and agreed[-1, 0] == stored["cycle"]
        else None,
        agreement_trace=agreed,
    )
    progress = tuple(
        Improvement(float(at), int(cycle), int(count)) for at, cycle, count in stored["progress"]
    )
    setup, snapshot = (
        _setup(stored, graph.vertex_count),
        with_goal(snapshot, options.chosen_goal, stored),
    )
    return Frame(setup, snapshot, progress, clique, trace, clock, target=options.colors)


def _setup(stored: dict[str, Any], vertices: int) -> Setup:
    name, overrides = str(stored["algorithm"]), implied_values(stored) | dict(stored["parameters"])
    changes = tuple(Change(int(cycle), str(key), value) for cycle, key, value in stored["changes"])
    try:
        algorithm = registry.find(name)
        for change in changes:
            algorithm.parameter(change.name).checked(change.value)
        values = algorithm.resolve(vertices, overrides)
    except InputError as error:
        known = name in registry.names()
        why = (
            str(error) if known else f"'{name}' is not built in; if it is a plugin, load it first."
        )
        stand_in = replace(
            registry.find("sequential"),
            name=name,
            title=name,
            family="Not available",
            runnable=False,
            opens_colors=False,
            about=why,
            source="A saved run",
            cycle="nothing can be done here",
            story=Story(""),
        )
        return Setup(stand_in, overrides, changes)
    differing: dict[str, Any] = {}
    for key, value in values.items():
        if value != algorithm.resolve(vertices, differing)[key]:
            differing[key] = value
    return Setup(algorithm, differing, changes)


def goal_document(now: Snapshot) -> dict[str, Any]:
    stages = now.stages and now.stages.until(now.cycle)
    if stages is None or now.goal_trace is None:
        return {}
    goal = {"stages": stages.starts, "seconds": stages.seconds, "colors": now.goal_colors}
    return {"goal": goal | {"trace": now.goal_trace.tolist()}}


def with_goal(now: Snapshot, goal: Goal, run: dict[str, Any]) -> Snapshot:
    """The values are taken from the colorings themselves."""
    if not goal or "goal" not in run or now.best_assignment is None:
        return replace(now, goal=goal)
    stored, graph = run["goal"], now.graph
    starts, seconds = tuple(map(int, stored["stages"])), float(stored["seconds"])
    ordered = np.all(np.diff([0, *starts, now.cycle]) >= 0) and 0 <= seconds < math.inf
    require(ordered and 0 < len(starts) <= STAGES, "its goal's stages are out of order")
    colors = int(stored["colors"])
    require(0 < colors <= graph.vertex_count + 2 * MOST_PERIODS, "its goal's colors do not fit")
    return replace(
        now,
        goal=goal,
        goal_value=goal.value(graph, now.assignment),
        best_goal_value=goal.value(graph, now.best_assignment),
        goal_trace=table(stored["trace"], 2),
        goal_colors=colors,
        stages=Stages(starts, now.cycle, seconds),
    )
