"""Reads a table in each way that its preview offers, and finds the options that say the same."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from coloring_ants.engine.options import ReadOptions
from coloring_ants.graph.formats import (
    ShapeOffer,
    TableLayout,
    TablePreview,
    preview,
    read_graph,
    sheet_names,
)
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError


class Table(NamedTuple):
    """A file's table, or one sheet of a workbook, as it looks before the user has changed it."""

    path: str
    reading: ReadOptions  # it names the sheet, if there are several
    sheets: list[str]
    first: TablePreview | None  # None for a sheet that holds no table

    def split(self, layout: TableLayout) -> TablePreview | None:
        return preview(self.path, layout, **self.reading.for_reader)

    def on_sheet(self, sheet: str | None) -> "Table":
        reading = replace(self.reading, sheet=sheet)
        try:
            return self._replace(reading=reading, first=preview(self.path, **reading.for_reader))
        except InputError:
            return self._replace(reading=reading, first=None)


class Attempt(NamedTuple):
    """What one layout makes of a table."""

    graph: Graph | None
    reading: ReadOptions = ReadOptions()
    corrected: TableLayout | None = None  # the layout, if `reading` alone does not give the graph
    refusal: str = ""  # with a graph, why `--batch` would not read it so


def table_in(path: str, reading: ReadOptions) -> Table | None:
    """None for a file of another kind."""
    sheets = sheet_names(path)
    if len(sheets) > 1 and reading.sheet is None:
        return _likeliest_sheet(Table(path, reading, sheets, None))
    first = preview(path, **reading.for_reader)
    return Table(path, reading, sheets, first) if first or len(sheets) > 1 else None


def _likeliest_sheet(book: Table) -> Table:
    for sheet in book.sheets:
        with suppress(InputError):
            read_graph(book.path, **replace(book.reading, sheet=sheet).for_reader)
            return book.on_sheet(sheet)
    return max(
        map(book.on_sheet, book.sheets),
        key=lambda each: (
            any(offer.fits for offer in offers_of(each.first)),
            len(each.first.rows) if each.first else 0,
        ),
    )


def offers_of(shown: TablePreview | None) -> list[ShapeOffer]:
    """One for each shape. That of the preview's own layout is always among them, and has it."""
    if shown is None:
        return []
    layout = shown.guess
    offers = {offer.layout.shape: offer for offer in shown.shapes}
    own = offers.get(layout.shape, ShapeOffer(layout.shape.capitalize(), layout, None, False))
    return list((offers | {layout.shape: replace(own, layout=layout)}).values())


def attempt(table: Table, layout: TableLayout) -> Attempt:
    """Where options can say the layout, the graph is read by them, so a copied command agrees."""
    first, refusal = table.first, ""
    formats = [table.reading.format] if first is None or layout == first.guess else []
    if first is not None:
        formats += [each.format for each in first.shapes if each.format and each.layout == layout]
    for format in dict.fromkeys(formats):
        reading = replace(table.reading, format=format)
        try:
            return Attempt(read_graph(table.path, **reading.for_reader), reading, None, refusal)
        except InputError as error:
            refusal = refusal or str(error)
    if first is None:
        return Attempt(None, refusal=refusal)
    try:
        graph = read_graph(table.path, table=layout, **table.reading.for_reader)
    except InputError as error:
        return Attempt(None, refusal=str(error))
    return Attempt(graph, table.reading, layout, refusal)


def can_be_settled(table: Table) -> bool:
    """Whether the user could get a graph from a refused table by choosing a shape or a sheet."""
    first = table.first
    fitting = [offer.layout for offer in offers_of(first) if offer.fits]
    layouts = dict.fromkeys([first.guess, *fitting] if first else [])
    return any(attempt(table, layout).graph for layout in layouts)
