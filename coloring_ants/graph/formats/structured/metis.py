"""METIS: a line `VERTICES EDGES [FMT [NCON]]`, then one line with the neighbors of each vertex."""

import re
from functools import cached_property
from typing import NamedTuple

import numpy as np

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.notes import WEIGHTS, loop_notes
from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import counted

_COMMENTS = re.compile(rb"(?:\s|%[^\n]*+)*+")
_HEADER = re.compile(
    rb"(\d{1,18}) ++(\d{1,18})(?: ++([01]{1,3})(?: ++(\d{1,4}))?)? *+(?:%[^\n]*+)?(?:\n|\Z)"
)
_NO_NUMBER = re.compile(rb"(?<!\S)(?!-?\d++(?:\.\d*+)?(?:[eE][-+]?\d{1,2})?(?!\S))\S++")
_LONGEST_HEADER = 1000
_COMMENT_MARK = ord("%")


class Header(NamedTuple):
    """What the first line declares."""

    vertices: int
    edges: int
    fields: int  # how many numbers the line has
    leading: int  # the size and the weights of a vertex, which stand before its neighbors
    step: int  # 2 if a weight follows each neighbor
    fmt: str
    line: int


def header_of(content: Content) -> tuple[Header, int] | None:
    """The header, and where the line after it begins."""
    text = content.text
    start = comments.end() if (comments := _COMMENTS.match(text)) else 0
    first, end, _ = text[start : start + _LONGEST_HEADER].partition(b"\n")
    if not (found := _HEADER.fullmatch(_spaced(first))):
        return None
    fmt = (found[3] or b"").decode().zfill(3)
    sizes, vertex_weights, edge_weights = map(int, fmt)
    leading = sizes + vertex_weights * max(1, int(found[4] or 1))
    fields, line = 4 - found.groups().count(None), text.count(b"\n", 0, start) + 1
    header = Header(int(found[1]), int(found[2]), fields, leading, 1 + edge_weights, fmt, line)
    return header, start + len(first) + len(end)


def read(content: Content) -> Graph:
    if not (found := header_of(content)):
        example = "the numbers of vertices and edges, such as '6 9' or '6 9 011'"
        raise content.error(f"a METIS graph begins with {example}")
    check_size(content.where, found[0].vertices)
    lists = lists_of(content, *found)
    if lists.fault:
        raise lists.fault
    return lists.graph()


def lists_of(content: Content, header: Header, start: int) -> "Lists":
    lists = Lists(content, header, start)
    # In DIMACS10, 100 marks a graph with loops or repeated edges, and no vertex has a size.
    if header.fmt == "100" and lists.fault:
        multigraph = Lists(content, header._replace(leading=0), start)
        return lists if multigraph.fault else multigraph
    return lists


