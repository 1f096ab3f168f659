"""GEXF of any version. networkx's reader makes up a node for an end that is mistyped."""

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.notes import TIMES
from coloring_ants.graph.formats.structured.network import SEVERAL, Network
from coloring_ants.graph.formats.structured.xml_events import Element, as_declared, walk
from coloring_ants.graph.model import Graph

_TIMES = {"start", "end", "timestamp", "timestamps", "intervals"}


def read(content: Content) -> Graph:
    return parse(content).graph()


def parse(content: Content) -> Network:
    content = as_declared(content)
    reader = _Reader(content)
    walk(content, "gexf", reader.close)
    if not reader.graphs:
        raise content.error("this GEXF file holds no graph")
    if reader.timed:
        reader.network.notes.append(TIMES)
    return reader.network


class _Reader:
    def __init__(self, content: Content) -> None:
        self.network = Network(content)
        self.graphs, self.timed = 0, False
        self._titles: dict[tuple[str, str], str] = {}

    def close(self, element: Element, ancestors: list[Element]) -> None:
        if not ancestors or (element.foreign and element.tag != "position"):
            return
        network, parent = self.network, ancestors[-1]
        tag, attributes, line = element.tag, element.attributes, element.line
        if tag == "node":
            facts = element.facts | {"name": attributes.get("label") or element.facts.get("name")}
            network.describe(network.declare(attributes.get("id"), line), facts, line)
        elif tag == "edge":
            weight = attributes.get("weight", element.facts.get("weight"))
            network.link(attributes.get("source"), attributes.get("target"), line, weight)
            graph = ancestors[min(1, len(ancestors) - 1)]
            kind = attributes.get("type", graph.attributes.get("defaultedgetype", ""))
            network.directed |= kind.lower() == "directed"
            self.timed |= not _TIMES.isdisjoint(attributes)
        elif tag == "attvalue" and len(ancestors) > 1:
            owner, key = ancestors[-2], attributes.get("for", attributes.get("id", ""))
            owner.facts[self._titles.get((owner.tag, key), key)] = attributes.get("value")
        elif tag == "position":
            parent.facts.update(x=attributes.get("x"), y=attributes.get("y"))
        elif tag == "attribute":
            kind = parent.attributes.get("class", "node")
            self._titles[kind, attributes.get("id", "")] = attributes.get("title", "").lower()
        elif tag == "spell":
            self.timed = True
        elif tag == "graph":
            self.graphs += 1
            if self.graphs > 1:
                raise network.content.error(SEVERAL, line)
