"""Writes a coloring in the format of its file's extension."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from coloring_ants.graph.colorings.edge_writing import EDGE_WRITERS
from coloring_ants.graph.colorings.geojson import check_is_map, geojson_lines
from coloring_ants.graph.colorings.names import FORMAT, is_numbered, printable
from coloring_ants.graph.colorings.spelling import in_csv, in_dot, in_xml, paint
from coloring_ants.graph.colorings.workbook import check_fits, workbook_bytes
from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import colors_edges, users_graph
from coloring_ants.graph.targets import check_target
from coloring_ants.graph.verify import verify
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError
from coloring_ants.support.files import replacing
from coloring_ants.support.wording import spelled

_WORKBOOK, _MAP = ".xlsx", ".geojson"
_EDGES_AT_ONCE = 2**16


class _Vertex(NamedTuple):
    name: str
    color: int  # from 1; 0 is none
    position: list[float] | None


def check_output(
    path: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]] = ()
) -> None:
    """Refuse a path that names no format, is one of the inputs or cannot be written."""
    check_target(path, inputs)
    _extension(path)


def check_room(path: str | os.PathLike[str], graph: Graph) -> None:
    """Refuse a format that cannot hold this graph's names, before a run is spent on it."""
    if _extension(path) == _MAP:
        check_is_map(str(path), graph)
    if colors_edges(graph) and _extension(path) not in (*EDGE_WRITERS, _WORKBOOK):
        raise InputError(
            f"{path}: this format cannot hold the colors of edges; "
            f"use {spelled([*EDGE_WRITERS, _WORKBOOK], 'or')}."
        )
    if _extension(path) == _WORKBOOK:
        check_fits(str(path), list(map(str, graph.labels)))


def write_coloring(path: str | os.PathLike[str], graph: Graph, colors: Array) -> None:
    extension = _extension(path)
    check_room(path, graph)
    names = [str(label) for label in users_graph(graph).labels]
    if len(set(map(printable, names))) < len(names):
        raise InputError(f"{path}: cannot be written: two vertices have names that read the same.")
    if extension == _WORKBOOK:
        ends = users_graph(graph).edges.tolist() if colors_edges(graph) else None
        data = workbook_bytes(str(path), names, np.asarray(colors).tolist(), ends)
        with replacing(path) as scratch:
            scratch.write_bytes(data)
        return
    if extension == _MAP:
        check_is_map(str(path), graph)
    lines = (EDGE_WRITERS if colors_edges(graph) else _WRITERS)[extension]
    # Without the mark, Excel reads a table in the local code page.
    marked = extension == ".csv" and not all(map(str.isascii, names))
    encoding = "utf-8-sig" if marked else "utf-8"
    with (
        replacing(path) as scratch,
        scratch.open("w", encoding=encoding, errors="backslashreplace", newline="") as file,
    ):
        file.writelines(f"{line}\n" for line in lines(graph, np.asarray(colors)))


def _extension(path: str | os.PathLike[str]) -> str:
    if (extension := Path(path).suffix.lower()) not in EXTENSIONS:
        *most, last = EXTENSIONS
        raise InputError(f"{path}: a coloring's name must end in {', '.join(most)} or {last}.")
    return extension


def _vertices(graph: Graph, colors: Array) -> Iterator[_Vertex]:
    places = [None] * len(colors) if graph.positions is None else graph.positions.tolist()
    for label, color, place in zip(graph.labels, colors.tolist(), places, strict=True):
        yield _Vertex(str(label), max(0, color + 1), place)


def _edges(graph: Graph, spell: Callable[[str], str]) -> Iterator[tuple[str, str]]:
    names = [spell(str(label)) for label in graph.labels]
    edges = users_graph(graph).edges
    for start in range(0, len(edges), _EDGES_AT_ONCE):
        for first, second in edges[start : start + _EDGES_AT_ONCE].tolist():
            yield names[first], names[second]


def _csv(graph: Graph, colors: Array) -> Iterator[str]:
    yield "name,color"
    for name, color, _ in _vertices(graph, colors):
        yield f"{in_csv(name)},{color or ''}"


