"""A matrix whose rows group its columns: a row for each student, with a mark under each course."""

from collections import Counter
from itertools import chain, islice

import numpy as np

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.tables import headings
from coloring_ants.graph.formats.tables.entries import TOTALS, entry
from coloring_ants.graph.formats.tables.headers import named_ends
from coloring_ants.graph.formats.tables.headings import ATTENDED, PEOPLE, word_in
from coloring_ants.graph.formats.tables.layout import Shape, TableLayout
from coloring_ants.graph.formats.tables.lists import has_colons
from coloring_ants.graph.formats.tables.names import folded, labels_from
from coloring_ants.graph.formats.tables.rows import cell_at, is_number, spread_bits
from coloring_ants.graph.formats.tables.sample import Fit, Level, Sample, body
from coloring_ants.graph.formats.tables.shapes.enrolments import graph_from
from coloring_ants.graph.model import Graph

_MOST_NAME_COLUMNS = 3
_JUDGED_ROWS = 200


def fit(sample: Sample) -> Fit:
    for skip, first in enumerate(sample.table[: sample.titles + 3]):
        if sample.from_networkx or has_colons(sample.table[skip:], sample.separator):
            break
        if len(first := spread_bits(first)) < 3:
            continue
        counts = first[1:] == [str(at + (first[1] != "0")) for at in range(len(first) - 1)]
        header = not all(entry(cell) is not None for cell in first[1:]) or (
            counts and (len(first) > 3 or not first[0] or bool(word_in(first[0], PEOPLE)))
        )
        names = first if header else []
        rows = [spread_bits(cells) for cells in sample.table[skip + header :]]
        rows = [cells for cells in rows if cells[0].lower() not in TOTALS]
        if len(rows) > 1 and (target := _first_mark(names, rows[:_JUDGED_ROWS])) is not None:
            level = _level(names, rows, target)
            return sample.fit(level, Shape.INCIDENCE, skip, header, 0, target)
        if not header or sample.recurs([c for c in first if entry(c) is None], first):
            break
    return sample.fit(Level.NO, Shape.INCIDENCE, sample.titles, True, 0, 1)


def _columns(header: list[str], rows: list[list[str]], target: int) -> list[int]:
    """The members' columns, without totals and remarks."""

    def is_remark(at: int) -> bool:
        filled = [cells[at] for cells in rows if cell_at(cells, at)]
        return 2 * sum(entry(cell) is None for cell in filled) > len(filled)

    if not header:
        return list(range(target, max(map(len, rows))))
    columns = range(target, len(header))
    return [at for at in columns if header[at].lower() not in TOTALS and not is_remark(at)]


def _first_mark(header: list[str], rows: list[list[str]]) -> int | None:
    """The first column from which all cells are marks, if there is one."""
    for target in range(_MOST_NAME_COLUMNS + 1):
        if header and not target and (not header[0] or word_in(header[0], f"{PEOPLE} id name")):
            continue
        columns = _columns(header, rows, target)
        if len(columns) < 3 - bool(header and target) or columns[0] != target:
            continue
        values = Counter(entry(cell_at(cells, at)) for cells in rows for at in columns)
        named = not target or len({tuple(cells[:target]) for cells in rows}) == len(rows)
        if None in values or not named or not values[0] < values.total():
            continue
        if not header and len(set(map(len, rows))) > 1 and is_number(rows[0][0]):
            continue
        if set(values) <= {0, 1}:
            # Before columns of flags, two names are more likely the ends of an edge.
            titled = word_in(cell_at(header, 0), f"{PEOPLE} id name")
            return target if target < 2 or titled else None
        leading = [entry(cell_at(cells, at)) for cells in rows for at in columns[:2]]
        wide = len(columns) > 4 or (target == 1 and bool(header) and not is_number(header[0]))
        sparse = 3 * leading.count(0) >= len(leading) and 3 * values[0] >= values.total()
        if wide and sparse and target < 2:
            return target
    return None


def _level(header: list[str], rows: list[list[str]], target: int) -> Level:
    columns = _columns(header, rows[:_JUDGED_ROWS], target)
    if header and target:
        across = {folded(header[at]) for at in columns}
        beside = {folded(cell) for cells in rows for cell in cells[:target]}
        numbered = all(map(is_number, across))
        if not numbered and not across.isdisjoint(beside):
            return Level.NO
        if word_in(header[0], PEOPLE) and not (numbered and across == beside):
            serial = len(headings.series(header, target)) > 1 and word_in(header[target], ATTENDED)
            marks = {entry(cell_at(cells, at)) for cells in rows for at in columns}
            return Level.POSSIBLE if serial and not marks <= {0, 1} else Level.MARKED
    if named_ends(header[: target + 2]) and len(headings.series(header, target)) < 3:
        return Level.NO
    size = min(len(rows), len(columns), 40)
    corner = [[entry(cell_at(cells, at)) for at in columns[:size]] for cells in rows[:size]]
    mirrored = all(row[j] == corner[j][i] for i, row in enumerate(corner) for j in range(i))
    hollow = not any(row[at] for at, row in enumerate(corner))
    if len(rows) == len(columns):
        worded = header and target and not any(is_number(cells[0]) for cells in rows)
        return Level.MARKED if worded and not mirrored and not hollow else Level.POSSIBLE
    # Such a corner is what is left of an adjacency matrix that lost some rows.
    return Level.POSSIBLE if mirrored and hollow and size > 2 else Level.MARKED


def read(content: Content, layout: TableLayout, strict: bool) -> Graph:
    header, rows = body(content, layout)
    start = list(islice(rows, _JUDGED_ROWS))
    if not start:
        raise content.error("the matrix has no rows")
    columns = _columns(header, [spread_bits(cells) for _, cells in start], layout.target)
    names = [header[at] for at in columns] if header else []
    if "" in names or len(set(names)) < len(names):
        raise content.error("each column of marks needs a name of its own in the header")
    if not columns:
        raise content.error("the matrix has no column of marks, such as 0 or 1")
    width, found = len(header) or max(columns, default=0) + 1, []
    notes = [
        f"Ignored as no part of the matrix: column {at + 1} ({quoted(header[at])})."
        for at in sorted(set(range(layout.target, len(header))) - set(columns))[:6]
    ]
    for line, cells in chain(start, rows):
        cells = spread_bits(cells)
        if layout.target and cells[0].lower() in TOTALS:
            notes.append(f"Ignored as totals: line {line}.")
            continue
        if len(cells) > width or (len(cells) < width and not header and not layout.target):
            raise content.error(f"this row has {len(cells):,} cells, not {width:,}", line)
        cells += [""] * (width - len(cells))
        values = [entry(cells[at]) for at in columns]
        if None in values:
            cell = quoted(cells[columns[values.index(None)]])
            raise content.error(f"{cell} is no entry of a matrix, such as 0 or 1", line)
        found.append(np.flatnonzero(np.array(values)))
    if not found:
        raise content.error("the matrix has no rows")
    corner = cell_at(header, layout.source) if layout.target else ""
    if word_in(corner, ATTENDED) and not word_in(corner, PEOPLE):
        notes.append(
            f"The columns are colored, not the rows under {quoted(corner)}; "
            "to color those, swap the rows and the columns."
        )
    labels = labels_from(names) if header else range(1, len(columns) + 1)
    memberships = np.repeat(np.arange(len(found)), list(map(len, found))), np.concatenate(found)
    return graph_from(content, labels, memberships, (corner, corner), notes)
