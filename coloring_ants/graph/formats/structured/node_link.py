"""Node-link JSON, as networkx and D3 write it.

networkx's reader invents nodes when they have a `name` in place of an `id`, or an end is mistyped.
"""

import json
import re
from typing import Any

import numpy as np

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.structured.network import MAX_DEPTH, TOO_DEEP, Network
from coloring_ants.graph.model import Graph

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_NOT_SHAPE = bytes(set(range(256)) - set(b"[]{}\n"))
_STEPS = np.zeros(256, np.int8)
_STEPS[list(b"[{")], _STEPS[list(b"]}")] = 1, -1


class _Number(str):
    """A number as it was typed."""


def load_json(content: Content) -> Any:
    """The document, with each number as text."""

    def unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if found.setdefault(key, value) != value:
                raise content.error(f"the key {quoted(key)} has two values")
        return found

    shape = _STRING.sub(b"", content.text).translate(None, _NOT_SHAPE)
    # The sum passes the limit before it can overflow.
    deep = np.cumsum(_STEPS[np.frombuffer(shape, np.uint8)], dtype=np.int8) > MAX_DEPTH
    if deep.any() and shape.lstrip()[:1] in b"[{":
        raise content.error(TOO_DEEP, shape.count(b"\n", 0, int(deep.argmax())) + 1)
    try:
        return json.loads(
            content.text.decode(),
            parse_int=_Number,
            parse_float=_Number,
            parse_constant=_Number,
            object_pairs_hook=unrepeated,
        )
    except json.JSONDecodeError as error:
        cause = f"the JSON is damaged at column {error.colno}: {error.msg.removesuffix(' at')}"
        if error.pos >= len(error.doc.rstrip()):
            cause = "the file is cut short"
        elif error.msg == "Extra data":
            cause = "more follows the end of the JSON; a file holds one graph or one coloring"
        raise content.error(cause, error.lineno) from None


def read(content: Content) -> Graph:
    document = load_json(content)
    parts = _lowered(document)
    if parts.get("type") == "Topology":
        raise content.error("this is a TopoJSON map, which is not read; save it as GeoJSON")
    if "nodes" not in parts:
        parts = _lowered(parts.get("graph") or parts.get("elements"))
    nodes = parts.get("nodes")
    lists = [parts[key] for key in ("edges", "links") if key in parts]
    if len(lists) != 1 or not isinstance(nodes, list) or not isinstance(lists[0], list):
        raise content.error('a graph in JSON has a list "nodes" and one list "edges" or "links"')
    network = Network(content)
    network.directed = parts.get("directed") is True
    for node in nodes:
        facts = _lowered(node) if isinstance(node, dict) else {"id": node}
        name = next((facts[key] for key in ("id", "key", "name") if key in facts), None)
        network.describe(network.declare(_name(name), None), facts, None)
    edges = [_edge(edge) for edge in lists[0]]
    # In D3's older form, a number is a place in the list of nodes.
    by_place = not any("id" in _lowered(node) or not isinstance(node, dict) for node in nodes)
    places = {str(place): name for name, place in network.ids.items()} if by_place else {}
    for *ends, weight in edges:
        source, target = (places.get(e, e) if isinstance(e, _Number) else e for e in ends)
        network.link(_name(source), _name(target), None, weight)
    return network.graph()


def _lowered(part: object) -> dict[str, Any]:
    if not isinstance(part, dict):
        return {}
    facts = {key.lower(): value for key, value in part.items()}
    # Cytoscape and graphology keep an element's facts one level down.
    for key in ("data", "position", "attributes"):
        if isinstance(facts.get(key), dict):
            facts = facts[key] | facts
    return facts


def _edge(edge: object) -> tuple[Any, Any, Any]:
    if isinstance(edge, list) and len(edge) in (2, 3):
        return edge[0], edge[1], edge[2] if edge[2:] else None
    facts = _lowered(edge)
    ends = facts.get("source", facts.get("from")), facts.get("target", facts.get("to"))
    return *ends, facts.get("weight", facts.get("value"))


def _name(raw: object) -> str | None:
    """A list stands for a tuple, such as a grid's (0, 1). D3 puts whole nodes in its links."""
    if isinstance(raw, dict):
        return _name(raw.get("id", raw.get("name")))
    if isinstance(raw, list):
        return f"({', '.join(str(_name(part)) for part in raw)})"
    return None if raw is None else str(raw)
