"""Surveys the sheets of an .xlsx file. Patterns do it, so that no tree of cells is built."""

import posixpath
import re
from functools import cache, cached_property
from xml.etree import ElementTree
from zipfile import ZipFile

from coloring_ants.graph.formats.workbook.survey import (
    MAX_UNPACKED_BYTES,
    UNCALCULATED,
    Place,
    Survey,
    padded_digits,
)

MAIN_PART = "xl/workbook.xml"

_PREFIX = rb"(?:\w++:)?+"
_CELL = rb"<" + _PREFIX + rb"c(?=[\s>])"
_PLACE = rb"""\sr=["']([A-Z]{1,7})([0-9]{1,10})["']"""
_FILLED = _CELL + rb"(?=[^<>]*?" + _PLACE + rb")([^<>]*+)(?<!/)>(?!</)"
_UNPLACED = re.compile(_CELL + rb"(?![^<>]*?" + _PLACE + rb")")
_ROW = re.compile(rb"<" + _PREFIX + rb"""row\b(?:[^<>]*?\sr=["']([0-9]{1,10}))?""")
_VALUE = rb"\s*+(?:<" + _PREFIX + rb"v>([^<]*+))?"
_FORMULA = rb"\s*+(<" + _PREFIX + rb"f\b[^<>]*+(?:(?<=/)>|>[^<]*+<[^<>]*+>))?"
_CONTENTS = re.compile(_FORMULA + _VALUE)
_MAY_BE_FAULTY = re.compile(rb"""t=["']e["']|[<:]f[\s>]""")
_STYLE = re.compile(rb"""\ss=["']([0-9]+)""")
_TYPE = re.compile(rb"""\st=["'](\w+)""")
_SHARED = re.compile(rb"""\st=["']s["'][^<>]*+>""" + _VALUE)


class Surveyor:
    """Surveys one sheet at a time, as calamine reads them."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        book = ElementTree.fromstring(self._part(MAIN_PART))
        links = ElementTree.fromstring(self._part("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        self._sheets = [
            posixpath.normpath(posixpath.join("/xl", targets.get(value, "")))[1:]
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, value in sheet.items()
            if key.endswith("}id")
        ]
        # A script that cannot calculate stores 0 for each formula, and asks for this.
        self._stale = book.find("{*}calcPr[@fullCalcOnLoad='1']") is not None

    def survey(self, index: int) -> Survey:
        xml, survey = self._part(self._sheets[index]), Survey()
        looks_closer = bool(self._digits or _MAY_BE_FAULTY.search(xml))
        rows, columns = set(), set()
        for cell in re.finditer(_FILLED, xml):
            columns.add(cell[1])
            rows.add(cell[2])
            if looks_closer:
                self._inspect(cell, (int(cell[2]) - 1, _column(cell[1])), survey)
        if rows:
            survey.include(max(map(int, rows)) - 1, max(map(_column, columns)))
        if _UNPLACED.search(xml):
            _include_unplaced(xml, survey)
        if (lengths := self._lengths) and max(lengths) * survey.cells > MAX_UNPACKED_BYTES:
            survey.text_bytes = sum(lengths[int(cell[1] or 0)] for cell in _SHARED.finditer(xml))
        return survey

    def _inspect(self, cell: re.Match[bytes], place: Place, survey: Survey) -> None:
        if self._digits and (style := _STYLE.search(cell[3])) and int(style[1]) in self._digits:
            survey.digits[place] = self._digits[int(style[1])]
        contents = _CONTENTS.match(cell.string, cell.end())
        formula, value = contents.groups() if contents else (None, None)
        if not formula and not (value or b"").startswith(b"#"):
            return
        kind = typed[1] if (typed := _TYPE.search(cell[3])) else b"n"
        if kind == b"e":
            survey.faults[place] = (value or b"#N/A").decode(errors="replace")
        elif formula and kind == b"n" and (not value or (self._stale and value == b"0")):
            survey.faults[place] = UNCALCULATED

    def _part(self, name: str) -> bytes:
        found = self._names.get(name.lower())
        return self._archive.read(found) if found else b""

    @cached_property
    def _digits(self) -> dict[int, int]:
        """For each style that pads a number with zeros."""
        styles = ElementTree.fromstring(self._part("xl/styles.xml") or b"<none/>")
        formats = {
            each.get("numFmtId"): padded_digits(each.get("formatCode", ""))
            for each in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        used = (formats.get(each.get("numFmtId")) for each in styles.iterfind("{*}cellXfs/{*}xf"))
        return {style: digits for style, digits in enumerate(used) if digits}

    @cached_property
    def _lengths(self) -> list[int]:
        """Of the shared strings."""
        strings = re.split(rb"<" + _PREFIX + rb"si\b", self._part("xl/sharedStrings.xml"))
        return list(map(len, strings[1:]))


@cache
def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _include_unplaced(xml: bytes, survey: Survey) -> None:
    """A cell or a row that does not state its place follows the one before."""
    parts, placed, row = _ROW.split(xml), survey.width, 0
    for number, cells in zip(parts[1::2], parts[2::2], strict=True):
        row = int(number) if number else row + 1
        if count := len(_UNPLACED.findall(cells)):
            survey.include(row - 1, placed + count - 1)
