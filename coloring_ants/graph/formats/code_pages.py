"""Text that is not Unicode. No file tells its code page, so all but the plainest get a note."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

_SAMPLED_BYTES = 2**17
_LONGEST_WORD = 40
_LETTER_BYTES = bytes(range(0x40, 0x100))
_CONTROL = re.compile(rb"[\0-\x1f]")  # chardet would call the text binary
_HIGH_RUN = re.compile(rb"[\x80-\xff]+")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_WESTERN = set("àáâãäåæçèéêëìíîïñòóôõöøùúûüÿßœ’‘“”–—…€°«»\xa0".encode("cp1252"))
_WESTERN |= set("ÀÁÂÃÄÅÇÈÉÊÍÎÑÓÔÖØÚÜ".encode("cp1252"))
# By chardet's names for them; it knows the two Chinese ones only by their supersets.
_CODE_PAGES = {f"cp{number}": f"cp{number}" for number in (*range(1250, 1258), 874, 932, 949)}
_CODE_PAGES |= {"gb18030": "cp936", "big5hkscs": "cp950"}
_LATIN = {"cp1250", "cp1252", "cp1254", "cp1257"}
_DOUBLE_BYTE = {"cp932", "cp936", "cp949", "cp950"}
_KANA_WORD = re.compile(r"[\u3041-\u30fc]{2}")
# Most such files are Western, and a few names are weak evidence against that.
_LEAD_TO_WARN = 1.2
_LEAD_TO_WIN = 3.0

# A byte that the code page lacks still stays distinct, so that no two names become one.
codecs.register_error(
    "coloring-ants-latin",
    lambda error: (error.object[error.start : error.end].decode("latin-1"), error.end),  # type: ignore[union-attr]
)


class CodePage(NamedTuple):
    """A legacy encoding that a file may be in."""

    name: str
    plain: bool  # common Western letters only, and no other code page fits clearly better

    @property
    def notes(self) -> list[str]:
        if self.plain:
            return []
        return [
            f"The text is not Unicode and is read as Windows-{self.name[2:]}; "
            "if names look wrong, save it as UTF-8."
        ]


def guess_code_page(data: bytes) -> CodePage:
    sample = _sample(data)
    runs = _HIGH_RUN.findall(sample)
    stray = b"".join(run for run in runs if _decoded(run) is None)
    western = set(stray) <= _WESTERN and not any(map(_is_czech, _WORD.findall(sample)))
    if 2 * len(stray) < sum(map(len, runs)):
        return CodePage("cp1252", western)  # UTF-8, but for a few bytes
    with suppress(UnicodeError):
        # chardet rules out Japanese that is mostly katakana, as foreign names are.
        if _KANA_WORD.search(sample.decode("cp932")):
            return CodePage("cp932", False)
    fits = _fits(sample)
    if 2 * sum(len(run) for run in runs if len(run) > 2) <= len(stray):
        # Lone accents: chardet would take the é of José for a Greek letter.
        possible = _LATIN if western else _LATIN | _DOUBLE_BYTE
        fits = {name: fit for name, fit in fits.items() if name in possible}
    best = max(fits, key=lambda name: (fits[name], name == "cp1252"), default="cp1252")
    if sample.decode(best, "replace") == sample.decode("cp1252", "replace"):
        return CodePage("cp1252", western)
    western_fit = fits.get("cp1252", 0)
    if western and _is_one_accented_word(sample):
        return CodePage("cp1252", fits[best] <= _LEAD_TO_WIN * western_fit)
    if western and fits[best] <= _LEAD_TO_WIN * western_fit:
        return CodePage("cp1252", fits[best] <= _LEAD_TO_WARN * western_fit)
    return CodePage(best, False)


def _is_czech(word: bytes) -> bool:
    """Its ř and ě would be ø and ì, which no Western word has beside an á or í."""
    return not word.isascii() and all(set(word) & set(pair) for pair in (b"\xf8\xec", b"\xe1\xed"))


def _is_one_accented_word(sample: bytes) -> bool:
    """Such a word, as Hélène, is too little to tell a language by."""
    words = {word for word in _WORD.findall(sample) if not word.isascii()}
    return len(words) == 1 and max(map(len, _HIGH_RUN.findall(sample))) < 3


def _fits(sample: bytes) -> dict[str, float]:
    """How much the text looks like a language in each code page that can decode it."""
    import chardet  # few files need it, and it slows the start

    found = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False
    )
    fits = {fit["encoding"]: fit["confidence"] for fit in found}
    return {code_page: fits[name] for name, code_page in _CODE_PAGES.items() if name in fits}


def recoded(data: bytes, code_page: str) -> bytes:
    """As UTF-8. Western text keeps what is UTF-8 already, so one stray byte garbles no name."""

    def as_utf8(piece: bytes) -> bytes:
        return (_decoded(piece) or piece.decode(code_page, "coloring-ants-latin")).encode()

    if code_page == "cp1252":
        return _HIGH_RUN.sub(lambda run: as_utf8(run[0]), data)
    return data.decode(code_page, "coloring-ants-latin").encode()


def _sample(data: bytes) -> bytes:
    first = _HIGH_RUN.search(data)
    start = max(0, first.start() - _LONGEST_WORD) if first else 0
    sample = data[start : start + _SAMPLED_BYTES]
    # A cut through a double-byte letter would rule its code page out.
    whole = sample if len(sample) < _SAMPLED_BYTES else sample.rstrip(_LETTER_BYTES)
    return _CONTROL.sub(b" ", whole or sample)


def _decoded(run: bytes) -> str | None:
    try:
        return run.decode()
    except UnicodeError:
        return None
