"""DIMACS binary: a line with the preamble's length, a text preamble, then the adjacency matrix.

Row i of the matrix holds columns 0 to i, a bit each, the highest bit first, in whole bytes.
"""

import re
from dataclasses import replace

import numpy as np

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.dimacs import Reader
from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

_OPENING = re.compile(rb"[ \t]*([0-9]{1,9})[ \t\r]*\n(?=\s*(c|p[ \t]))", re.IGNORECASE)
_PREAMBLE = re.compile(rb"(?i)\n[ \t]*+(p[ \t]++[a-z]++[ \t]++\d|c[ \t]++\S++[ \t]++[a-z])|\0")
# The first row has one bit, so its byte is one of two that begin no line of text.
_FIRST_ROW = re.compile(rb"(?<=\n)[\0\x80]")
_SNIFFED_BYTES = 2**16


def recognizes(content: Content) -> bool:
    """An edge list may also begin with a count, and then with a name such as 'cat'."""
    opening = _OPENING.match(content.data)
    return bool(opening and _PREAMBLE.search(content.data, opening.end() - 1, _SNIFFED_BYTES))


def read(content: Content) -> Graph:
    opening = _OPENING.match(content.data)
    if opening is None:
        raise content.error("a binary DIMACS file begins with the length of its preamble", 1)
    stated = opening.end() + int(opening[1])
    first_row = _FIRST_ROW.search(content.data, opening.end())
    # A preamble need not end with a line feed, and then its stated length is all that there is.
    ended = first_row and b"\0" not in content.data[: first_row.start()]
    unended = content.data[stated - 1 : stated].isdigit() and content.data[stated:][:1] in b"\0\x80"
    matrix_start = first_row.start() if first_row and ended and not unended else stated
    if matrix_start > len(content.data):
        raise content.error("the file is cut short, inside its preamble")
    preamble = Content(content.where, content.data[opening.end() : matrix_start])
    reader = Reader(preamble, first_line=2)
    if len(reader.read_lines()) or reader.vertices is None:
        raise content.error("a binary file's preamble must have a 'p edge' line and no edges")
    matrix = np.frombuffer(content.data, np.uint8, offset=matrix_start)
    if matrix_start < stated and not content.data[matrix_start:stated].strip(b"\0"):
        # The length is right after all if zero bytes pad the preamble.
        padding = stated - matrix_start
        if len(matrix) - padding == (np.arange(reader.vertices) // 8 + 1).sum():
            matrix, matrix_start = matrix[padding:], stated
    graph = reader.graph(_pairs(content, matrix, reader.vertices))
    if matrix_start == stated:
        return graph
    note = (
        f"The file gives its preamble's length as {int(opening[1]):,} bytes, but it has "
        f"{matrix_start - opening.end():,}; the edges are read from where it really ends."
    )
    return replace(graph, notes=(note, *graph.notes))


def _pairs(content: Content, matrix: Array, vertices: int) -> Array:
    row_ends = np.cumsum(np.arange(vertices, dtype=np.int64) // 8 + 1)
    needed = int(row_ends[-1]) if vertices else 0
    sizes = f"{vertices:,} vertices need {needed:,} bytes of edges, and it has {len(matrix):,}"
    if len(matrix) < needed:
        raise content.error(f"the file is cut short: {sizes}")
    if matrix[needed:].tobytes().strip(b"\0\r\n\x1a"):
        raise content.error(f"the file is damaged, perhaps by being copied as text: {sizes}")
    count = int(np.bitwise_count(matrix[:needed]).sum(dtype=np.int64))
    check_size(content.where, vertices, count)
    pairs, filled = np.empty((count, 2), np.int32), 0
    for row, end in enumerate(row_ends.tolist()):
        columns = np.flatnonzero(np.unpackbits(matrix[end - row // 8 - 1 : end]))
        if len(columns) and columns[-1] > row:
            raise content.error(f"the file is damaged: row {row + 1} has bits past its end")
        block = pairs[filled : filled + len(columns)]
        block[:, 0], block[:, 1] = row, columns
        filled += len(columns)
    return pairs
