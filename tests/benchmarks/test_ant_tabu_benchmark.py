"""The benchmark of `ant-tabu` runs to its end. Its times are not judged."""

from benchmarks import ant_tabu


def test_ant_tabu_gives_the_conflicts_of_each_run_that_misses(run_main):
    (cells,) = run_main(ant_tabu, "--seconds", 0.02, TARGETS=[("tiny", 3)]).rows("tiny, 3")
    assert [cell.count("(") for cell in cells] == [3, 3, 3]
