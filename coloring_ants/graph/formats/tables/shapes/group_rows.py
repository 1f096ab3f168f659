"""A group in each row, such as a student's courses, with or without the student's name."""

from array import array
from collections import defaultdict
from itertools import count

import numpy as np

from coloring_ants.graph.formats.content import Content
from coloring_ants.graph.formats.tables import headings
from coloring_ants.graph.formats.tables.headers import named_ends
from coloring_ants.graph.formats.tables.headings import ATTENDED, PEOPLE, word_in
from coloring_ants.graph.formats.tables.layout import Shape, TableLayout
from coloring_ants.graph.formats.tables.lists import Lists, Spread, read_lists
from coloring_ants.graph.formats.tables.names import labeled, lookalike_notes
from coloring_ants.graph.formats.tables.rows import cell_at
from coloring_ants.graph.formats.tables.sample import Fit, Level, Sample
from coloring_ants.graph.formats.tables.shapes.enrolments import (
    attended_column,
    graph_from,
    people_column,
)
from coloring_ants.graph.formats.tables.shapes.memberships import is_wide
from coloring_ants.graph.limits import check_size
from coloring_ants.graph.model import Graph

_FEWEST_NAMED_ROWS = 8  # with fewer, the first names may all be new by chance


def fit_named(sample: Sample) -> Fit:
    for skip, header, below in sample.tops():
        if sample.recurs(header, header):
            continue
        if (target := attended_column(header)) is not None:
            source = people_column(header, below, target)
            if source is not None and is_wide(header, below, source, target):
                return sample.fit(Level.STATED, Shape.NAMED_GROUPS, skip, True, source, target)
            if target and (len(headings.series(header, target)) > 2 or _spills(header, below)):
                return sample.fit(Level.STATED, Shape.NAMED_GROUPS, skip, True, 0, target)
        elif word_in(header[0], PEOPLE) and len(header) > 2 and not named_ends(header):
            return sample.fit(Level.POSSIBLE, Shape.NAMED_GROUPS, skip, True, 0, 1)
    found, spread = (
        sample.fit(Level.NO, Shape.NAMED_GROUPS, sample.titles, False, 0, 1),
        Spread(sample),
    )
    lists = Lists(found.layout, [], spread.table)
    if lists.colons:
        rows = list(map(lists, spread.table))
        heads = {head for head, _ in rows}
        if all(heads.isdisjoint(names) for _, names in rows) and any(n[1:] for _, n in rows):
            people = all(word_in(head, PEOPLE) for head in heads)
            found.level = Level.CLEAR if people else Level.LIKELY
    elif _has_names(spread):
        found.level = Level.POSSIBLE
        # With two names after it, the first cell may as well number a list of pairs.
        if spread.width > 3 or (spread.ragged and not spread.numeric):
            found.level = Level.CLEAR if spread.serial_heads else Level.LIKELY
    elif spread.heads_apart and spread.width > 2 and not spread.splits_names:
        found.level = Level.POSSIBLE
    return found


def _spills(header: list[str], below: list[list[str]]) -> bool:
    """Whether the last heading, such as 'Courses', stands above several columns."""
    plural = word_in(header[-1], ATTENDED) and headings.is_plural(header[-1], ATTENDED)
    return bool(plural) and any(len(cells) > len(header) for cells in below)


def _has_names(spread: Spread) -> bool:
    apart = spread.heads_apart and len(spread.table) >= _FEWEST_NAMED_ROWS
    return (spread.serial_heads or apart) and not spread.splits_names and spread.alike(1)


def fit_unnamed(sample: Sample) -> Fit:
    for skip, header, _ in sample.tops():
        numbered = word_in(header[0], f"{ATTENDED} member") and headings.series(header, 0)[2:]
        if numbered and not sample.recurs(header, header) and not _like_below(sample, skip):
            return sample.fit(Level.STATED, Shape.GROUPS, skip, True, 0, 0)
    found, spread = sample.fit(Level.NO, Shape.GROUPS, sample.titles, False, 0, 0), Spread(sample)
    if sample.content.name.lower().endswith(".stu") and spread.numeric and not _has_names(spread):
        found.level = Level.STATED
    elif spread.width > 2 and not _has_names(spread):
        found.level = Level.POSSIBLE
        even = len(spread.widths) == 1 and not any(row[1:] for row in sample.table[: sample.titles])
        plain = not spread.splits_names and not spread.serial_heads and len(spread.table) > 2
        if (spread.ragged or even) and plain and spread.alike(spread.heads_apart):
            # Rows this long are no pairs, but may be neighbor lists if no first name recurs.
            long = spread.width > 4 and not spread.distinct_heads
            found.level = Level.CLEAR if long else Level.LIKELY
        if spread.heads_apart:
            found.notes.append(
                "Each row's first cell is taken as a member; if it names the group, "
                "head the columns 'student' and 'courses'."
            )
    return found


def _like_below(sample: Sample, skip: int) -> bool:
    """Whether 'Exam 1, Exam 2, Exam 3' is itself a group, as it is if 'Exam 4' follows."""
    start = sample.table[skip][0][:4]
    return any(cells[0].startswith(start) for cells in sample.table[skip + 1 : skip + 2])


def read(content: Content, layout: TableLayout, strict: bool) -> Graph:
    header, rows = read_lists(content, layout)
    groups: dict[str | int, int] = defaultdict(count().__next__)
    index: dict[str, int] = defaultdict(count().__next__)
    owners, sizes, members = array("i"), array("i"), array("i")
    named, notes = layout.shape == Shape.NAMED_GROUPS, {}
    for line, head, names in rows:
        if named and not head and owners:
            notes["An empty first cell is taken to mean the one above it."] = line
            owners.append(owners[-1])
        else:
            owners.append(groups[head or line])
        sizes.append(len(names))
        members.extend(map(index.__getitem__, names))
        check_size(content.where, len(index))
    labels, indices = labeled(list(index), np.array(members))
    titles = cell_at(header, layout.source) if named else "", cell_at(header, layout.target)
    memberships = np.repeat(owners, sizes), indices
    return graph_from(content, labels, memberships, titles, [*notes, *lookalike_notes(list(index))])
