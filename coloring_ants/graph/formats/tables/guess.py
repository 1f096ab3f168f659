"""Asks each shape how well it fits a table, and takes the one that fits best."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.tables.layout import Shape, ShapeOffer, TableLayout
from coloring_ants.graph.formats.tables.rows import guess_separator
from coloring_ants.graph.formats.tables.sample import Fit, Level, Sample
from coloring_ants.graph.formats.tables.shapes import (
    group_rows,
    incidence,
    matrix,
    memberships,
    neighbors,
    not_graphs,
    pairs,
)
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError


class Reader(NamedTuple):
    """One shape of table. `read` is strict unless the user chose the shape."""

    title: str
    format: str
    fit: Callable[[Sample], Fit]
    read: Callable[[Content, TableLayout, bool], Graph]


# Of shapes that fit equally well and give the same graph, the first is taken.
READERS = {
    Shape.MATRIX: Reader("An adjacency matrix", "matrix", matrix.fit, matrix.read),
    Shape.PAIRS: Reader("A pair that clashes in each row", "edges", pairs.fit, pairs.read),
    Shape.NEIGHBORS: Reader(
        "A name and its neighbors in each row", "neighbors", neighbors.fit, neighbors.read
    ),
    Shape.MEMBERSHIPS: Reader(
        "A student and a course in each row", "groups", memberships.fit, memberships.read
    ),
    Shape.NAMED_GROUPS: Reader(
        "A student and their courses in each row", "groups", group_rows.fit_named, group_rows.read
    ),
    Shape.GROUPS: Reader(
        "A group that all clash in each row", "groups", group_rows.fit_unnamed, group_rows.read
    ),
    Shape.INCIDENCE: Reader(
        "A matrix whose rows group its columns", "groups", incidence.fit, incidence.read
    ),
}


def guess_layout(content: Content, format: str | None = None) -> Fit:
    """The best fit, among the shapes of `format` if there is one."""
    sample = Sample(content, guess_separator(content))
    if not sample.rows:
        raise content.error("the file is empty, but for comments or separators")
    fits = _fits(sample, format or ("edges" if sample.plain_pairs else None))
    if format in (None, "edges") and not fits[0].level and max(map(len, sample.table)) < 2:
        line, cells = sample.rows[0]
        cause = "does not begin a graph in any known format; an edge list has two names in a row"
        raise content.error(f"{quoted(cells[0])} {cause}", line)
    if format:
        return replace(_asked_for(fits), refusal=None)
    best = fits[0]
    doubtful = best.level < Level.STATED or sample.from_networkx
    if doubtful and (refusal := not_graphs.refusal(sample)):
        return replace(best, refusal=refusal)
    if best.level < Level.LIKELY:
        return _unfit(fits)
    rivals = [fit for fit in fits if fit.level == best.level]
    if rivals[1:] and not _agree(content, rivals):
        choices = " or ".join(map(_choice, _one_for_each_format(rivals)))
        return replace(best, refusal=content.error(f"this table could be {choices}; say which"))
    return best


def offers(content: Content, layout: TableLayout) -> tuple[ShapeOffer, ...]:
    """Every shape, with the layout in which it would read the table."""
    sample = Sample(content, layout.separator)
    if not sample.rows:
        return ()
    fits = _fits(sample, None)
    selected = [fit.layout for fit in _one_for_each_format(fits)]
    return tuple(
        ShapeOffer(
            _reader(fit).title,
            fit.layout,
            _reader(fit).format if fit.layout in selected else None,
            fit.level > Level.NO and not fit.refusal,
        )
        for fit in fits
    )


def _reader(fit: Fit) -> Reader:
    return READERS[fit.layout.shape]


def _fits(sample: Sample, format: str | None) -> list[Fit]:
    fits = [reader.fit(sample) for reader in READERS.values() if format in (None, reader.format)]
    return sorted(fits, key=lambda fit: -fit.level)


def _asked_for(fits: list[Fit]) -> Fit:
    """Among the shapes of one format. Any rows can be read as groups without names."""
    if fits[0].level > Level.NO:
        return fits[0]
    return next((fit for fit in fits if fit.layout.shape == Shape.GROUPS), fits[0])


def _one_for_each_format(fits: list[Fit]) -> list[Fit]:
    formats = dict.fromkeys(_reader(fit).format for fit in fits)
    return [_asked_for([fit for fit in fits if _reader(fit).format == name]) for name in formats]


def _choice(fit: Fit) -> str:
    title = _reader(fit).title
    return f"{title[0].lower()}{title[1:]} (--format {_reader(fit).format})"


def _unfit(fits: list[Fit]) -> Fit:
    """Why the table is no list of pairs, and what else it might be."""
    failed = next(fit for fit in fits if fit.layout.shape == Shape.PAIRS)
    others = [fit for fit in fits if fit.level > Level.NO and fit is not failed]
    if failed.refusal and others:
        choices = " or ".join(map(_choice, _one_for_each_format(others)))
        failed.refusal = InputError(f"{failed.refusal} It could also be {choices}.")
    return failed


def _agree(content: Content, fits: list[Fit]) -> bool:
    """Whether all give the same graph. Shapes of one format are never set against each other."""
    graphs = set()
    for fit in (rivals := _one_for_each_format(fits)):
        if len(rivals) == 1:
            break
        try:
            graph = _reader(fit).read(content, fit.layout, True)
        except InputError:
            return False
        graphs.add((tuple(graph.labels), graph.edges.tobytes()))
    return len(graphs) < 2
