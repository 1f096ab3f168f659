"""The benchmark of reading tables runs."""

from benchmarks import reading


def test_reading_counts_the_edges_of_enrolments(run_main):
    output = run_main(reading, CASES=[("Enrolments", 10), ("Names", 10**8)])
    assert [row[0] for row in output.rows("Enrolments", "10")] == ["45"]
    assert not output.rows("Names")
