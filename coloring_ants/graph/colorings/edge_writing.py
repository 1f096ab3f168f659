"""The lines of a file that holds the colors of edges."""

import json
from collections.abc import Callable, Iterator

from coloring_ants.graph.colorings.names import EDGE_HEADS, FORMAT
from coloring_ants.graph.colorings.spelling import in_csv, in_dot, in_xml, paint
from coloring_ants.graph.model import Graph
from coloring_ants.graph.problems.kinds import EDGES, edge_colors, users_graph
from coloring_ants.graph.verify import verify
from coloring_ants.support.arrays import Array


def _vertices(graph: Graph, spell: Callable[[str], str]) -> Iterator[tuple[str, list[float]]]:
    original = users_graph(graph)
    for vertex, label in enumerate(original.labels):
        place = [] if original.positions is None else original.positions[vertex].tolist()
        yield spell(str(label)), place


def _edges(
    graph: Graph, colors: Array, spell: Callable[[str], str]
) -> Iterator[tuple[str, str, int]]:
    """Colors count from 1, and 0 is none."""
    original = users_graph(graph)
    names = [spell(str(label)) for label in original.labels]
    for (first, second), color in zip(original.edges.tolist(), colors.tolist(), strict=True):
        yield names[first], names[second], max(0, color + 1)


def _csv(graph: Graph, colors: Array) -> Iterator[str]:
    yield ",".join(EDGE_HEADS)
    for first, second, color in _edges(graph, colors, in_csv):
        yield f"{first},{second},{color or ''}"


def _json(graph: Graph, colors: Array) -> Iterator[str]:
    verdict = verify(graph, colors)
    document = {
        "format": FORMAT,
        "graph": graph.name,
        "problem": EDGES,
        "colors": verdict.colors,
        "conflicts": verdict.conflicts,
        "edge_colors": edge_colors(graph, colors),
    }
    yield json.dumps(document, indent=1, ensure_ascii=False)


def _graphml(graph: Graph, colors: Array) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for key in "color", "r", "g", "b":
        yield f'  <key id="{key}" for="edge" attr.name="{key}" attr.type="int"/>'
    for key in "xy" if users_graph(graph).positions is not None else "":
        yield f'  <key id="{key}" for="node" attr.name="{key}" attr.type="double"/>'
    yield '  <graph edgedefault="undirected">'
    for name, place in _vertices(graph, in_xml):
        data = "".join(
            f'<data key="{key}">{at}</data>' for key, at in zip("xy", place, strict=False)
        )
        yield f'    <node id="{name}">{data}</node>'
    for first, second, color in _edges(graph, colors, in_xml):
        values = zip(("color", *"rgb"), (color, *paint(color)), strict=True) if color else ()
        data = "".join(f'<data key="{key}">{value}</data>' for key, value in values)
        yield f'    <edge source="{first}" target="{second}">{data}</edge>'
    yield "  </graph>\n</graphml>"


def _gexf(graph: Graph, colors: Array) -> Iterator[str]:
    space = "http://www.gexf.net/1.2draft"
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
    yield '  <graph defaultedgetype="undirected" mode="static">'
    yield '    <attributes class="edge" mode="static">'
    yield '      <attribute id="color" title="color" type="integer"/>'
    yield "    </attributes>\n    <nodes>"
    for name, place in _vertices(graph, in_xml):
        at = '<viz:position x="{}" y="{}" z="0"/>'.format(*place) if place else ""
        yield f'      <node id="{name}" label="{name}">{at}</node>'
    yield "    </nodes>\n    <edges>"
    for number, (first, second, color) in enumerate(_edges(graph, colors, in_xml)):
        yield f'      <edge id="{number}" source="{first}" target="{second}">'
        if color:
            yield f'        <attvalues><attvalue for="color" value="{color}"/></attvalues>'
            yield '        <viz:color r="{}" g="{}" b="{}"/>'.format(*paint(color))
        yield "      </edge>"
    yield "    </edges>\n  </graph>\n</gexf>"


def _dot(graph: Graph, colors: Array) -> Iterator[str]:
    yield "graph {\n  edge [penwidth=3];"
    for name, place in _vertices(graph, str):
        settings = ["label=" + in_dot(name.replace("\\", "\\\\"))] if "\\" in name else []
        settings += [f'pos="{place[0]},{place[1]}"'] if place else []
        yield f"  {in_dot(name)} [{', '.join(settings)}];"
    for first, second, color in _edges(graph, colors, in_dot):
        painted = f' [color_number={color}, color="#{bytes(paint(color)).hex()}"]' if color else ""
        yield f"  {first} -- {second}{painted};"
    yield "}"


EDGE_WRITERS = {
    ".csv": _csv,
    ".json": _json,
    ".graphml": _graphml,
    ".gexf": _gexf,
    ".dot": _dot,
    ".gv": _dot,
}
