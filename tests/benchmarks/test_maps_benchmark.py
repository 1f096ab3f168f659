"""The benchmark of opening maps runs."""

from benchmarks import maps
from coloring_ants.graph.generators import generate


def test_maps_finds_the_generator_s_borders_in_both_formats(run_main, qapp):
    output = run_main(maps, "--regions", 12, "--corners", 2)
    borders = str(generate("map:n=12,seed=1").edge_count)
    for kind in "GeoJSON", "Shapefile":
        assert [row[1] for row in output.rows(kind, "12")] == [borders]
