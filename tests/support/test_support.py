"""Atomic files, suggestions and the arrays of compiled code."""

import sys

import numpy as np
import pytest

from coloring_ants.support import held_files
from coloring_ants.support.arrays import parts, record
from coloring_ants.support.errors import InputError, suggestion
from coloring_ants.support.files import replacing


@pytest.fixture
def old(tmp_path):
    (path := tmp_path / "file.txt").write_text("old")
    return path


def test_a_file_is_replaced_at_the_end(old):
    with replacing(old) as scratch:
        scratch.write_text("new")
        assert old.read_text() == "old"
    assert (old.read_text(), list(old.parent.iterdir())) == ("new", [old])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes, and restricts links")
def test_a_file_is_replaced_at_the_end_with_its_mode_and_links(old):
    old.chmod(0o640)
    (link := old.with_name("link.txt")).symlink_to(old)
    with replacing(link) as scratch:
        scratch.write_text("new")
        assert old.read_text() == "old"
    assert (old.read_text(), old.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o640, True)
    assert set(old.parent.iterdir()) == {old, link}


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(28, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_failed_write_loses_nothing_and_leaves_nothing(old, fault, raised):
    with pytest.raises(raised), replacing(old) as scratch:
        scratch.write_text("half")
        raise fault
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


def test_a_missing_folder_is_told_with_the_users_path(tmp_path):
    path = tmp_path / "missing" / "file.txt"
    with pytest.raises(InputError, match=r"file\.txt: cannot be written"), replacing(path) as new:
        new.write_text("new")


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("ALPHA", "did you mean 'alpha'?"),
        ("alhpa", "did you mean 'alpha'?"),
        ("t", "did you mean 'tabu_search_moves'?"),
        ("moves", "did you mean 'tabu_search_moves'?"),
        ("zzz", "choose from alpha, tabu_search_moves."),
        ("", "choose from alpha, tabu_search_moves."),
    ],
)
def test_suggestions(typed, advice):
    assert suggestion(typed, ["alpha", "tabu_search_moves"]) == advice


def test_parts_are_writable_views_of_nested_state():
    tally, table = record(count=1, share=0.5), np.zeros(2)
    saved = [part.copy() for part in parts((tally, (table,)))]
    tally.count, tally.share, table[0] = 9, 0.25, 3
    for part, copy in zip(parts((tally, (table,))), saved, strict=True):
        part[...] = copy
    assert (tally.count, tally.share, table.tolist()) == (1, 0.5, [0, 0])


def test_state_that_could_not_be_restored_is_refused():
    with pytest.raises(TypeError, match="not int"):
        parts((np.zeros(1), 3))


def test_a_file_that_stays_open_elsewhere_is_kept_and_named(old, held):
    held.add(old.name)
    with pytest.raises(InputError, match="open in another program"), replacing(old) as scratch:
        scratch.write_text("new")
    assert [path.read_text() for path in old.parent.iterdir()] == ["old"]


def test_a_file_that_is_open_for_a_moment_is_replaced(old, held, monkeypatch):
    held.add(old.name)
    monkeypatch.setattr(held_files.time, "sleep", lambda _: held.clear())
    with replacing(old) as scratch:
        scratch.write_text("new")
    assert old.read_text() == "new"
