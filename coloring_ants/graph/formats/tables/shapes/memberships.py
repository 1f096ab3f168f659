"""A student and a course in each row. Either cell may list several."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, count, islice

import numpy as np

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.tables import headings
from coloring_ants.graph.formats.tables.entries import entry
from coloring_ants.graph.formats.tables.headings import ATTENDED, PEOPLE, is_plural, word_in
from coloring_ants.graph.formats.tables.layout import BLANKS, Shape, TableLayout
from coloring_ants.graph.formats.tables.lists import list_mark, split
from coloring_ants.graph.formats.tables.names import labeled, lookalike_notes
from coloring_ants.graph.formats.tables.plain_rows import read_names
from coloring_ants.graph.formats.tables.rows import Row, cell_at
from coloring_ants.graph.formats.tables.sample import Fit, Level, Sample, body
from coloring_ants.graph.formats.tables.shapes import pair_columns
from coloring_ants.graph.formats.tables.shapes.enrolments import (
    attended_column,
    graph_from,
    people_column,
)
from coloring_ants.graph.limits import MAX_EDGES, check_size
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array

_JUDGED_ROWS = 2000
_ENROLLED = "enrolled registered takes taking attends attending"


def fit(sample: Sample) -> Fit:
    for skip, header, below in sample.tops():
        if [heading.lower() for heading in header] in (["group", "member"], ["group", "members"]):
            return sample.fit(Level.STATED, Shape.MEMBERSHIPS, skip, True, 0, 1)
        if (target := attended_column(header)) is None or sample.recurs(header, header):
            continue
        if (source := people_column(header, below, target)) is not None:
            if is_wide(header, below, source, target):
                break
            if not _are_names(header, below, source, target):
                return sample.fit(Level.STATED, Shape.MEMBERSHIPS, skip, True, source, target)
    pairs = pair_columns.guess(sample)
    layout = replace(pairs.layout, shape=Shape.MEMBERSHIPS)
    below = sample.table[layout.skip + layout.header :]
    groups, members = (
        {cell_at(cells, at) for cells in below} - {""} for at in (layout.source, layout.target)
    )
    level = Level.NO
    if groups.isdisjoint(members) and not pairs.refusal:
        heading = cell_at(sample.table[layout.skip], layout.target) if layout.header else ""
        listed = len(groups) == len(below) and list_mark(members, groups, expected=True)
        if listed and word_in(heading, ATTENDED) and is_plural(heading, ATTENDED):
            level = Level.CLEAR
        elif listed or len(groups) < len(below) or layout.header:
            level = Level.POSSIBLE
    return Fit(level, layout, pairs.notes)


def is_wide(header: list[str], below: list[list[str]], source: int, target: int) -> bool:
    """Whether a student's courses go on across the columns."""
    if len(headings.series(header, target)) > 1:
        return True
    longer = [cells for cells in below if len(cells) > len(header)]
    if not longer or target != len(header) - 1:
        return False
    once = len({cell_at(cells, source) for cells in below}) == len(below)
    return once or is_plural(header[target], ATTENDED)


def _are_names(header: list[str], below: list[list[str]], *columns: int) -> bool:
    """Whether 'Student 1' and 'Course 1' are the first row of data."""
    return bool(below) and all(
        header[at][-1].isdigit() and cell_at(below[0], at)[:4] == header[at][:4] for at in columns
    )


def read(content: Content, layout: TableLayout, strict: bool) -> Graph:
    header, rows = body(content, layout)
    start = list(islice(rows, _JUDGED_ROWS))
    if not start:
        raise content.error("the table has no rows" + " below its header" * layout.header)
    reader = _Reader(content, layout, header, [cells for _, cells in start])
    names, owners, members = reader.plain(start[0][0]) or reader.by_rows(chain(start, rows))
    labels, members = labeled(names, members)
    titles = cell_at(header, layout.source), cell_at(header, layout.target)
    notes = [*reader.notes, *lookalike_notes(names)]
    return graph_from(content, labels, (owners, members), titles, notes)


