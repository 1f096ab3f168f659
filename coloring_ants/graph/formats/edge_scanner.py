"""Compiled reading of the plain `e` lines that make up nearly all of a large DIMACS file.

It refuses nothing: at any other line it stops, and the reader in Python takes that line.
"""

import numpy as np

from coloring_ants.graph.limits import MAX_VERTICES
from coloring_ants.support.arrays import Array, Record, record
from coloring_ants.support.jit import inlined, kernel

_LINE_FEED, _SPACE, _TAB, _POINT, _ZERO, _NINE, _SMALL_E, _CAPITAL_E = b"\n \t.09eE"
_MOST_DIGITS = 9


def new_cursor(first_line: int) -> Record:
    return record(offset=0, line=first_line, pairs=0, low=1, high=MAX_VERTICES, weighted=0)


def precompile() -> None:
    scan_edges(np.frombuffer(b"e 1 2\n", np.uint8), np.empty((2, 2), np.int32), new_cursor(1))


@inlined
def _after_blanks(text: Array, at: int) -> int:
    while at < len(text) and (text[at] == _SPACE or text[at] == _TAB):
        at += 1
    return at


@inlined
def _next_number(text: Array, at: int) -> tuple[int, int]:
    """The whole number after at least one blank, or −1, and where it ends."""
    first = end = _after_blanks(text, at)
    number = 0
    while end < len(text) and _ZERO <= text[end] <= _NINE:
        number = 10 * number + (text[end] - _ZERO)
        end += 1
    return (number if at < first < end <= first + _MOST_DIGITS else -1), end


@inlined
def _after_weight(text: Array, at: int) -> int:
    weight, end = _next_number(text, at)
    if weight < 0:
        return at
    if end < len(text) and text[end] == _POINT:
        end += 1
        while end < len(text) and _ZERO <= text[end] <= _NINE:
            end += 1
    return end


@kernel
def scan_edges(text: Array, pairs: Array, cursor: Record) -> None:
    """Take blank lines, and edges between vertices from `cursor.low` to `cursor.high`."""
    while cursor.offset < len(text) and cursor.pairs < len(pairs):
        at = _after_blanks(text, cursor.offset)
        if at < len(text) and text[at] != _LINE_FEED:
            if text[at] != _SMALL_E and text[at] != _CAPITAL_E:
                return
            first, at = _next_number(text, at + 1)
            second, at = _next_number(text, at)
            if min(first, second) < cursor.low or max(first, second) > cursor.high:
                return
            at = _after_blanks(text, _after_weight(text, at) if cursor.weighted else at)
            if at < len(text) and text[at] != _LINE_FEED:
                return
            pairs[cursor.pairs, 0], pairs[cursor.pairs, 1] = first, second
            cursor.pairs += 1
        cursor.offset = at + 1
        cursor.line += 1
