"""Opens a workbook with calamine, within the limits, and gives the rows of its sheets."""

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any
from zipfile import ZipFile

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.workbook import ods, xls, xlsx
from coloring_ants.graph.formats.workbook.sheet import Row, Sheet, as_typed, place_of
from coloring_ants.graph.formats.workbook.survey import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    Survey,
    cell_name,
)
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import counted

_MOST_NAMED = 12
_LOCKED = "it is protected by a password; save a copy without one"


class Workbook:
    """The sheets of an .xlsx, .xls or .ods file."""

    def __init__(self, content: Content) -> None:
        import python_calamine as calamine

        self._content = content
        self._surveyor: xlsx.Surveyor | None = None
        self._surveys: dict[int, Survey] = {}
        with self._refusing_damage():
            if content.data.startswith(b"PK"):
                self._survey_archive()
            else:
                self._survey_compound_file()
            # Calamine reads all the sheets of an .xls or .ods file as it opens it.
            self._check_size(content.where, list(self._surveys.values()))
            self._book = calamine.load_workbook(io.BytesIO(content.data))
        sheets = [
            each
            for each in self._book.sheets_metadata
            if each.typ == calamine.SheetTypeEnum.WorkSheet
        ]
        self.titles = [each.name for each in sheets]
        self.visible_titles = [
            each.name for each in sheets if each.visible == calamine.SheetVisibleEnum.Visible
        ]

    def sheet(self, title: str) -> Sheet:
        """The sheet of this title, in any case and with any spaces around it."""
        title = self._spelled(title)
        return Sheet.of_rows(self._content.where, title, self.rows(title), self._survey(title))

    def rows(self, title: str) -> Iterator[Row]:
        """Those that hold anything, with their text untrimmed."""
        survey = self._survey(title)
        with self._refusing_damage():
            sheet = self._book.get_sheet_by_name(title)
            merged = survey.merged or sheet.merged_cell_ranges or []
            left = sheet.start[1] if sheet.start else 0
            values = sheet.iter_rows() if sheet.start else ()
            yield from _filled_down(_shown(values, left, survey), merged, left)

    def _spelled(self, title: str) -> str:
        alike = [each for each in self.titles if each.strip().lower() == title.strip().lower()]
        if not alike:
            there = f"{counted(len(self.titles), 'sheet')}: {listed(self.titles)}"
            raise self._content.error(f"there is no sheet {quoted(title)}; it has {there}")
        return title if title in alike else alike[0]

    def _survey(self, title: str) -> Survey:
        with self._refusing_damage():
            index = self._book.sheet_names.index(title)
            if self._surveyor and index not in self._surveys:
                self._surveys[index] = self._surveyor.survey(index)
            survey = self._surveys[index]
        self._check_size(place_of(self._content.where, title), [survey])
        self._check_size(self._content.where, list(self._surveys.values()))
        return survey

    def _survey_archive(self) -> None:
        archive = ZipFile(io.BytesIO(self._content.data))
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            raise self._content.error(
                f"the workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES:,} bytes; "
                "save the sheet as CSV"
            )
        if any(part.flag_bits & 1 for part in parts):
            raise self._content.error(_LOCKED)
        # This also finds a part that is longer than it says, which calamine would unpack.
        if damaged := archive.testzip():
            raise ValueError(damaged)
        if "mimetype" not in archive.namelist():
            self._surveyor = xlsx.Surveyor(archive)
        elif b"encryption-data" in archive.read(ods.MANIFEST):
            raise self._content.error(_LOCKED)
        else:
            self._surveys = dict(enumerate(ods.surveys(archive)))

    def _survey_compound_file(self) -> None:
        from olefile import OleFileIO

        file = OleFileIO(io.BytesIO(self._content.data))
        if file.exists("EncryptedPackage"):
            raise self._content.error(_LOCKED)
        if (name := next(filter(file.exists, xls.STREAMS), None)) is None:
            raise self._content.error("this is an office document, but not a workbook")
        if file.get_size(name) > len(self._content.data):
            raise ValueError("cut short")
        if xls.is_encrypted(stream := file.openstream(name).read()):
            raise self._content.error(_LOCKED)
        self._surveys = dict(enumerate(xls.surveys(stream)))

    def _check_size(self, place: str, surveys: list[Survey]) -> None:
        if (cells := sum(survey.cells for survey in surveys)) > MAX_CELLS:
            largest = max(surveys, key=lambda survey: survey.cells)
            raise InputError(
                f"{place}: the cells reach to {cell_name(largest.height - 1, largest.width - 1)}, "
                f"which makes {cells:,} in all, past the limit of {MAX_CELLS:,}; "
                "delete any stray cell far from the table, or save the sheet as CSV."
            )
        if sum(survey.text_bytes for survey in surveys) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{place}: the cells' text is past the limit of {MAX_UNPACKED_BYTES:,} bytes; "
                "delete the columns that the graph does not need."
            )

    @contextmanager
    def _refusing_damage(self) -> Iterator[None]:
        try:
            yield
        except (InputError, MemoryError):
            raise
        except BaseException as error:
            # Four libraries have errors of their own, and a panic in Rust is no Exception.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            cause = "the workbook is damaged or cut short; open it and save it again"
            raise self._content.error(cause) from error


