"""The check of a file that is to be written."""

import errno
import os
import re

import pytest

from coloring_ants.graph.targets import check_target
from coloring_ants.support import held_files
from coloring_ants.support.errors import InputError
from coloring_ants.support.files import PACKAGE


def refuse(monkeypatch, refused, code=errno.EACCES):
    tried, real = [], os.open

    def opening(path, *rest):
        if refused(str(path)):
            tried.append(path)
            raise OSError(code, os.strerror(code), path)
        return real(path, *rest)

    monkeypatch.setattr(os, "open", opening)
    monkeypatch.setattr(held_files, "WINDOWS", True)
    return tried


def test_the_check_leaves_nothing(tmp_path):
    check_target(tmp_path / "new.csv")
    assert not list(tmp_path.iterdir())


def test_a_folder_that_refuses_is_tried_once(tmp_path, monkeypatch):
    tried = refuse(monkeypatch, lambda path: tmp_path.name in path)
    with pytest.raises(InputError, match=r"cannot be written: Permission denied\.$"):
        check_target(tmp_path / "new.csv")
    assert len(tried) == 1


def test_a_file_that_is_open_elsewhere_is_named(tmp_path, monkeypatch):
    (tmp_path / "slots.csv").touch()
    refuse(monkeypatch, lambda path: path.endswith("slots.csv"))
    with pytest.raises(InputError, match=r"slots\.csv seems to be open in another program"):
        check_target(tmp_path / "slots.csv")


def test_a_path_too_long_for_windows_is_refused(tmp_path, monkeypatch):
    refuse(monkeypatch, lambda path: len(os.path.basename(path)) > 40, errno.ENOENT)
    check_target(tmp_path / f"{'x' * 36}.csv")
    with pytest.raises(InputError, match=r"cannot be written: its path is too long\.$"):
        check_target(tmp_path / f"{'x' * 37}.csv")


def test_tempfile_is_never_given_a_folder():
    """On Windows it would try a folder that refuses two billion times."""
    call = re.compile(r"(Temporary\w+|mk[sd]temp)\([^)]*\bdir=")
    assert not [path for path in PACKAGE.rglob("*.py") if call.search(path.read_text("utf-8"))]
