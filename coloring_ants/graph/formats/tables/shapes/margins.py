"""What people keep beside a named matrix: columns of remarks, and totals."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from math import isclose

from coloring_ants.graph.formats.content import quoted
from coloring_ants.graph.formats.tables.entries import TOTALS, entry
from coloring_ants.graph.formats.tables.names import folded
from coloring_ants.graph.formats.tables.rows import Row, cell_at, is_number

_MOST_COLUMNS_BEFORE_NAMES = 3
_FEWEST_ROWS = 3


@dataclass(frozen=True)
class Margins:
    """The remarks and totals that are not part of the matrix."""

    columns: dict[int, str]  # the heading of each
    names: int  # the column of the rows' names

    def trim(self, cells: list[str]) -> list[str]:
        kept = (at not in self.columns and at != self.names for at in range(len(cells)))
        return [cell_at(cells, self.names), *compress(cells, kept)]

    def trim_rows(self, rows: Iterator[Row], header: list[str], notes: list[str]) -> Iterator[Row]:
        """The rows of the matrix alone. `notes` is told what they lose."""
        vertices = set(self.trim(header))
        named = [
            f"{at + 1} ({quoted(heading)})" if heading else str(at + 1)
            for at, heading in self.columns.items()
        ]
        kind = "columns" if named[1:] else "column"
        if named:
            notes.append(f"Ignored as no part of the matrix: {kind} {', '.join(named)}.")
        for line, cells in rows:
            kept = self.trim(cells)
            if kept[0].lower() in TOTALS and kept[0] not in vertices:
                notes.append(f"Ignored as totals: line {line}.")
            else:
                yield line, kept


def find_margins(header: list[str], below: list[list[str]]) -> Margins | None:
    """The margins, if the rows are a matrix with some, under a header that names its rows."""
    last = range(max(len(header) - _MOST_COLUMNS_BEFORE_NAMES, 0), len(header))
    for beside in dict.fromkeys([*range(_MOST_COLUMNS_BEFORE_NAMES + 1), *last]):
        rows = [cells for cells in below if cell_at(cells, beside).lower() not in TOTALS]
        if diagonal := _diagonal(header, rows, beside):
            totals = any(
                cell_at(cells, beside) not in header for cells in below if cells not in rows
            )
            margins = _beside_names(header, rows, beside, diagonal)
            return margins if margins.columns or beside or totals else None
    return None


def _diagonal(header: list[str], rows: list[list[str]], beside: int) -> set[int]:
    """The rows' own columns, if they hold entries there, which is how a matrix shows itself."""
    names = [folded(cell_at(cells, beside)) for cells in rows]
    if len(set(names)) < max(len(rows), _FEWEST_ROWS):
        return set()
    across = {folded(heading): at for at, heading in enumerate(header) if heading and at != beside}
    own = {across[name]: cells for name, cells in zip(names, rows, strict=True) if name in across}
    # One mistyped name is left for the reader to point out; numbers match too often by chance.
    mistyped = 0 if any(map(is_number, names)) else 1
    values = {entry(cell_at(cells, at)) for at, cells in own.items()}
    hollow = values == {0} or (mistyped and None not in values)  # or with counts of its own
    return set(own) if hollow and len(own) >= len(rows) - mistyped else set()


def _beside_names(
    header: list[str], rows: list[list[str]], beside: int, diagonal: set[int]
) -> Margins:
    start = beside if beside < min(diagonal) else 0
    after = [at for at in range(start, max(len(header), *map(len, rows))) if at != beside]
    remarks = [at for at in after if at not in diagonal and _is_text(rows, at)]
    *others, last = sorted(set(after) - set(remarks))
    totals = cell_at(header, last).lower() in TOTALS and _sums(rows, others, last)
    columns = [*range(start), *remarks, *[last] * totals]
    return Margins({at: cell_at(header, at) for at in sorted(columns)}, beside)


def _is_text(rows: list[list[str]], column: int) -> bool:
    filled = [cells[column] for cells in rows if cell_at(cells, column)]
    return 2 * sum(entry(cell) is None for cell in filled) > len(filled)


def _sums(rows: list[list[str]], columns: list[int], last: int) -> bool:
    """Whether the last column adds up the others. One of 0 and 1 alone may be a vertex."""
    totals = [entry(cell_at(cells, last)) or 0 for cells in rows]
    return max(totals) > 1 and all(
        isclose(total, sum(entry(cell_at(cells, at)) or 0 for at in columns))
        for total, cells in zip(totals, rows, strict=True)
    )
