"""Surveys the sheets of an .ods file, in which one row or cell may stand for a million."""

import re
from itertools import product
from xml.parsers import expat
from zipfile import ZipFile

from coloring_ants.graph.formats.workbook.survey import MAX_CELLS, UNCALCULATED, Survey

MANIFEST = "META-INF/manifest.xml"
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"

_CELLS = "table:table-cell", "table:covered-table-cell"
_PADDED = re.compile("0[0-9]{1,29}")


def surveys(archive: ZipFile) -> list[Survey]:
    walk, parser = _Walk(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
    parser.CharacterDataHandler = walk.text.append
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    return walk.surveys


class _Walk:
    def __init__(self) -> None:
        self.surveys: list[Survey] = []
        self.text: list[str] = []
        self._cell: dict[str, str] = {}
        self._row = self._column = self._rows = self._spaces = 0
        self._earlier = 0  # the cells of the sheets before this one

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self._cell, self._spaces = attributes, 0
            self.text.clear()
        elif tag == "table:table-row":
            self._column, self._rows = 0, _count(attributes, "table:number-rows-repeated")
        elif tag == "table:table":
            self._earlier += self.surveys[-1].cells if self.surveys else 0
            self.surveys.append(Survey())
            self._row = 0
        elif tag == "text:s":
            self._spaces += _count(attributes, "text:c")

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            columns = _count(self._cell, "table:number-columns-repeated")
            if any(key.endswith(("value", "value-type", ":formula")) for key in self._cell):
                self._note(self.surveys[-1], columns)
            self._column += columns
        elif tag == "table:table-row":
            self._row += self._rows
        elif tag == "office:annotation":
            self.text.clear()

    def _note(self, survey: Survey, columns: int) -> None:
        cell, row, column, shown = self._cell, self._row, self._column, "".join(self.text).strip()
        survey.include(row + self._rows - 1, column + columns - 1)
        length = len(shown) + self._spaces + len(cell.get("office:string-value", ""))
        survey.text_bytes += length * self._rows * columns
        if (spanned := _count(cell, "table:number-rows-spanned")) > 1:
            survey.merged.append(((row, column), (row + spanned - 1, column)))
        if self._earlier + survey.cells > MAX_CELLS:
            return
        places = product(range(row, row + self._rows), range(column, column + columns))
        if cell.get("calcext:value-type") == "error":
            survey.faults.update(dict.fromkeys(places, shown or "#N/A"))
        elif "table:formula" in cell and "office:value-type" not in cell and not self.text:
            # LibreOffice stores a formula that gives empty text in the same way.
            if '""' not in cell["table:formula"]:
                survey.faults.update(dict.fromkeys(places, UNCALCULATED))
        elif cell.get("office:value-type") == "float" and _PADDED.fullmatch(shown):
            survey.digits.update(dict.fromkeys(places, len(shown)))


def _count(attributes: dict[str, str], key: str) -> int:
    return max(1, int(attributes.get(key, 1)))
