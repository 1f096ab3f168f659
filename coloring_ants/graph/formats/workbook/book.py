"""Opens a workbook with calamine."""

import io
import re

from coloring_ants.graph.formats.content import Content, quoted
from coloring_ants.graph.formats.workbook.sheet import Sheet, as_typed


def is_workbook(content: Content) -> bool:
    signed = re.match(rb"PK\x03\x04|\xd0\xcf\x11\xe0", content.data)
    marks = b"xl/workbook.", b"opendocument.spreadsheet", "Workbook".encode("utf-16-le")
    return bool(signed) and any(mark in content.data for mark in marks)


class Workbook:
    """The sheets of an .xlsx, .xls or .ods file."""

    def __init__(self, content: Content) -> None:
        import python_calamine as calamine

        self._content = content
        self._book = calamine.load_workbook(io.BytesIO(content.data))
        self.titles = self.visible_titles = self._book.sheet_names

    def sheet(self, title: str) -> Sheet:
        if title not in self.titles:
            raise self._content.error(f"there is no sheet {quoted(title)}")
        rows = enumerate(self._book.get_sheet_by_name(title).iter_rows(), 1)
        typed = ((number, list(map(as_typed, cells))) for number, cells in rows)
        return Sheet.of_rows(self._content.where, title, typed)
