"""The benchmark of proofs counts them, resumes, and stops at a bound past a known coloring."""

import pytest

from benchmarks import proofs


@pytest.fixture
def words(graphs, tmp_path):
    (graphs / "index.csv").write_text("file,best_known\ntiny.col,4\nother.col,5\n")
    return "--skip", "other", "--threads", 1, "--results", tmp_path / "rows.jsonl"


def test_proofs_counts_a_proof_and_does_not_measure_it_twice(run_main, words):
    output = run_main(proofs, *words)
    assert "Graphs: 1 of 1 proved optimal within 60 s" in output.text
    assert len(output.rows("tiny", "4")) == 1
    assert run_main(proofs, *words, measure=None).text == output.text


def test_proofs_stops_at_a_bound_that_passes_a_known_coloring(run_main, words, graphs):
    (graphs / "index.csv").write_text("file,best_known\ntiny.col,3\nother.col,5\n")
    with pytest.raises(AssertionError, match="passes the known coloring with 3 colors"):
        run_main(proofs, *words)
