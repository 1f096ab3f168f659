"""A graph from whatever a user gives: a file, a gallery name, a generator or a Python object."""

import difflib
import os
import sys
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from coloring_ants.graph import gallery, generators
from coloring_ants.graph.formats import TableLayout, read_graph
from coloring_ants.graph.formats.maps import from_geo_interface
from coloring_ants.graph.formats.notes import DIRECTIONS, loop_notes
from coloring_ants.graph.formats.workbook import refuse_sheet
from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError


def load_graph(
    source: str | os.PathLike[str],
    format: str | None = None,
    table: TableLayout | None = None,
    sheet: str | None = None,
) -> Graph:
    """A file, or else a gallery graph's name, or else a generator's spec."""
    text = os.fsdecode(source)
    if os.path.exists(text) and not os.path.isdir(text):
        return read_graph(text, format, table, sheet)
    if text.lower() in gallery.names():
        refuse_sheet(text, sheet)
        return gallery.load(text.lower())
    if generators.is_spec(text):
        refuse_sheet(text, sheet)
        return generators.generate(text)
    if os.path.exists(text):
        return read_graph(text, format, table, sheet)
    if text.startswith("~") and os.path.exists(expanded := os.path.expanduser(text)):
        return read_graph(expanded, format, table, sheet)
    raise _unknown(text)


def as_graph(source: object) -> Graph:
    """A Graph from a Graph, a source, a networkx graph, a SciPy sparse matrix or a map."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return load_graph(source)
    # Whoever has such an object has imported its library, so we need not.
    if (networkx := sys.modules.get("networkx")) and isinstance(source, networkx.Graph):
        return _from_networkx(source)
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(source):
        return _from_sparse(source)
    # Asking the object itself would make a GeoDataFrame convert all its rows twice.
    if hasattr(type(source), "__geo_interface__") or hasattr(source, "__geo_interface__"):
        return from_geo_interface(source)
    raise InputError(
        "A graph must be a networkx graph, a SciPy sparse matrix, a map with __geo_interface__, "
        f"a path or what read_graph returns, not {type(source).__name__}."
    )


def to_networkx(graph: Graph) -> Any:
    """A networkx graph whose nodes are the labels, each with its `pos` if it has one."""
    import networkx

    result, labels = networkx.Graph(name=graph.name), graph.labels
    result.add_nodes_from((label, {}) for label in labels)
    result.add_edges_from((labels[first], labels[second]) for first, second in graph.edges.tolist())
    if graph.positions is not None:
        for label, position in zip(labels, graph.positions.tolist(), strict=True):
            result.nodes[label]["pos"] = tuple(position)
    return result


def _unknown(text: str) -> InputError:
    if not text.strip():
        return InputError("The graph's name is empty; give a file, a gallery graph or a generator.")
    path = Path(text)
    word, colon, settings = text.partition(":")
    known = {name: name + colon + settings for name in generators.names()}
    if not colon:
        known |= {name: name for name in gallery.names()}
    near = [known[name] for name in difflib.get_close_matches(word.lower(), known, n=1, cutoff=0.7)]
    with suppress(OSError, ValueError):
        files = {name.lower(): name for name in os.listdir(path.parent) if name != path.name}
        alike = difflib.get_close_matches(path.name.lower(), files, n=1, cutoff=0.75)
        near += [str(path.parent / files[name]) for name in alike]
    if near:
        advice = f"did you mean '{near[-1] if path.suffix and not colon else near[0]}'?"
        return InputError(f"{text}: there is no such file, gallery graph or generator; {advice}")
    if not colon and (path.suffix or path.name != text):
        return InputError(f"{text}: there is no such file.")
    return InputError(
        f"{text}: there is no such file, gallery graph ({', '.join(gallery.names())}) "
        f"or generator ({', '.join(generators.names())})."
    )


def _from_networkx(source: Any) -> Graph:
    name, labels = str(source.name or "graph"), list(source)
    check_size(name, len(labels))
    index = {label: vertex for vertex, label in enumerate(labels)}
    # The neighbor lists name most edges twice, but are read several times faster than `edges`.
    lists = dict(source.adjacency())
    owners = np.fromiter(map(index.__getitem__, lists), np.int32)
    others = np.fromiter(map(index.__getitem__, chain.from_iterable(lists.values())), np.int32)
    pairs = np.column_stack((owners.repeat(list(map(len, lists.values()))), others))
    notes = tuple(loop_notes(labels, pairs))
    if source.is_directed():
        notes += (DIRECTIONS,)
    return Graph.from_pairs(name, labels, pairs, positions=_positions(source), notes=notes)


def _positions(source: Any) -> Array | None:
    """The nodes' `pos`, if every node has two finite numbers there."""
    try:
        positions = np.array([data["pos"] for _, data in source.nodes(data=True)], float)
    except (KeyError, TypeError, ValueError, OverflowError):
        return None
    return positions if positions.shape[1:] == (2,) and np.isfinite(positions).all() else None


def _from_sparse(source: Any) -> Graph:
    """Each nonzero entry off the diagonal is an edge."""
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        shape = " × ".join(map(str, source.shape))
        raise InputError(f"An adjacency matrix must be square, not {shape}.")
    check_size("matrix", source.shape[0])
    matrix = source.tocsr(copy=True)
    matrix.sum_duplicates()
    return Graph.from_pairs("matrix", range(source.shape[0]), np.column_stack(matrix.nonzero()))
