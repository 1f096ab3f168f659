"""The folders that compiled code is kept in."""

import os

import numba
import pytest

from coloring_ants.batch.cluster_worker import code_digest
from coloring_ants.support import jit, source_hash

MAIN = "coloring_ants.main"


@pytest.fixture
def sources(monkeypatch, tmp_path):
    """A package in which main imports near, and near imports far."""
    texts = {
        MAIN: "from coloring_ants.near import (\n    one,\n    two,\n)\n",
        "coloring_ants.near": "from coloring_ants import far\n",
        "coloring_ants.far": "LIMIT = 1\n",
        "coloring_ants.other": "LIMIT = 1\n",
    }
    for module in jit, source_hash:
        monkeypatch.setattr(module, "source_of", texts.get)
    monkeypatch.setattr(jit, "cache_folder", jit.cache_folder.__wrapped__)
    monkeypatch.setenv("COLORING_ANTS_CACHE", str(tmp_path))
    return texts


def test_only_a_change_in_what_is_imported_gives_a_new_folder(sources, tmp_path):
    first = jit.cache_folder(MAIN)
    assert first.is_dir()
    assert first.is_relative_to(tmp_path)
    sources["coloring_ants.other"] = "LIMIT = 2\n"
    assert jit.cache_folder(MAIN) == first
    sources["coloring_ants.far"] = "LIMIT = 2\n"
    assert jit.cache_folder(MAIN) != first


def test_a_new_folder_removes_only_those_long_unused(sources):
    def next_version():
        sources[MAIN] += "\n"
        return jit.cache_folder(MAIN)

    stale, recent = next_version(), next_version()
    os.utime(stale, (0, 0))
    newest = next_version()
    assert set(newest.parent.iterdir()) == {recent, newest}


@pytest.mark.parametrize("writable", [True, False])
def test_a_kernel_works_with_or_without_a_cache(sources, tmp_path, writable):
    def double(number):
        return 2 * number

    if not writable:
        (tmp_path / "kernels").write_text("a file in the folder's place")
    double.__module__, users = MAIN, numba.config.CACHE_DIR
    assert jit.kernel(double)(21) == 42
    assert any(tmp_path.rglob("*.nbc")) == writable
    assert users == numba.config.CACHE_DIR


@pytest.fixture
def package(monkeypatch, tmp_path):
    """Writes files into a package of its own, which the hashes then read."""
    folder = tmp_path / "coloring_ants"
    monkeypatch.setattr(source_hash, "PACKAGE", folder)
    monkeypatch.setattr(source_hash, "source_of", source_hash.source_of.__wrapped__)

    def write(name, text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)

    return write


@pytest.mark.parametrize(
    "importing",
    [
        "from coloring_ants.near import LIMIT",
        "from coloring_ants import near",
        "import coloring_ants.near as near",
        "def late():\n    from coloring_ants.near import LIMIT",
    ],
)
@pytest.mark.parametrize("changed", ["near/__init__.py", "near/far.py"])
def test_the_key_sees_a_package_and_what_it_passes_on(package, importing, changed):
    package("main.py", importing)
    package("near/__init__.py", "from coloring_ants.near.far import LIMIT")
    package("near/far.py", "LIMIT = 1")
    before = source_hash.source_digest(MAIN)
    package(changed, "LIMIT = 2")
    assert source_hash.source_digest(MAIN) != before


@pytest.mark.parametrize(
    "folder", ["algorithms", "bounds", "engine", "graph", "kernels", "support"]
)
def test_a_clusters_hash_sees_every_layer_that_a_run_uses(package, folder):
    package(f"{folder}/inner/__init__.py", "LIMIT = 1")
    before = code_digest.__wrapped__()
    package(f"{folder}/inner/__init__.py", "LIMIT = 2")
    assert code_digest.__wrapped__() != before
