"""GraphML. networkx's reader drops nested graphs silently and makes up a node for a lost end."""

from contextlib import suppress

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.structured.network import SEVERAL, Network
from coloring_ants.graph.formats.structured.xml_events import Element, as_declared, walk
from coloring_ants.graph.model import Graph

_DRAWING = "geometry", "nodelabel"


def read(content: Content) -> Graph:
    return parse(content).graph()


def parse(content: Content) -> Network:
    content = as_declared(content)
    reader = _Reader(content)
    walk(content, "graphml", reader.close)
    if not reader.graphs:
        raise content.error("this GraphML file holds no graph")
    return reader.network


class _Reader:
    def __init__(self, content: Content) -> None:
        self.network = Network(content)
        self.graphs = 0
        self._keys: dict[str, str] = {}
        self._defaults: dict[str, object] = {}
        self._default_weight: object = None

    def close(self, element: Element, ancestors: list[Element]) -> None:
        if not ancestors or (element.foreign and element.tag not in _DRAWING):
            return
        network, parent = self.network, ancestors[-1]
        tag, attributes, line = element.tag, element.attributes, element.line
        if tag == "data" and element.text.strip():
            key = attributes.get("key", "")
            parent.facts[self._keys.get(key, key)] = element.text
        elif tag == "node":
            facts = self._defaults | element.facts
            network.describe(network.declare(attributes.get("id"), line), facts, line)
        elif tag == "edge":
            weight = element.facts.get("weight", self._default_weight)
            network.link(attributes.get("source"), attributes.get("target"), line, weight)
            by_default = parent.attributes.get("edgedefault") == "directed"
            network.directed |= attributes.get("directed", str(by_default)).lower() in ("true", "1")
        elif tag == "default":
            parent.facts["default"] = element.text
        elif tag == "key":
            name = attributes.get("attr.name", attributes.get("id", "")).lower()
            self._keys[attributes.get("id", "")] = name
            if "default" in element.facts and attributes.get("for", "all") in ("node", "all"):
                self._defaults[name] = element.facts["default"]
            if name == "weight" and attributes.get("for", "all") in ("edge", "all"):
                self._default_weight = element.facts.get("default")
        elif tag == "hyperedge":
            raise network.content.error("hyperedges are not read; save them as edges", line)
        elif tag == "graph":
            self.graphs += parent.tag == "graphml"
            if self.graphs > 1:
                raise network.content.error(SEVERAL, line)
            if parent.tag != "graphml" and not network.notes:
                network.notes.append("Nested graphs are read as one, and each group is a vertex.")
        elif tag in _DRAWING:
            _take_drawing(element, ancestors)


def _take_drawing(element: Element, ancestors: list[Element]) -> None:
    """yEd gives a node's label, and its box with y downward."""
    nodes = (each for each in reversed(ancestors) if each.tag == "node" and not each.foreign)
    node = next(nodes, element)
    if element.tag == "nodelabel":
        node.facts.setdefault("label", element.text.strip())
        return
    with suppress(ValueError):
        box = (float(element.attributes.get(key, 0)) for key in ("x", "y", "width", "height"))
        left, top, width, height = box
        node.facts["pos"] = left + width / 2, -top - height / 2
