"""What a GRAPH argument means, and what is said when it means nothing."""

from pathlib import Path

import pytest

from coloring_ants.graph.sources import load_graph
from coloring_ants.support.errors import InputError


@pytest.fixture(autouse=True)
def folder_with_a_graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("roads.col").write_text("p edge 2 1\ne 1 2\n")


def test_a_file_comes_before_the_gallery_and_a_folder_after_it():
    Path("roads.col").rename("petersen")
    Path("queens").mkdir()
    assert load_graph("petersen").vertex_count == 2
    assert load_graph("queens").vertex_count == 64


def test_names_and_specs_take_any_case_and_spaces():
    assert load_graph("Petersen").name == "petersen"
    assert load_graph("Uniform: n = 5, p=1").name == "uniform:n=5,p=1,seed=1"


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    assert load_graph("~/roads.col").vertex_count == 2


@pytest.mark.parametrize(
    ("source", "ending"),
    [
        ("peterson", "did you mean 'petersen'?"),
        ("queens:n=5", "did you mean 'queen:n=5'?"),
        ("raods.col", "did you mean 'roads.col'?"),
        ("elsewhere/x.col", "there is no such file."),
        ("", "give a file, a gallery graph or a generator."),
        (".", "this is a folder, not a graph file."),
    ],
)
def test_an_unknown_source_gets_advice(source, ending):
    with pytest.raises(InputError) as refusal:
        load_graph(source)
    assert str(refusal.value).endswith(ending)


def test_a_name_like_nothing_lists_the_choices():
    with pytest.raises(InputError, match=r"gallery graph \(island, .*generator \(uniform, "):
        load_graph("zzz")