def _json(graph: Graph, colors: Array) -> Iterator[str]:
    verdict = verify(graph, colors)
    document = {
        "format": FORMAT,
        "graph": graph.name,
        "colors": verdict.colors,
        "conflicts": verdict.conflicts,
        "coloring": {name: color for name, color, _ in _vertices(graph, colors) if color},
    }
    yield json.dumps(document, indent=1, ensure_ascii=False)


def _solution(graph: Graph, colors: Array) -> Iterator[str]:
    """The format has only numbers, so names go in comments."""
    numbered = is_numbered(graph)
    if not numbered:
        for number, label in enumerate(graph.labels, 1):
            yield f"c name {number} {json.dumps(str(label))}"
    yield f"s col {verify(graph, colors).colors}"
    for number, (name, color, _) in enumerate(_vertices(graph, colors), 1):
        if color:
            yield f"l {name if numbered else number} {color}"


def _graphml(graph: Graph, colors: Array) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    # Drawing programs paint a node by its r, g and b.
    keys = dict.fromkeys(("color", "r", "g", "b"), "int")
    keys |= {} if graph.positions is None else {"x": "double", "y": "double"}
    for key, kind in keys.items():
        yield f'  <key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>'
    yield '  <graph edgedefault="undirected">'
    for name, color, place in _vertices(graph, colors):
        values: dict[str, float] = dict(zip("xy", place or (), strict=False))
        if color:
            values = {"color": color, **dict(zip("rgb", paint(color), strict=True)), **values}
        data = "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())
        yield f'    <node id="{in_xml(name)}">{data}</node>'
    for first, second in _edges(graph, in_xml):
        yield f'    <edge source="{first}" target="{second}"/>'
    yield "  </graph>\n</graphml>"


def _gexf(graph: Graph, colors: Array) -> Iterator[str]:
    space = "http://www.gexf.net/1.2draft"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
    yield '  <graph defaultedgetype="undirected" mode="static">'
    yield '    <attributes class="node" mode="static">'
    yield '      <attribute id="color" title="color" type="integer"/>'
    yield "    </attributes>\n    <nodes>"
    for name, color, place in _vertices(graph, colors):
        yield f'      <node id="{in_xml(name)}" label="{in_xml(name)}">'
        if color:
            yield f'        <attvalues><attvalue for="color" value="{color}"/></attvalues>'
            yield '        <viz:color r="{}" g="{}" b="{}"/>'.format(*paint(color))
        if place:
            yield f'        <viz:position x="{place[0]}" y="{place[1]}" z="0"/>'
        yield "      </node>"
    yield "    </nodes>\n    <edges>"
    for number, (first, second) in enumerate(_edges(graph, in_xml)):
        yield f'      <edge id="{number}" source="{first}" target="{second}"/>'
    yield "    </edges>\n  </graph>\n</gexf>"


def _dot(graph: Graph, colors: Array) -> Iterator[str]:
    yield "graph {\n  node [style=filled, fillcolor=white];"
    for name, color, place in _vertices(graph, colors):
        settings = []
        if color:
            # Graphviz reads `color` as a paint, so the number has an attribute of its own.
            fill = f'"#{bytes(paint(color)).hex()}"'
            settings += [f"color_number={color}", f"color={fill}", f"fillcolor={fill}"]
        if "\\" in name:
            settings.append("label=" + in_dot(name.replace("\\", "\\\\")))
        if place:
            settings.append(f'pos="{place[0]},{place[1]}"')
        yield f"  {in_dot(name)} [{', '.join(settings)}];"
    for first, second in _edges(graph, in_dot):
        yield f"  {first} -- {second};"
    yield "}"


_WRITERS = {
    ".csv": _csv,
    ".json": _json,
    ".sol": _solution,
    ".graphml": _graphml,
    ".gexf": _gexf,
    ".dot": _dot,
    ".gv": _dot,
    _MAP: geojson_lines,
}
EXTENSIONS = (*_WRITERS, _WORKBOOK)