class _Reader:
    def __init__(
        self, content: Content, layout: TableLayout, header: list[str], start: list[list[str]]
    ) -> None:
        self._content, self._layout, self._header = content, layout, header
        self._width = max(len(header) or max(map(len, start)), layout.source + 1, layout.target + 1)
        self._simple, self._open_ended, self._used = True, False, {layout.source, layout.target}
        self._groups = self._names_in(layout.source, layout.target, start)
        self._members = self._names_in(layout.target, layout.source, start)
        said = (at for at, heading in enumerate(header) if word_in(heading, _ENROLLED))
        self._enrolled = next((at for at in said if at not in self._used), None)
        self.notes: dict[str, None] = {}
        used = self._used | {self._enrolled}
        if others := [at for at, heading in enumerate(header) if heading and at not in used]:
            named = ", ".join(f"{at + 1} ({quoted(header[at])})" for at in others[:6])
            self.notes[f"Ignored: column{'s' * (len(others) > 1)} {named}."] = None

    def _names_in(
        self, column: int, other: int, start: list[list[str]]
    ) -> Callable[[list[str]], list[str]]:
        """Takes a row's names from this column, which may begin a series or hold lists."""
        heading, roles = cell_at(self._header, column), f"{PEOPLE} {ATTENDED} member"
        if heading and column > other and is_wide(self._header, start, other, column):
            columns = headings.series(self._header, column)
            self._simple, self._open_ended = False, columns[-1] == self._width - 1
            self._used.update(columns)
            return lambda cells: list(
                filter(None, [*(cell_at(cells, at) for at in columns), *cells[self._width :]])
            )
        once = len({cell_at(cells, other) for cells in start}) == len(start)
        expected = is_plural(heading, roles) or (once and column == self._layout.target)
        column_cells = [cell_at(cells, column) for cells in start]
        mark = list_mark(column_cells, (), expected=True) if expected else None
        if not expected or (not once and mark == BLANKS):
            # A few cells may list names that stand alone in other cells.
            alone = {cell for cell in column_cells if not set(cell) & set(",;|\n")}
            mark = list_mark(column_cells, alone, expected=False)
        self._simple &= mark is None
        return lambda cells: split(cell_at(cells, column), mark)

    def plain(self, line: int) -> tuple[list[str], Array, Array] | None:
        if not self._simple or self._enrolled is not None:
            return None
        found = read_names(self._content, self._layout, line, self._width, apart=True)
        if not found or cell_at(self._header, self._layout.target) in found[0]:
            return None
        return found[0], found[1][:, 0], found[1][:, 1]

    def by_rows(self, rows: Iterable[Row]) -> tuple[list[str], Array, Array]:
        groups: dict[str, int] = defaultdict(count().__next__)
        index: dict[str, int] = defaultdict(count().__next__)
        owners, members = array("i"), array("i")
        above: list[list[str]] = [[], []]
        merged = int(self._layout.target < self._layout.source)
        for line, cells in rows:
            if len(cells) > self._width and not self._open_ended:
                cause = f"this row has {len(cells):,} cells, not {self._width:,}"
                raise self._content.error(f"{cause}; quote a name that holds the separator", line)
            both = [self._groups(cells), self._members(cells)]
            if not both[merged] and both[1 - merged]:
                if not above[merged]:
                    raise self._content.error("this row lacks its first name", line)
                both[merged] = above[merged]
                self.notes["An empty first cell is taken to mean the one above it."] = None
            above = both
            listed = [index[name] for name in both[1]]
            if self._enrolled is not None and entry(cell_at(cells, self._enrolled) or "x") == 0:
                self.notes[f"Rows with 0 or 'no' in column {self._enrolled + 1} are left out."] = (
                    None
                )
                continue
            if len(members) + len(listed) * len(both[0]) > MAX_EDGES:
                check_size(self._content.where, 0, len(members) + len(listed) * len(both[0]))
            for name in both[0]:
                owners.extend([groups[name]] * len(listed))
                members.extend(listed)
        return list(index), np.array(owners), np.array(members)
