"""A graph's reading, weights and groups stay true wherever the graph is stored or copied."""

import gzip
import json
import pickle

import numpy as np
import pytest

from coloring_ants.batch.cluster_worker import pack_graph
from coloring_ants.engine.replay.saved_run import read_run
from coloring_ants.graph.allowed import with_allowed
from coloring_ants.graph.model import Graph, Groups
from coloring_ants.graph.reduction import reduce_graph
from coloring_ants.gui.editor.sketch import Sketch
from coloring_ants.support.errors import InputError

GROUPS = Groups(np.array([0, 2, 5, 7]), np.array([0, 1, 1, 2, 3, 2, 3], np.int32), "pupil", "exam")
PAIRS = [(0, 1), (1, 2), (1, 3), (2, 3)]
GRAPH = Graph.from_pairs("g", list("abcd"), PAIRS, [1, 1, 1, 2], reading="Read.", groups=GROUPS)


def told(graph):
    """The weights and the groups, by name."""
    names = np.array(graph.labels)
    weights = {"".join(names[e]): w for e, w in zip(graph.edges, graph.weights, strict=True)}
    groups = graph.groups and np.split(names[graph.groups.members], graph.groups.start[1:-1])
    return weights, groups and ["".join(each) for each in groups]


def test_copies_keep_them():
    for copy in pickle.loads(pack_graph(GRAPH)), with_allowed(GRAPH, {0: [1]}):
        assert (told(copy), copy.reading) == (told(GRAPH), "Read.")
    assert told(reduce_graph(GRAPH, 2).core) == ({"bc": 1, "bd": 1, "cd": 2}, ["b", "bcd", "cd"])


def test_edits_keep_the_weights_on_their_edges():
    sketch = Sketch.of(GRAPH, np.zeros((4, 2)))
    assert sketch.moved(0, np.ones(2)).graph("").reading == "Read."
    assert sketch.with_edge(0, 2).graph("").reading == ""
    assert told(sketch.with_edge(0, 2).graph("")) == (told(GRAPH)[0] | {"ac": 1}, None)
    assert told(sketch.without_edge(2, 1).graph("")) == ({"ab": 1, "bd": 1, "cd": 2}, None)
    assert told(sketch.without_vertex(1).graph("")) == ({"cd": 2}, ["a", "cd", "cd"])


def test_a_saved_run_keeps_them_and_refuses_ones_that_do_not_fit(user, tmp_path):
    me, path = user(GRAPH, "dsatur"), tmp_path / "run.ants"
    me.window.run_files.save(str(path))
    me.rest()
    back = read_run(str(path)).graph
    assert (told(back), back.reading, back.groups[2:]) == (told(GRAPH), "Read.", GROUPS[2:])
    saved = json.loads(gzip.decompress(path.read_bytes()))
    for key, value in ("weights", [1]), ("groups", {"sizes": [1], "members": [4]}):
        changed = saved | {"graph": saved["graph"] | {key: value}}
        path.write_bytes(gzip.compress(json.dumps(changed).encode()))
        with pytest.raises(InputError, match=f"its {key} do not fit"):
            read_run(str(path))
