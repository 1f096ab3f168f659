"""GML. networkx's reader turns the label 007 into 7, and refuses an edge that is listed twice."""

import html
import re
from collections.abc import Iterator
from typing import Any

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.structured.network import MAX_DEPTH, SEVERAL, TOO_DEEP, Network
from coloring_ants.graph.model import Graph

_TOKEN = re.compile(r'#[^\n]*+|"[^"]*+"|[\[\]"]|[^\s\[\]"]++')
_KEY = re.compile(r"[^\W\d][\w.-]*+")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|amp|quot|lt|gt|apos|[A-Za-z]{2,8});")


def read(content: Content) -> Graph:
    return parse(content).graph()


def parse(content: Content) -> Network:
    network, graphs = Network(content, labels_are_names=True), 0
    for path, facts, line in _lists(content):
        if path == ["graph", "node"]:
            if isinstance(graphics := facts.get("graphics"), dict):
                facts = graphics | facts
            network.describe(network.declare(facts.get("id"), line), facts, line)
        elif path == ["graph", "edge"]:
            weight = facts.get("weight", facts.get("value"))
            network.link(facts.get("source"), facts.get("target"), line, weight)
        elif path == ["graph"]:
            graphs += 1
            if graphs > 1:
                raise content.error(SEVERAL, line)
            network.directed = facts.get("directed", "0") != "0"
        elif path[-1] in ("node", "edge") and path[-2:-1] in ([], ["node"], ["edge"]):
            raise content.error(f"this {path[-1]} is not directly in the graph; check the ]", line)
    if not graphs:
        raise content.error("there is no 'graph [', with which GML begins")
    return network


def _lists(content: Content) -> Iterator[tuple[list[str], dict[str, Any], int]]:
    """Each list as it closes: the keys that lead to it, its values and its first line."""
    path: list[str] = []
    stack: list[tuple[dict[str, Any], int]] = [({}, 1)]
    key, line = "", 1
    for token, line in _tokens(content):
        facts = stack[-1][0]
        if not key and token == "]" and path:
            closed, first_line = stack.pop()
            yield path, closed, first_line
            stack[-1][0][path.pop()] = closed
        elif not key:
            if not _KEY.fullmatch(token):
                raise content.error(f"a key such as 'node' must come before {quoted(token)}", line)
            key = token.lower()
        elif token == "]":
            raise content.error(f"{quoted(key)} has no value", line)
        elif token == "[":
            if len(path) >= MAX_DEPTH:
                raise content.error(TOO_DEEP, line)
            path.append(key)
            stack.append(({}, line))
            key = ""
        else:
            if key in facts and key in ("id", "source", "target"):
                raise content.error(f"'{key}' is given twice", line)
            value = _ENTITY.sub(lambda found: html.unescape(found[0]), token.strip('"'))
            # networkx writes a pair as its key twice.
            facts[key] = f"{facts[key]} {value}" if key == "pos" and key in facts else value
            key = ""
    if path or key:
        raise content.error(f"the file is cut short in {quoted(key or path[-1])}", line)


def _tokens(content: Content) -> Iterator[tuple[str, int]]:
    text, line, counted = content.text.decode(), 1, 0
    for found in _TOKEN.finditer(text):
        line += text.count("\n", counted, found.start())
        counted = found.start()
        if found[0] == '"':
            raise content.error("a quotation mark is never closed", line)
        if found[0][0] != "#":
            yield found[0], line
