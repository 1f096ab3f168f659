"""Pajek's networks and projects. networkx's reader loses the lists and any second section."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.notes import TIMES, count_notes
from coloring_ants.graph.formats.structured.network import SEVERAL, Network
from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph

_WORD = re.compile(r'"((?:[^"\\]|\\"(?=[^"]*")|\\)*+)"|(\S+)')
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WHOLE = re.compile(r"[0-9]{1,18}")
_HEADING = re.compile(r"\*\s*([a-z]*)(.*)", re.IGNORECASE)
_PAIRS, _LISTS = ("edges", "arcs", "links"), ("edgeslist", "arcslist")
_BESIDE = ("partition", "vector", "permutation", "cluster", "hierarchy", "description")

Row = tuple[int, str]


@dataclass
class _Section:
    kind: str
    words: list[str]
    line: int
    rows: list[Row] = field(default_factory=list)


def read(content: Content) -> Graph:
    sections = list(_network_sections(content))
    if not sections or sections[0].kind != "vertices":
        raise content.error("a Pajek network begins with a line such as '*Vertices 9'")
    if len(sections) == 1:
        raise content.error(
            "this Pajek file has no *Edges, *Arcs or *Matrix, so it is cut short or is no network"
        )
    reader = _Reader(content, sections[0])
    for section in sections[1:]:
        reader.take(section)
    return reader.network.graph()


def _network_sections(content: Content) -> Iterator[_Section]:
    """Leaves out a project's partitions and vectors, which have *Vertices of their own."""
    section, beside, begun = _Section("", [], 0), False, False
    for line, whole in enumerate(content.text.decode().split("\n"), 1):
        if not (text := whole.strip()) or text[0] in "%#" or text.startswith("/*"):
            continue
        if not (heading := _HEADING.match(text)):
            section.rows.append((line, text))
            continue
        section = _Section(heading[1].lower(), heading[2].split(), line)
        if section.kind == "network" or section.kind in _BESIDE:
            beside = section.kind not in ("network", "description")
        elif section.kind not in ("vertices", "matrix", *_PAIRS, *_LISTS):
            raise content.error(f"{quoted(text)} is not a section of a Pajek network", line)
        elif not beside or section.kind != "vertices":
            if begun and section.kind == "vertices":
                raise content.error(SEVERAL, line)
            begun = True
            yield section


def _words(text: str) -> list[str]:
    if '"' not in text:
        return text.split()
    return [bare or inside.replace('\\"', '"') for inside, bare in _WORD.findall(text)]


class _Reader:
    def __init__(self, content: Content, vertices: _Section) -> None:
        self.content, self.network = content, Network(content, labels_are_names=True)
        counts = [int(word) for word in vertices.words[:2] if _WHOLE.fullmatch(word)]
        if not counts or counts[-1] > counts[0]:
            raise content.error("*Vertices needs their number, as in '*Vertices 9'", vertices.line)
        self._count, self._first_mode = counts[0], counts[1] if counts[1:] else 0
        check_size(content.where, self._count)
        self._by_label: dict[str, int] = {}
        self._declare(vertices.rows)
        if self._first_mode:
            self._note("The network has two modes, and the vertices of both are colored.")

    def take(self, section: _Section) -> None:
        if section.kind == "matrix":
            self._take_matrix(section)
            return
        self.network.directed |= section.kind.startswith("arcs") and bool(section.rows)
        for line, text in section.rows:
            words = _words(text)
            if words[0].endswith(":") and words[1:]:
                del words[0]  # the number of a relation
            if section.kind in _LISTS:
                source, *targets = (self._vertex(word.removeprefix("-"), line) for word in words)
                self.network.join([source], targets)
            else:
                self._take_pair(words, line)
        if section.kind in _PAIRS and section.words and _WHOLE.fullmatch(section.words[0]):
            listed = len(section.rows)
            self.network.notes += count_notes("A heading", int(section.words[0]), listed, listed)

    def _declare(self, rows: list[Row]) -> None:
        network, described = self.network, {}
        for line, text in rows:
            number, *rest = _words(text)
            if not _WHOLE.fullmatch(number):
                raise self.content.error(f"{quoted(text)} must begin with a vertex's number", line)
            if rest and rest[0].startswith('"') and text.count('"') == 1:
                raise self.content.error("a quotation mark is never closed", line)
            if int(number) in described:
                raise self.content.error(f"two vertices have the number {number}", line)
            described[int(number)] = rest, line
        # Other programs count from 0, or keep numbers of their own and list them all.
        first = 0 if 0 in described else 1
        whole = len(described) == self._count
        for each in sorted(described) if whole else range(first, first + self._count):
            network.vertex(str(each))
        places = {}
        for each, (rest, line) in described.items():
            vertex = self._vertex(str(each), line)
            if len(rest) > 2 and _NUMBER.fullmatch(rest[1]) and _NUMBER.fullmatch(rest[2]):
                places[vertex] = float(rest[1]), -float(rest[2])  # Pajek's y points down
        labels = {network.ids[str(each)]: rest[0] for each, (rest, _) in described.items() if rest}
        # networkx puts every vertex at 0, 0 if it has no coordinates.
        drawn = len(set(places.values())) > 1
        for name, vertex in network.ids.items() if labels else ():
            label = labels.get(vertex, "").strip() or name
            network.describe(vertex, {"label": label, "pos": drawn and places.get(vertex)}, None)
            self._by_label[label] = vertex
        if len(self._by_label) < self._count:
            self._by_label.clear()

    def _take_pair(self, words: list[str], line: int) -> None:
        if len(words) < 2:
            raise self.content.error("an edge lacks its second end; is the file cut short?", line)
        first = self.network.edge_count
        self.network.join([self._vertex(words[0], line)], [self._vertex(words[1], line)])
        if words[2:] and _NUMBER.fullmatch(words[2]):
            self.network.weigh(words[2], first)
        if words[-1].endswith("]") and words[2:]:
            self._note(TIMES)

    def _take_matrix(self, section: _Section) -> None:
        height, width = self._first_mode or self._count, self._count - self._first_mode
        cells = [(line, word) for line, text in section.rows for word in text.split()]
        if len(cells) == self._count**2:
            height = width = self._count
        if len(cells) != height * width:
            cause = f"the matrix needs {height:,} × {width:,} entries, but has {len(cells):,}"
            raise self.content.error(cause, section.line)
        pairs, offset = set(), self._count - width
        for at, (line, word) in enumerate(cells):
            if word != "0" and not _NUMBER.fullmatch(word):
                raise self.content.error(f"{quoted(word)} is not a number", line)
            if float(word):
                row, column = at // width, offset + at % width
                pairs.add((row, column))
                self.network.join([row], [column])
                self.network.weigh(word, self.network.edge_count - 1)
        self.network.directed |= not offset and any(pair[::-1] not in pairs for pair in pairs)

    def _vertex(self, word: str, line: int) -> int:
        if (vertex := self.network.ids.get(word)) is not None:
            return vertex
        if _WHOLE.fullmatch(word):
            vertex = self.network.ids.get(str(int(word)))
        else:
            vertex = self._by_label.get(word)
        if vertex is None:
            cause = f"there is no vertex {quoted(word)}: *Vertices declares {self._count:,}"
            raise self.content.error(cause, line)
        return vertex

    def _note(self, note: str) -> None:
        if note not in self.network.notes:
            self.network.notes.append(note)
