"""The graphs that a folder or a pattern stands for."""

import glob
import os
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from coloring_ants.batch.command import absolute
from coloring_ants.batch.experiment import PLAN, RUNS, SUMMARY
from coloring_ants.graph import gallery, generators
from coloring_ants.support.errors import InputError

_NOT_A_GRAPH = re.compile(
    r"(readme|licen[cs]e|copying|thumbs\.db|desktop\.ini|~\$).*"
    r"|.*(~|\.(md|rst|pdf|html?|tex|bib|png|jpe?g|gif|svg|py|ipynb|sh|log|sol|ants|zip|xlsx?))",
    re.IGNORECASE,
)
_TABLES = ".csv", ".tsv", ".txt", ".json"
_SNIFFED_BYTES = 2**16


def expand_patterns(sources: Iterable[str]) -> list[str]:
    """Does for `*` and `?` what Windows' shells leave to the program."""
    return [each for source in sources for each in _matches(source)]


def _matches(source: str) -> list[str]:
    path = os.path.expanduser(source)
    is_name = os.path.lexists(source) or os.path.lexists(path) or generators.is_spec(source)
    if is_name or not {"*", "?"} & set(source) or "\0" in source:
        return [source]
    # Brackets are common in names, and mean nothing to Windows.
    if found := sorted(glob.glob(path.replace("[", "[[]"))):
        return found
    raise InputError(f"No file matches {source}.")


def expand_folders(sources: Iterable[str], tell: Callable[[str], None]) -> list[str]:
    """Each folder gives way to its graph files, and a file that comes twice is kept once."""
    found: dict[str, str] = {}
    for source in sources:
        folder = os.path.expanduser(source)
        for each in _files_in(folder, tell) if os.path.isdir(folder) else [source]:
            found.setdefault(absolute(each), each)
    return list(found.values())


def _files_in(folder: str, tell: Callable[[str], None]) -> list[str]:
    try:
        names = sorted(entry.name for entry in os.scandir(folder) if not entry.is_dir())
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}.") from None
    names = [name for name in names if not name.startswith(".")]
    ours = {PLAN, RUNS, SUMMARY} if {PLAN, RUNS} <= set(names) else set()
    graphs = [name for name in names if name not in ours and not _NOT_A_GRAPH.fullmatch(name)]
    graphs = [name for name in graphs if not _is_index(Path(folder, name), graphs)]
    if not graphs:
        if folder.lower() in gallery.names():
            return [folder]
        raise InputError(f"{folder}: this folder holds no graph file; subfolders are not searched.")
    if others := sorted(set(names) - set(graphs)):
        more = f" and {len(others) - 5:,} more" if len(others) > 5 else ""
        tell(f"{folder}: left out as not graphs: {', '.join(others[:5])}{more}.")
    return [os.path.join(folder, name) for name in graphs]


def _is_index(path: Path, neighbors: list[str]) -> bool:
    """A table about the other files would read as a list of edges."""
    if path.suffix.lower() not in _TABLES or not path.is_file():
        return False
    try:
        with path.open("rb") as stream:
            text = stream.read(_SNIFFED_BYTES).decode(errors="replace")
    except OSError:
        return False
    cells = set(re.split(r"""[\s,;"'|]+""", re.sub(r"(?m)^([#%]|c\s).*", "", text)))
    others = {name for name in neighbors if name != path.name and "." in name}
    stems = {Path(name).stem for name in others if not name.lower().endswith(_TABLES)}
    return bool(cells & others) or sum(len(stem) > 3 for stem in cells & stems) > 1
