"""Reads what the window can open: a graph within its limits, or a saved run."""

import os
from typing import NamedTuple

from coloring_ants.engine.replay.saved_run import SavedRun, is_saved_run, read_run
from coloring_ants.engine.transform.fixing import fix_from_file
from coloring_ants.graph.formats import TableLayout, TablePreview, preview, read_graph
from coloring_ants.graph.limits import MAX_WINDOW_EDGES, MAX_WINDOW_VERTICES
from coloring_ants.graph.model import Graph
from coloring_ants.graph.sources import load_graph
from coloring_ants.support.errors import InputError


class Origin(NamedTuple):
    """Where a graph comes from, and how it is read."""

    source: str = ""
    format: str | None = None
    given_file: str = ""
    corrected: TableLayout | None = None  # the user's own choice of a table's columns


class Opened(NamedTuple):
    """A graph that has been read, and where it came from."""

    origin: Origin
    graph: Graph
    plain: Graph  # without the colors of `origin.given_file`
    guess: TableLayout | None = None  # how a table was read, if the user has not seen that


class Unsettled(NamedTuple):
    """A table that is not opened before the user has seen its columns."""

    origin: Origin
    preview: TablePreview


class Recalled(NamedTuple):
    """A saved run that has been read."""

    path: str
    run: SavedRun


Loaded = Opened | Unsettled | Recalled


def load_or_preview(origin: Origin) -> Loaded:
    found = _preview(origin)
    return Unsettled(origin, found) if found else _load(origin)


def load_unasked(origin: Origin) -> Loaded:
    """A table is read as `--batch` reads it, unless only the user can tell its columns."""
    if (found := _preview(origin)) is None:
        return _load(origin)
    try:
        graph = load_graph(origin.source, origin.format)
    except InputError as refusal:
        try:
            read_graph(origin.source, table=found.guess)
        except InputError:
            raise refusal from None
        return Unsettled(origin, found)
    return with_given(origin, load_for_window(graph))._replace(guess=found.guess)


def with_given(origin: Origin, graph: Graph) -> Opened:
    given = fix_from_file(graph, origin.given_file) if origin.given_file else graph
    return Opened(origin, given, graph)


def _preview(origin: Origin) -> TablePreview | None:
    may_be_table = os.path.isfile(origin.source) and not is_saved_run(origin.source)
    return preview(origin.source, format=origin.format) if may_be_table else None


def _load(origin: Origin) -> Opened | Recalled:
    if not is_saved_run(origin.source):
        return with_given(origin, load_for_window(load_graph(origin.source, origin.format)))
    if origin.format or origin.given_file:
        raise InputError(
            f"{origin.source}: a saved run holds its own graph, so it takes no --fixed or --format."
        )
    saved = read_run(origin.source)
    load_for_window(saved.graph)
    return Recalled(origin.source, saved)


def load_for_window(source: str | Graph) -> Graph:
    graph = source if isinstance(source, Graph) else load_graph(source)
    if graph.vertex_count > MAX_WINDOW_VERTICES or graph.edge_count > MAX_WINDOW_EDGES:
        raise InputError(
            f"{graph.name} has {graph.vertex_count:,} vertices and {graph.edge_count:,} edges, "
            f"past the window's limit of {MAX_WINDOW_VERTICES:,} and {MAX_WINDOW_EDGES:,}; "
            "color it with --batch."
        )
    return graph