class Lists:
    """The lines below the header, taken apart whether or not they are sound."""

    def __init__(self, content: Content, header: Header, start: int) -> None:
        self.content, self.header = content, header
        body = _spaced(content.text[start:])
        if body and not body.endswith(b"\n"):
            body += b"\n"
        if b"%" in body:
            body = re.sub(rb"%[^\n]*+", b"%", body)
        self._junk: tuple[str, int] | None = None
        if body.translate(None, b"0123456789 \n%"):
            body = body.replace(b"%", b" %")
            if junk := _NO_NUMBER.search(bare := body.replace(b"%", b" ")):
                self._junk = junk[0].decode(), header.line + 1 + bare.count(b"\n", 0, junk.start())
                body = _NO_NUMBER.sub(lambda word: b"%" if word[0] == b"%" else b"-1", body)
        self.numbers, self.widths, self.lines = _rows(body, header)
        self.firsts = np.cumsum(self.widths) - self.widths
        rows = np.repeat(np.arange(1, len(self.widths) + 1), self.widths)
        places = np.arange(len(rows)) - self.firsts[rows - 1] - header.leading
        self._at = np.flatnonzero((places >= 0) & (places % header.step == 0))
        self.sources, named = rows[self._at], self.numbers[self._at]
        self.in_range = (named >= 1) & (named <= header.vertices) & (named == np.floor(named))
        self.targets = np.where(self.in_range, named, 0).astype(np.int64)

    @cached_property
    def mutual(self) -> Array:
        """For each neighbor, whether its own line names the vertex in return."""
        base = self.header.vertices + len(self.widths) + 1
        given = np.sort(self.sources * base + self.targets)
        wanted = self.targets * base + self.sources
        found: Array = given[np.searchsorted(given, wanted).clip(max=len(given) - 1)] == wanted
        return found

    @cached_property
    def fault(self) -> InputError | None:
        header, rows = self.header, len(self.widths)
        if self._junk:
            return self._damaged(f"{quoted(self._junk[0])} is not a number", self._junk[1])
        # Editors drop the empty lines of lone vertices from the end of a file.
        if rows < header.vertices and (header.leading or not self._has_declared_edges()):
            cause = f"it declares {header.vertices:,} vertices, but has lines for {rows:,}"
            return self.content.error(f"this METIS graph is cut short or lacks a line: {cause}")
        if rows > header.vertices:
            cause = f"it declares {header.vertices:,} vertices, but has lines for {rows:,}"
            return self._damaged(cause, self.lines[header.vertices])
        rest = self.widths - header.leading
        if len(odd := np.flatnonzero((rest < 0) | (rest % header.step != 0))):
            cause = f"the line lacks a weight that the format {header.fmt} promises"
            return self._damaged(cause, self.lines[odd[0]])
        if len(wrong := np.flatnonzero(~self.in_range)):
            named = f"{self.numbers[self._at[wrong[0]]]:.15g}"
            cause = f"there is no vertex {named}, as they count from 1 to {header.vertices:,}"
            return self._damaged(cause, self.lines[self.sources[wrong[0]] - 1])
        if len(wrong := np.flatnonzero(~self.mutual)):
            source, target = self.sources[wrong[0]], self.targets[wrong[0]]
            cause = f"vertex {source} lists {target}, but vertex {target} does not list {source}"
            return self._damaged(cause, self.lines[source - 1])
        if not self._has_declared_edges():
            cause = f"it declares {counted(header.edges, 'edge')}, but lists {len(self._at) // 2:,}"
            return self._damaged(cause, header.line)
        return None

    def graph(self) -> Graph:
        once = self.sources <= self.targets
        pairs = np.column_stack((self.sources[once], self.targets[once])) - 1
        labels = range(1, self.header.vertices + 1)
        notes, weights = loop_notes(labels, pairs), None
        if self.header.leading:
            notes.append("The weights and sizes of the vertices are ignored.")
        if self.header.step == 2 and ((given := self.numbers[self._at[once] + 1]) != 1).any():
            notes.append(WEIGHTS)
            weights = given
        return Graph.from_pairs(self.content.name, labels, pairs, weights, notes=tuple(notes))

    def _has_declared_edges(self) -> bool:
        """Public files count an edge once or twice, and a loop once, by half or not at all."""
        listed, loops = len(self._at), int(np.count_nonzero(self.sources == self.targets))
        twice = 2 * self.header.edges
        if twice == 2 * listed:
            return bool(self.mutual.all())  # or else this is the first half of a file
        return twice in (listed - loops, listed + loops, listed - listed % 2 * bool(loops))

    def _damaged(self, cause: str, line: int) -> InputError:
        return self.content.error(f"this METIS graph is damaged or cut short: {cause}", int(line))


def _spaced(text: bytes) -> bytes:
    return text.replace(b"\t", b" ").replace("\xa0".encode(), b" ")


def _rows(body: bytes, header: Header) -> tuple[Array, Array, Array]:
    """All the numbers; then, for each vertex, how many of them it has, and its line."""
    codes = np.frombuffer(body, np.uint8)
    ends = np.flatnonzero(codes == ord("\n"))
    digits = codes > _COMMENT_MARK
    starts = np.flatnonzero(digits & ~np.concatenate(([False], digits[:-1])))
    widths = np.diff(np.searchsorted(starts, ends), prepend=0)
    lines = np.flatnonzero((widths > 0) | (codes[ends - 1] != _COMMENT_MARK))
    filled = np.flatnonzero(widths[lines])
    if len(filled) == header.vertices:
        lines = lines[filled]  # no vertex is lone, so an empty line means nothing
    else:
        lines = lines[: max(header.vertices, filled[-1] + 1 if len(filled) else 0)]
    numbers = np.fromstring(body.replace(b"%", b" "), sep=" ") if len(starts) else np.empty(0)
    return numbers, widths[lines], lines + header.line + 1
