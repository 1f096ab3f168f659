"""Tells METIS from tables of numbers, which it resembles: it has no keyword.

The evidence is that line i names j just when line j names i, which a table does only by chance.
"""

import numpy as np

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.structured.metis import Header, Lists, header_of, lists_of
from coloring_ants.graph.limits import MAX_VERTICES

_SUFFIXES = (".graph", ".metis", ".chaco")
_SAMPLED_BYTES = 2**13
_FEW_MUTUAL, _MANY_MUTUAL = 4, 20


def recognizes(content: Content) -> bool:
    """Whether this is METIS, sound or damaged. A file that is a table just as well is refused."""
    if not (found := header_of(content)):
        return False
    (header, start), named = found, content.suffix in _SUFFIXES
    if header.vertices > MAX_VERTICES:
        return (named or header.edges > header.vertices) and not _is_even(content, start)
    if not _is_worth_reading(content, header, start):
        return False
    lists = lists_of(content, header, start)
    whole = len(lists.widths) == header.vertices
    if lists.fault:
        return _is_damaged(lists, named)
    if not header.edges:
        return named and whole
    if (named and whole) or not (rival := _rival(lists)):
        return True
    if not whole:
        return False
    raise content.error(
        f"this fits both a METIS graph and {rival[0]}, which would give different graphs; "
        f"choose with --format metis or --format {rival[1]}"
    )


def _is_worth_reading(content: Content, header: Header, start: int) -> bool:
    """Lets nearly every edge list pass without taking it apart."""
    vertices, text = header.vertices, content.text
    if not vertices or (header.edges > vertices * (vertices - 1) and header.fmt != "100"):
        return False
    if len(text) - start < 2 * _SAMPLED_BYTES or not (width := _is_even(content, start)):
        return True
    if 2 * header.edges * header.step == (width - header.leading) * vertices:
        return True
    lines = text.count(b"\n", start)
    return vertices - 1 <= lines <= vertices + 1 + text.count(b"%", start) and lines != header.edges


def _is_even(content: Content, start: int) -> int:
    """The number of words that all the first and the last lines have, or else 0."""
    text = content.text
    first = text[start : start + _SAMPLED_BYTES].split(b"\n")[:-1]
    last = text[max(start, len(text) - _SAMPLED_BYTES) :].split(b"\n")[1:]
    widths = {len(line.split()) for line in first + last} - {0}
    return widths.pop() if len(widths) == 1 else 0


def _rival(lists: Lists) -> tuple[str, str] | None:
    """The table that a sound METIS file could also be, and its format."""
    header, filled = lists.header, lists.widths > 0
    if header.fields == 2 and (lists.widths[filled] == 2).all():
        rows = np.sort(lists.numbers.reshape(-1, 2), axis=1) - 1
        pairs = np.unique(rows, axis=0)
        same = header.vertices == header.edges and np.array_equal(pairs, lists.graph().edges)
        if len(pairs) == len(rows) and not same:
            return "an edge list", "edges"
    return ("lists of neighbors", "neighbors") if _is_neighbor_list(lists) else None


def _is_neighbor_list(lists: Lists) -> bool:
    """Whether each number begins just one line, if the header is a line like the others."""
    heads = np.append(lists.numbers[lists.firsts[lists.widths > 0]], lists.header.vertices)
    numbers = np.append(lists.numbers, lists.header.edges)
    return len(np.unique(heads)) == len(heads) and bool(np.isin(numbers, heads).all())


def _is_damaged(lists: Lists, named: bool) -> bool:
    header, filled = lists.header, lists.widths > 0
    widths, loops = lists.widths[filled], lists.sources == lists.targets
    if not len(widths):
        return named and header.fields > 2 and header.edges >= header.vertices
    if 2 * np.count_nonzero(loops) > len(widths) or _is_neighbor_list(lists):
        return False  # each line begins with its own vertex
    checked = lists.in_range & (lists.targets <= len(lists.widths)) & ~loops
    mutual = np.count_nonzero(lists.mutual & checked)
    share = mutual / max(1, int(np.count_nonzero(checked)))
    if widths.min() == widths.max() > 1:
        if len(widths) == header.edges and not (named and header.edges == header.vertices):
            return False  # the header counts the rows of an edge list
        regular = 2 * header.edges * header.step == (widths[0] - header.leading) * header.vertices
        if regular and share >= 0.7 and mutual >= (2 if named else _FEW_MUTUAL):
            return True
        shifted = widths[0] > 2 and header.vertices > 5 and abs(len(widths) - header.vertices) < 3
        if regular and shifted and lists.in_range.all():
            return True
        return bool(share >= 0.9 and mutual >= _MANY_MUTUAL)
    heads = lists.numbers[lists.firsts[filled]]
    headed = len(np.unique(heads)) == len(heads)  # as lists of neighbors are
    if mutual >= (2 if named else _FEW_MUTUAL) and share >= (0.95 if headed else 0.7):
        return True
    # A lost line shifts all that follow, and an early cut leaves little to compare. Then the
    # evidence is a header that bounds lines of uneven length.
    if (headed and len(heads) >= min(header.vertices - 1, _MANY_MUTUAL)) or widths.max() < 3:
        return False
    bounded = len(widths) <= 1.1 * header.vertices + 1 and len(loops) <= 2.2 * header.edges + 2
    bounded = bounded and int(np.count_nonzero(~lists.in_range)) <= 1 + len(loops) / 4
    uneven = len(np.unique(widths)) > 2 and header.edges >= header.vertices - 1
    long = header.edges > header.vertices > 100 and widths.max() > 3
    return bool(bounded and (named or long or (uneven and len(widths) > 3)))
