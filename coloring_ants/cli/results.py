"""A batch's results as text for people."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

from coloring_ants.batch.outcome import Record
from coloring_ants.batch.plan import Job
from coloring_ants.cli.terminal import cut, plain, width
from coloring_ants.cli.wording import conflict_lines, shortfall
from coloring_ants.engine.transform.transformation import REMOVED
from coloring_ants.graph.model import Graph
from coloring_ants.support.arrays import Array
from coloring_ants.support.wording import counted

_SHOWN_COLORS = 40
SHOWN_CONFLICTS = 100
_LIST_COLUMNS = 56
_NAME_COLUMNS = 24

_STOPS = {
    "finished": "by the algorithm's own rule",
    "optimal": "at the lower bound",
    "target": "on reaching --colors",
    "time": "at the time limit",
    "cycles": "at the cycle limit",
    "interrupted": "by Ctrl-C",
}


class Row(NamedTuple):
    """What the tables need of a run. It holds no graph, so that a long batch stays small."""

    case: int
    graph: str
    variant: str
    seed: int
    removed: int | None  # by --reduce
    colors: int | None = None  # None for a run that failed
    conflicts: int = 0
    lower_bound: int = 0
    optimal: bool = False
    cycles: int = 0
    seconds: float = 0.0
    stop: str = "failed"

    @property
    def legal(self) -> bool:
        return self.colors is not None and not self.conflicts


class Report:
    """Collects runs, and shows one in full or several as tables."""

    def __init__(self) -> None:
        self.rows: list[Row] = []
        self._first_in_full: list[str] = []
        self._missed: Counter[str] = Counter()

    def add(self, job: Job, record: Record, assignment: Array) -> None:
        if not self.rows:
            self._first_in_full = list(_in_full(job, record, assignment))
        if job.missed_by(record["colors"], record["conflicts"]):
            self._missed[shortfall(job.options.colors)] += 1
        figures = {name: record[name] for name in Row._field_defaults}
        self.rows.append(_row(job)._replace(removed=record["counters"].get(REMOVED), **figures))

    def add_failure(self, job: Job) -> None:
        self.rows.append(_row(job))

    def text(self) -> str:
        if len(self.rows) == 1 and self._first_in_full:
            return "\n".join(self._first_in_full)
        cases = [list(rows) for _, rows in itertools.groupby(self.rows, lambda row: row.case)]
        lines = _table_of_runs(self.rows)
        if len(cases) < len(self.rows):
            lines += ["", *_table_of_cases(cases)]
        return "\n".join([*lines, "", *_verdicts(self.rows, self._missed)])


def removal(graph: Graph, counters: Mapping[str, int]) -> str:
    vertices = counted(graph.vertex_count, "vertex", "vertices")
    return f"--reduce removed {counters[REMOVED]:,} of {vertices}"


def _row(job: Job) -> Row:
    return Row(job.case, plain(job.graph.name), plain(job.variant), job.options.seed, None)


def _in_full(job: Job, record: Record, assignment: Array) -> Iterator[str]:
    graph = job.graph
    vertices = counted(graph.vertex_count, "vertex", "vertices")
    yield f"Graph      {plain(graph.name)}: {vertices}, {counted(graph.edge_count, 'edge')}"
    if graph.reading:
        yield f"Input      {plain(graph.reading)}"
    if job.options.reduce:
        yield f"Reduction  {removal(graph, record['counters'])} before the search"
    yield f"Algorithm  {plain(job.variant)}, seed {record['seed']}"
    if "method" in record:
        yield f"Found by   {record['method']}"
    colors, target = counted(record["colors"], "color"), job.options.colors
    if record["conflicts"]:
        edges = counted(record["conflicts"], "edge")
        goal = f"--colors {target} not reached" if target else "the given colors were not met"
        yield f"Result     {goal}: {edges} in conflict"
        for index, line in enumerate(conflict_lines(graph, assignment, SHOWN_CONFLICTS)):
            yield f"{'' if index else 'Conflicts':9}{line}"
        possible = target is None or target >= record["lower_bound"]
        proof = "a legal coloring may still exist" if possible else "so that is impossible"
    else:
        yield f"Result     {colors}, verified: no edge joins two vertices of one color"
        if job.missed_by(record["colors"], record["conflicts"]):
            yield f"Target     --colors {target} not reached"
        proof = f"{'proven' if record['optimal'] else 'the best found, not proven'} optimal"
    yield f"Bound      at least {counted(record['lower_bound'], 'color')}; {proof}"
    effort = f"{counted(record['cycles'], 'cycle')} and {record['seconds']:.3f} s"
    yield f"Stopped    {_STOPS[record['stop']]}, after {effort}"
    if record["colors"]:
        yield ""
        yield from _classes(graph, record, assignment)


def _classes(graph: Graph, record: Record, assignment: Array) -> Iterator[str]:
    rows, whole = [], record["colors"] <= _SHOWN_COLORS
    # Given colors keep their numbers, so some may be unused.
    for color in np.unique(assignment)[:_SHOWN_COLORS].tolist():
        members = np.flatnonzero(assignment == color)
        names: list[str] = []
        for vertex in members:
            names.append(_name(graph, vertex))
            if len(names) > 1 and width(", ".join(names)) > _LIST_COLUMNS:
                names[-1], whole = "...", False
                break
        rows.append([str(color + 1), f"{len(members):,}", ", ".join(names)])
    yield from _table(["Color", "Size", "Vertices"], ">><", rows)
    if record["colors"] > _SHOWN_COLORS:
        yield f"  ... and {counted(record['colors'] - _SHOWN_COLORS, 'more color')}"
    if not whole:
        yield ""
        seed = record["seed"]
        yield f"For the whole coloring, repeat with --seed {seed} --json or --output FILE."


def _name(graph: Graph, vertex: int | np.integer) -> str:
    name = plain(graph.labels[int(vertex)])
    return name if width(name) <= _NAME_COLUMNS else f"{cut(name, _NAME_COLUMNS - 3)}..."


def _table_of_runs(rows: list[Row]) -> list[str]:
    def cells(row: Row) -> list[str]:
        colors = f"{row.colors}{'*' if row.optimal else ' '}"
        figures = [colors, str(row.lower_bound), f"{row.cycles:,}", f"{row.seconds:.3f}"]
        if row.colors is None:
            figures = ["- ", "-", "-", "-"]
        clashes = f", {counted(row.conflicts, 'conflict')}" if row.conflicts else ""
        return [row.graph, row.variant, str(row.seed), *figures, row.stop + clashes]

    heads = ["Graph", "Algorithm", "Seed", "Colors", "Bound", "Cycles", "Seconds", "Stop"]
    sides, table = "<<>>>>><", [cells(row) for row in rows]
    if any(row.removed is not None for row in rows):
        sides = f"<>{sides[1:]}"
        heads.insert(1, "Removed")
        for line, row in zip(table, rows, strict=True):
            line.insert(1, "-" if row.removed is None else f"{row.removed:,}")
    return _table(heads, sides, table)


def _table_of_cases(cases: list[list[Row]]) -> list[str]:
    def cells(rows: list[Row]) -> list[str]:
        legal = [row for row in rows if row.legal]
        colors = [row.colors or 0 for row in legal]
        figures = ["-"] * 4
        if legal:
            seconds = fmean(row.seconds for row in legal)
            figures = [str(min(colors)), f"{fmean(colors):.2f}", str(max(colors)), f"{seconds:.3f}"]
        return [rows[0].graph, rows[0].variant, f"{len(legal)}/{len(rows)}", *figures]

    heads = ["Graph", "Algorithm", "Legal", "Best", "Mean", "Worst", "Mean seconds"]
    return _table(heads, "<<>>>>>", [cells(rows) for rows in cases])


def _verdicts(rows: list[Row], missed: Counter[str]) -> Iterator[str]:
    legal = sum(row.legal for row in rows)
    yield f"{legal:,} of {counted(len(rows), 'run')} gave a coloring that was verified as legal."
    for what, runs in missed.items():
        yield f"{what} in {counted(runs, 'run')}."
    if any(row.optimal for row in rows):
        yield "* Proven optimal: the count meets the lower bound."
    elif legal:
        yield "No count is proven optimal: each is above the lower bound."


def _table(heads: Sequence[str], sides: str, rows: Sequence[Sequence[str]]) -> list[str]:
    """`sides` has < or > for each column."""
    widths = [max(map(width, column)) for column in zip(heads, *rows, strict=True)]

    def line(cells: Sequence[str]) -> str:
        padded = (
            f"{cell:{side}{room - width(cell) + len(cell)}}"
            for cell, side, room in zip(cells, sides, widths, strict=True)
        )
        return "  ".join(padded).rstrip()

    return [line(cells) for cells in (heads, *rows)]
