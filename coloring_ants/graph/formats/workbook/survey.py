"""What calamine does not tell about a sheet, found before it allocates the sheet's whole grid."""

import re
from dataclasses import dataclass, field

MAX_CELLS = 10_000_000  # from A1 to the last row and column; calamine takes 32 bytes for each
MAX_UNPACKED_BYTES = 2**28
UNCALCULATED = "#FORMULA?"

Place = tuple[int, int]  # a row and a column, from 0


@dataclass
class Survey:
    """A sheet's size, and the cells that do not show their stored value."""

    height: int = 0
    width: int = 0
    text_bytes: int = 0  # of the text that is stored once and shown in many cells
    faults: dict[Place, str] = field(default_factory=dict)  # such as #N/A, or UNCALCULATED
    digits: dict[Place, int] = field(default_factory=dict)  # 3 where 7 is shown as 007
    merged: list[tuple[Place, Place]] = field(default_factory=list)  # first and last cells

    def include(self, row: int, column: int) -> None:
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)

    @property
    def cells(self) -> int:
        return self.height * self.width


def padded_digits(number_format: str) -> int:
    """How many digits a format such as 000 shows, or 0 for any other."""
    return len(number_format) if re.fullmatch("0{2,30}", number_format) else 0


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet shows it, such as B3."""
    letters, rest = "", column + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row + 1}"
