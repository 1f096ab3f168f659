"""A sheet as the tab-separated text that the table readers take."""

import datetime
import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.workbook.survey import Place, Survey
from coloring_ants.support.errors import InputError

Row = tuple[int, list[str]]  # the number that a spreadsheet shows, and the cells

_SEPARATOR_HINT = b"sep=\t\n"
_NEEDS_QUOTES = re.compile(r'["\t\n]|^[{`]|^[#%](?!\s)').search
_BREAK = re.compile(r"\r\n?")
# A name in quotes is matched first, so that it stays as it is.
_LINE = re.compile(r"(?<!\w)'[^']*'|\b([Ll])ine (\d+(?:,\d{3})*)")


@dataclass(frozen=True)
class Sheet(Content):
    """One sheet of a workbook. Its messages name the sheet, and rows in place of lines."""

    title: str
    # For each row, the line on which it begins, since a cell may hold several, and its number.
    first_lines: Sequence[int] = field(repr=False, compare=False)
    row_numbers: Sequence[int] = field(repr=False, compare=False)
    faults: Mapping[Place, str] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of_rows(cls, where: str, title: str, rows: Iterable[Row], survey: Survey) -> "Sheet":
        """`rows` have no empty cell at their end."""
        lines, lone, first_lines, numbers, line = [], [], [], [], 2
        for number, cells in rows:
            lines.append("\t".join(map(_cell, cells)))
            if not any(cells[:-1]):
                lone.append(" ".join(cells[-1].splitlines()))
            first_lines.append(line)
            numbers.append(number)
            line += lines[-1].count("\n") + 1
        if len(lone) == len(lines):
            # A single column is text that was pasted in, so its separator is still to be found.
            start, lines, first_lines = b"", lone, list(range(1, len(lone) + 1))
        else:
            start = _SEPARATOR_HINT
        text = start + "\n".join([*lines, ""]).encode(errors="replace")
        return cls(where, text, title, first_lines, numbers, survey.faults)

    @classmethod
    def for_messages(cls, where: str, title: str) -> "Sheet":
        """Without text, for a reader that has the rows and their numbers already."""
        return cls(where, b"", title, range(2**31 - 1), range(2**31 - 1))

    @property
    def has_columns(self) -> bool:
        return self.data.startswith(_SEPARATOR_HINT)

    @cached_property
    def code_page(self) -> None:
        return None

    @cached_property
    def text(self) -> bytes:
        return self.data

    def error(self, cause: str, line: int | None = None) -> InputError:
        row = "" if line is None else f", row {self._row(line)}"
        return InputError(f"{place_of(self.where, self.title)}{row}: {self.in_rows(cause)}.")

    def in_rows(self, message: str) -> str:
        """The message with 'row 7' for each 'line 5'."""

        def as_row(found: re.Match[str]) -> str:
            if not found[1]:
                return found[0]
            word = "Row" if found[1] == "L" else "row"
            return f"{word} {self._row(int(found[2].replace(',', '')))}"

        return _LINE.sub(as_row, message)

    def _row(self, line: int) -> int:
        at = bisect_right(self.first_lines, line) - 1
        return self.row_numbers[max(at, 0)] if self.row_numbers else 1


def place_of(where: str, title: str) -> str:
    return f"{where}, sheet {quoted(title)}"


def as_typed(value: object) -> str:
    """A cell's value as its user would type it."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        # Spreadsheets show 15 digits, which hides the error of a sum such as 0.1 + 0.2.
        return str(int(value)) if value.is_integer() and abs(value) < 1e16 else f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        clock = value.time()
        return (
            f"{value.date()} {as_typed(clock)}" if clock != datetime.time() else f"{value.date()}"
        )
    if isinstance(value, datetime.time):
        return value.isoformat("auto" if value.second or value.microsecond else "minutes")
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
        sign = "-" if value.days < 0 else ""
        return f"{sign}{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    return str(value)


def _cell(text: str) -> str:
    if text.isalnum():
        return text
    text = _BREAK.sub("\n", text.strip())
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES(text) else text
