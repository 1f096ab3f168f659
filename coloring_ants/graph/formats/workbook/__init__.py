"""Workbooks: `book` opens one, `sheet` turns a sheet into text, and this picks the sheet."""

from collections.abc import Callable, Container
from dataclasses import replace

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.workbook.book import Workbook, is_workbook, listed
from coloring_ants.graph.formats.workbook.sheet import Sheet
from coloring_ants.graph.formats.workbook.survey import UNCALCULATED, cell_name
from coloring_ants.graph.model import Graph
from coloring_ants.support.errors import InputError

__all__ = ["Sheet", "Workbook", "is_workbook", "listed", "read", "refuse_sheet", "shown_sheet"]

_Reader = Callable[[Content], Graph]


def read(content: Content, title: str | None, read_table: _Reader) -> Graph:
    """The graph on the sheet of this title, or else on the one visible sheet that holds any."""
    book = Workbook(content)
    if title is not None:
        return _graph_on(book.sheet(title), read_table)
    graphs, refusals = _tried(_candidates(content, book), read_table)
    if len(graphs) > 1:
        names = listed([sheet.title for sheet in graphs])
        raise content.error(f"the sheets {names} each hold a graph; choose one with --sheet")
    if not graphs:
        # The largest sheet is the likeliest to be the one that was meant.
        refusal = refusals[max(refusals, key=lambda sheet: len(sheet.data))]
        others = " No other sheet holds a graph either." * (len(refusals) > 1)
        raise InputError(f"{refusal}{others}{_hidden(book)}")
    (graph,) = graphs.values()
    passed = (
        f"Passed over {str(refusal).removeprefix(f'{content.where}, ')}"
        for refusal in refusals.values()
    )
    return replace(graph, notes=(*graph.notes, *passed))


def shown_sheet(content: Content, title: str | None, read_table: _Reader) -> Sheet:
    """For a preview: the sheet of this title, or the first with a graph, or the largest."""
    book = Workbook(content)
    if title is not None:
        return book.sheet(title)
    sheets = _candidates(content, book)
    graphs = _tried(sheets, read_table)[0] if sheets[1:] else {}
    return next(iter(graphs), None) or max(sheets, key=lambda sheet: len(sheet.data))


def refuse_sheet(where: str, title: str | None) -> None:
    """For a source that is no workbook."""
    if title is not None:
        raise InputError(
            f"{where}: this is not a workbook, so it has no sheets; leave out --sheet."
        )


def _candidates(content: Content, book: Workbook) -> list[Sheet]:
    sheets = [sheet for sheet in map(book.sheet, book.visible_titles) if sheet.data]
    if not sheets:
        raise InputError(f"{content.where}: every visible sheet is empty.{_hidden(book)}")
    # Beside a table, a single column is a remark, though its words could be read as names.
    return [sheet for sheet in sheets if sheet.has_columns] or sheets


def _tried(
    sheets: list[Sheet], read_table: _Reader
) -> tuple[dict[Sheet, Graph], dict[Sheet, InputError]]:
    graphs, refusals = {}, {}
    for sheet in sheets:
        try:
            graphs[sheet] = _graph_on(sheet, read_table)
        except InputError as refusal:
            refusals[sheet] = refusal
    with_edges = {sheet: graph for sheet, graph in graphs.items() if graph.edge_count}
    return with_edges or graphs, refusals


def _hidden(book: Workbook) -> str:
    hidden = [title for title in book.titles if title not in book.visible_titles]
    return f" A hidden sheet is read only if --sheet names it: {listed(hidden)}." * bool(hidden)


def _graph_on(sheet: Sheet, read_table: _Reader) -> Graph:
    if not sheet.data:
        raise sheet.error("the sheet is empty")
    try:
        graph = read_table(sheet)
    except InputError:
        _refuse_faults(sheet, {UNCALCULATED})
        raise
    notes = list(map(sheet.in_rows, graph.notes))
    if sheet.faults:
        _refuse_faults(sheet, {UNCALCULATED, *sheet.faults.values()} & set(graph.labels))
        place = min(sheet.faults)
        more = f", and {len(sheet.faults) - 1:,} more have no value" * (len(sheet.faults) > 1)
        notes.append(
            f"The cell {cell_name(*place)} holds {_fault(sheet.faults[place])}{more}; "
            "check that the graph does not depend on that."
        )
    named = f"Read sheet {quoted(sheet.title)}"
    if graph.reading.startswith("Read as "):
        reading = named + graph.reading.removeprefix("Read")
    else:
        reading = f"{named}. {graph.reading}".strip()
    return replace(graph, notes=tuple(notes), reading=sheet.in_rows(reading))


def _refuse_faults(sheet: Sheet, kinds: Container[object]) -> None:
    if places := [place for place, fault in sheet.faults.items() if fault in kinds]:
        fault = sheet.faults[min(places)]
        advice = "open the workbook and save it again" if fault == UNCALCULATED else "correct it"
        raise sheet.error(f"the cell {cell_name(*min(places))} holds {_fault(fault)}; {advice}")


def _fault(fault: str) -> str:
    if fault == UNCALCULATED:
        return "a formula that was never calculated"
    return f"the error {quoted(fault)}"
