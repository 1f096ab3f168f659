"""The one place that reads a file's bytes, unpacks them and decodes text."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO

from coloring_ants.graph.formats.code_pages import CodePage, guess_code_page, recoded
from coloring_ants.support.errors import InputError

MAX_FILE_BYTES = 2**30
LONGEST_LINE = 2**22
_CHUNK_BYTES = 2**22

_PACKINGS: dict[str, tuple[bytes, Callable[[BinaryIO], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Content:
    """A file's unpacked bytes. `where` is its path as the user gave it, for messages."""

    where: str
    data: bytes = field(repr=False)

    @property
    def name(self) -> str:
        # A name that is not valid Unicode could not be printed or stored.
        return Path(self.where).name.encode(errors="replace").decode()

    @property
    def suffix(self) -> str:
        """In lowercase, and without that of the packing."""
        return Path(re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())).suffix

    @cached_property
    def text(self) -> bytes:
        """The text as UTF-8, without a byte-order mark, its lines ended by line feeds."""
        text = self._as_utf8().removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        return text

    def error(self, cause: str, line: int | None = None) -> InputError:
        place = self.where if line is None else f"{self.where}, line {line}"
        return InputError(f"{place}: {cause}.")

    def long_line(self, line: int) -> InputError:
        return self.error(f"the line is longer than the limit of {LONGEST_LINE:,} bytes", line)

    @cached_property
    def code_page(self) -> CodePage | None:
        """The Windows code page that the text seems to be in, or None for Unicode."""
        if _wide_encoding(self.data) or self.data.isascii() or _is_utf8(self.data):
            return None
        return guess_code_page(self.data)

    @property
    def encoding_notes(self) -> list[str]:
        return self.code_page.notes if self.code_page else []

    def declared_as(self, encoding: str) -> "Content":
        """A declared encoding is often stale, so it counts only for bytes that are not Unicode."""
        if self.code_page and not encoding.lower().startswith(("utf", "ucs")):
            with suppress(LookupError, UnicodeError):
                name = codecs.lookup(encoding).name
                # What is called Latin-1 is mostly its Windows superset.
                if name == "iso8859-1" and not re.search(rb"[\x81\x8d\x8f\x90\x9d]", self.data):
                    name = "cp1252"
                return Content(self.where, self.data.decode(name).encode())
        return self

    def _as_utf8(self) -> bytes:
        if encoding := _wide_encoding(self.data):
            try:
                return self.data.decode(encoding).encode()
            except UnicodeError:
                raise self.error(f"its {encoding.upper()} text is damaged or cut short") from None
        if self.code_page:
            return recoded(self.data.removeprefix(codecs.BOM_UTF8), self.code_page.name)
        return self.data


def read_content(path: str | os.PathLike[str]) -> Content:
    where = os.fsdecode(path)
    if os.path.isdir(where):
        raise InputError(f"{where}: this is a folder, not a graph file.")
    try:
        with open(where, "rb") as file:
            _check_length(where, os.fstat(file.fileno()).st_size)
            data = _read_all(where, file)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{where}: there is no such file.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{where}: cannot be read: {cause}.") from error
    return Content(where, _unpacked(where, data))


def printable(text: str) -> str:
    """A piece of a file, short and printable enough for a message."""
    shown = "".join(each if each.isprintable() else "?" for each in " ".join(text[:200].split()))
    return f"{shown[:40]}…" if len(shown) > 40 else shown


def quoted(text: str) -> str:
    return f"'{printable(text)}'"


def _read_all(where: str, file: BinaryIO) -> bytes:
    """In chunks, because a pipe does not tell its length."""
    whole = io.BytesIO()
    while chunk := file.read(_CHUNK_BYTES):
        _check_length(where, whole.tell() + len(chunk))
        whole.write(chunk)
    return whole.getvalue()


def _unpacked(where: str, data: bytes) -> bytes:
    for packing, (signature, unpack) in _PACKINGS.items():
        if not re.match(signature, data):
            continue
        try:
            # Measuring first refuses a file that is too large without ever holding it.
            with unpack(io.BytesIO(data)) as file:
                while file.read(_CHUNK_BYTES):
                    _check_length(where, file.tell(), "unpacks to")
            with unpack(io.BytesIO(data)) as file:
                return _read_all(where, file)
        except (OSError, EOFError, zlib.error, lzma.LZMAError):
            raise InputError(f"{where}: this {packing} file is damaged or cut short.") from None
    return data


def _check_length(where: str, length: int, verb: str = "holds") -> None:
    if length > MAX_FILE_BYTES:
        raise InputError(
            f"{where}: the file {verb} more than the limit of {MAX_FILE_BYTES:,} bytes; "
            "check that it is a graph, or color the graph in parts."
        )


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, told by the mark or else by the zero bytes of Latin letters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if re.match(rb"([^\0]\0){2}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(\0[^\0]){2}", data) else None