def is_workbook(content: Content) -> bool:
    """Also true of one that is cut short or encrypted, which is then refused with its cause."""
    data = content.data
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return True
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        archive = ZipFile(io.BytesIO(data))
        if "mimetype" in archive.namelist():
            with archive.open("mimetype") as file:
                return file.read(len(ods.MEDIA_TYPE)) == ods.MEDIA_TYPE
        return xlsx.MAIN_PART in (name.replace("\\", "/").lower() for name in archive.namelist())
    except Exception:
        return re.search(rb"xl/(work|_rels|theme)|opendocument\.spreadsheet", data) is not None


def listed(titles: list[str]) -> str:
    names = list(map(quoted, titles[:_MOST_NAMED]))
    if titles[_MOST_NAMED:]:
        names.append(f"{len(titles) - _MOST_NAMED:,} more")
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def _shown(values: Iterable[list[Any]], left: int, survey: Survey) -> Iterator[Row]:
    """Calamine's rows begin at the top of the sheet, but at its first filled column."""
    faults: dict[int, dict[int, str]] = {}
    for (row, column), fault in survey.faults.items():
        faults.setdefault(row, {})[max(column - left, 0)] = fault
    for row, cells in enumerate(values):
        if cells.count("") == len(cells) and row not in faults:
            continue
        texts = [cell if type(cell) is str else as_typed(cell) for cell in cells]
        for at, text in enumerate(texts) if survey.digits else ():
            if text.isdigit() and not isinstance(cells[at], str):
                texts[at] = text.zfill(survey.digits.get((row, left + at), 0))
        yield row + 1, _with(texts, faults.pop(row, {}))
    # Formulas that were never calculated may lie below all that calamine found.
    yield from ((row + 1, _with([], faults[row])) for row in sorted(faults))


def _filled_down(rows: Iterable[Row], merged: list[Any], left: int) -> Iterator[Row]:
    """Cells that are merged downward give their text to each row, as a student's name does."""
    starts: dict[int, list[tuple[int, int]]] = {}
    for (top, column), (bottom, _) in merged:
        if bottom > top and column >= left:
            starts.setdefault(top + 1, []).append((column - left, bottom + 1))
    spans: dict[int, tuple[int, str]] = {}
    for number, cells in rows:
        while cells and not cells[-1].strip():
            cells.pop()
        if not cells:
            continue
        if spans:
            spans = {at: span for at, span in spans.items() if span[0] >= number}
            cells = _with(cells, {at: text for at, (_, text) in spans.items()})
        for at, bottom in starts.get(number, ()):
            if at < len(cells):
                spans[at] = bottom, cells[at]
        yield number, cells


def _with(cells: list[str], texts: dict[int, str]) -> list[str]:
    for at, text in texts.items():
        cells += [""] * (at + 1 - len(cells))
        cells[at] = text
    return cells
