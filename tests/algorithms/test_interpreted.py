"""A seed gives the same run whether its kernels are compiled or interpreted."""

import os
import pickle
import subprocess
import sys

import pytest

from coloring_ants.algorithms import registry

# Both processes run this.
TRIAL = """
import numpy as np
from coloring_ants.algorithms import registry
from coloring_ants.engine.options import Options
from coloring_ants.engine.run import Run
from coloring_ants.graph.sources import load_graph

GRAPH = load_graph("uniform:n=20,p=0.5,seed=1")
CHEAPER = {"ants": 3, "moves": 60, "conflict_moves": 3, "child_moves": 20, "trials": 60}

def states(name):
    algorithm = registry.find(name)
    usual = algorithm.resolve(GRAPH.vertex_count, {})
    cheaper = {key: min(most, usual[key]) for key, most in CHEAPER.items() if key in usual}
    run = Run(GRAPH, algorithm, cheaper, Options.checked(1, colors=4, max_cycles=50, threads=1))
    found = []
    for cycle in range(2 if name == "auto" else 10):
        with run.recording(detailed=cycle == 1) as journal:
            run.advance(1)
        state = run.save()
        found.append([part.tobytes() for part in (*state.board, *state.search, journal.latest)])
    return found, run.result().assignment.tolist()
"""
SERVER = f"""{TRIAL}
import pickle, sys
from numba.core import event

for line in sys.stdin:
    with event.install_recorder("numba:compiler_lock") as compiling:
        found = states(line.strip())
    pickle.dump((found, len(compiling.buffer)), sys.stdout.buffer)
    sys.stdout.flush()
"""


@pytest.fixture(scope="session")
def interpreter():
    variables = os.environ | {"COLORING_ANTS_KERNELS": "interpret"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", SERVER], env=variables, **pipes) as process:
        yield process
        process.kill()


@pytest.mark.parametrize("algorithm", registry.names())
def test_every_byte_of_the_state_is_the_same(algorithm, interpreter):
    interpreter.stdin.write(f"{algorithm}\n".encode())
    interpreter.stdin.flush()
    exec(TRIAL, names := {})
    compiled = names["states"](algorithm)
    assert pickle.load(interpreter.stdout) == (compiled, 0)
