"""Graphviz's DOT. pydot takes milliseconds an edge, and twice as long with each level of braces."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.structured.network import MAX_DEPTH, SEVERAL, TOO_DEEP, Network
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError

_TOKEN = re.compile(
    r"""(?:\s|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+
    (?: (?P<string>"(?:[^"\\]++|\\.)*+")
      | (?P<word>-?[0-9]*+\.[0-9]++|-?[0-9]++\.|-[0-9]++|[\w\x80-\U0010ffff]++)
      | (?P<sign>--|->|/\*|.|\Z) )""",
    re.VERBOSE | re.DOTALL,
)
# Comments and strings are matched too, so that a charset inside one does not count.
_CHARSET = re.compile(
    rb"""(?is)"?\bcharset"?\s*+=\s*+"?([\w-]++)|"(?:[^"\\]++|\\.)*+"|(?://|\#)[^\n]*+|/\*.*?\*/"""
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ESCAPES = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")
_WORD_GOES_ON = re.compile(r"[\w.]")


class _Token(NamedTuple):
    kind: str  # "name", a keyword or a sign; empty at the end
    text: str
    line: int


def read(content: Content) -> Graph:
    return parse(content).graph()


def parse(content: Content) -> Network:
    return _Parser(_as_declared(content)).whole()


def _as_declared(content: Content) -> Content:
    if content.code_page:
        for found in _CHARSET.finditer(content.data):
            if found[1]:
                return content.declared_as(found[1].decode().lower().replace("big-5", "big5"))
    return content


def _tokens(content: Content) -> Iterator[_Token]:
    text, line, counted, at = content.text.decode(), 1, 0, 0
    while found := _TOKEN.match(text, at):
        kind = str(found.lastgroup)
        word, (start, at) = found[kind], found.span(kind)
        line += text.count("\n", counted, start)
        counted = start
        if kind == "string":
            name = re.sub(r"(?s)\\.", lambda pair: _ESCAPES.get(pair[0], pair[0]), word[1:-1])
            yield _Token("name", name, line)
        elif kind == "word":
            if _WORD_GOES_ON.match(text, at):
                raise content.error(f"the name {quoted(text[start : at + 1])} needs quotes", line)
            yield _Token(word.lower() if word.lower() in _KEYWORDS else "name", word, line)
        elif word == "<" and (end := _html_end(text, start)):
            at = end
            yield _Token("name", text[start + 1 : end - 1], line)
        elif word in ('"', "/*", "<"):
            raise content.error(f"this {word} is never closed", line)
        else:
            yield _Token(word, word, line)


def _html_end(text: str, start: int) -> int | None:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    return None


class _Parser:
    def __init__(self, content: Content) -> None:
        self._content, self._network = content, Network(content)
        self._tokens = _tokens(content)
        self._next = next(self._tokens)
        self._subgraphs: dict[str, dict[int, None]] = {}
        self._weight: str | None = None  # the default, which holds to the end of its block

    def whole(self) -> Network:
        self._skip("strict")
        self._network.directed = self._skip("digraph")
        if not self._network.directed:
            self._take("graph")
        if self._next.kind == "name":
            self._name()
        self._block({}, 0)
        self._skip(";")
        if self._next.kind in ("strict", "graph", "digraph"):
            raise self._content.error(SEVERAL, self._next.line)
        if self._next.kind:
            raise self._unexpected("the end of the file")
        return self._network

    def _block(self, members: dict[int, None], depth: int) -> None:
        if depth >= MAX_DEPTH:
            raise self._content.error(TOO_DEEP, self._next.line)
        self._take("{")
        outer_weight = self._weight
        while not self._skip("}"):
            if self._skip("graph") or self._skip("node"):
                self._attributes()
            elif self._skip("edge"):
                self._weight = self._attributes().get("weight", self._weight)
            elif not self._skip(";"):
                self._statement(members, depth)
        self._weight = outer_weight

    def _statement(self, members: dict[int, None], depth: int) -> None:
        network, line, of_nodes = self._network, self._next.line, self._next.kind == "name"
        first = self._name() if of_nodes else None
        if of_nodes and self._skip("="):
            self._name()
            return
        ends = [self._end(depth, first)]
        while self._next.kind in ("--", "->"):
            network.directed |= self._take(self._next.kind) == "->"
            ends.append(self._end(depth))
        facts = self._attributes()
        if len(ends) > 1:
            first_edge = network.edge_count
            for sources, targets in pairwise(ends):
                network.join(sources, targets)
            network.weigh(facts.get("weight", self._weight), first_edge)
        elif of_nodes:
            if "\\N" in facts.get("label", ""):
                del facts["label"]
            for vertex in ends[0]:
                network.describe(vertex, facts, line)
        if depth:
            members.update((vertex, None) for end in ends for vertex in end)

    def _end(self, depth: int, name: str | None = None) -> list[int]:
        """The vertices of a subgraph, or of a list of nodes."""
        if name is None and self._next.kind in ("subgraph", "{"):
            named = self._skip("subgraph") and self._next.kind == "name"
            members = self._subgraphs.setdefault(self._name(), {}) if named else {}
            if not named or self._next.kind == "{":
                self._block(members, depth + 1)
            return list(members)
        vertices = []
        while True:
            vertices.append(self._network.vertex(self._name() if name is None else name))
            while self._skip(":"):
                self._name()
            if not self._skip(","):
                return vertices
            name = None

    def _attributes(self) -> dict[str, str]:
        facts = {}
        while self._skip("["):
            while not self._skip("]"):
                key = self._name().lower()
                facts[key] = self._name() if self._skip("=") else "true"
                if not self._skip(","):
                    self._skip(";")
        return facts

    def _name(self) -> str:
        parts = [self._take("name")]
        while self._skip("+"):
            parts.append(self._take("name"))
        return "".join(parts)

    def _take(self, kind: str) -> str:
        text = self._next.text
        if not self._skip(kind):
            raise self._unexpected("a name" if kind == "name" else f"'{kind}'")
        return text

    def _skip(self, kind: str) -> bool:
        if found := self._next.kind == kind:
            self._next = next(self._tokens)
        return found

    def _unexpected(self, wanted: str) -> InputError:
        kind, text, line = self._next
        if not kind:
            return self._content.error("the file is cut short, or lacks a closing brace", line)
        return self._content.error(f"{quoted(text)} stands where DOT needs {wanted}", line)
