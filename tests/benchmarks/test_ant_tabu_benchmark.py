"""The benchmark of `ant-tabu` runs to its end. Its times are not judged."""

from benchmarks import ant_tabu


def test_ant_tabu_gives_the_colors_of_each_rival(run_main):
    output = run_main(ant_tabu, CASES=[("tiny", 0.02), ("mycielski:k=5", 0.02)])
    for name, colors in ("tiny", "4"), ("`mycielski:k=5`", "5"):
        (cells,) = output.rows(name, "0.02")
        assert [cell.split()[0] for cell in cells] == [colors] * 3
