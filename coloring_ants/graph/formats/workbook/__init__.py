"""Workbooks: `book` opens one, `sheet` makes a table's text of a sheet, and this picks the sheet."""

from collections.abc import Callable
from dataclasses import replace

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.workbook.book import Workbook, is_workbook
from coloring_ants.graph.formats.workbook.sheet import Sheet
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError

__all__ = ["Sheet", "Workbook", "is_workbook", "read", "refuse_sheet", "shown_sheet"]


def read(content: Content, title: str | None, read_table: Callable[[Content], Graph]) -> Graph:
    """The graph on the sheet of this title, or else on the one visible sheet that holds any."""
    book = Workbook(content)
    if title is not None:
        return _graph_on(book.sheet(title), read_table)
    graphs, refusals = {}, []
    for each in book.visible_titles:
        try:
            graphs[each] = _graph_on(book.sheet(each), read_table)
        except InputError as refusal:
            refusals.append(refusal)
    if len(graphs) > 1:
        names = ", ".join(map(quoted, graphs))
        raise content.error(f"the sheets {names} each hold a graph; choose one with --sheet")
    if not graphs:
        raise refusals[0]
    return next(iter(graphs.values()))


def shown_sheet(
    content: Content, title: str | None, read_table: Callable[[Content], Graph]
) -> Sheet:
    """The sheet for a preview."""
    book = Workbook(content)
    return book.sheet(book.visible_titles[-1] if title is None else title)


def refuse_sheet(where: str, title: str | None) -> None:
    """For a source that is no workbook."""
    if title is not None:
        raise InputError(f"{where}: this is not a workbook, so it has no sheets; leave --sheet out.")


def _graph_on(sheet: Sheet, read_table: Callable[[Content], Graph]) -> Graph:
    graph = read_table(sheet)
    return replace(graph, notes=tuple(map(sheet.in_rows, graph.notes)))
