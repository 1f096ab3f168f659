"""`--export`: does one run with no screen, and writes a picture, a film or a table of it."""

import os
from argparse import Namespace
from functools import partial

from coloring_ants.batch.outcome import warning_of
from coloring_ants.batch.plan import Job
from coloring_ants.cli import status
from coloring_ants.cli.inputs import input_paths, read_source
from coloring_ants.cli.interruption import Abandoned, Interruption, leave
from coloring_ants.cli.options import chosen_options, chosen_variants
from coloring_ants.cli.results import removal
from coloring_ants.cli.runs import finish_job
from coloring_ants.cli.tally import warn_of_conflicts, write_output
from coloring_ants.cli.terminal import progress_line, warn
from coloring_ants.cli.wording import shortfall
from coloring_ants.engine.replay.frame import Setup
from coloring_ants.graph.colorings import check_output
from coloring_ants.gui.export import target
from coloring_ants.gui.export.table import progress_csv
from coloring_ants.gui.startup.display import check_painting
from coloring_ants.support.errors import InputError
from coloring_ants.support.wording import counted


def run_export(arguments: Namespace) -> int:
    path = arguments.export
    kind = target.checked_kind(path, input_paths(arguments))
    if kind == "csv" and (arguments.mode or arguments.view):
        raise InputError("--mode and --view do not go with a .csv file, which holds no picture.")
    if arguments.output is not None:
        if os.path.realpath(arguments.output) == os.path.realpath(path):
            raise InputError(f"{path}: --output and --export need a file each.")
        check_output(arguments.output, input_paths(arguments))
    with Interruption() as interruption:
        try:
            return _export(arguments, kind, interruption)
        except Abandoned:
            warn(f"Interrupted; {path} was not written.")
            leave()


def _export(arguments: Namespace, kind: str, interruption: Interruption) -> int:
    path, options = arguments.export, chosen_options(arguments)
    variant, *others = chosen_variants(arguments)
    if others:
        raise InputError("--export takes one algorithm, and one value for each parameter.")
    graph = read_source(arguments.graphs[0], arguments, interruption)
    if kind != "csv":
        check_painting()
        from coloring_ants.gui.export.screenless import Studio
        from coloring_ants.gui.session.loading import load_for_window

        load_for_window(graph)
        studio = Studio(arguments.mode, arguments.view)
    job = Job(0, graph, variant, options)
    run, result = finish_job(job, interruption)
    if options.reduce:
        warn(f"{graph.name}: {removal(graph, result.counters)}.")
    if warning := warning_of(run, result):
        warn(f"{job}: {warning}")
    lost = arguments.output is not None and not write_output(
        arguments.output, graph, result.assignment
    )
    setup = Setup(run.algorithm, variant.parameters)
    drawing = partial(progress_line.draw, f"Drawing {path}")
    if kind == "csv":
        content = progress_csv([(variant.algorithm, run.snapshot(), result.progress)])
    elif kind != "gif":
        drawing()
        content = studio.picture(run, setup, kind)
    elif interruption.requested:
        raise Abandoned
    else:
        film = interruption.wait_for(partial(studio.film, run, setup), drawing)
        content = interruption.wait_for(
            film.make, lambda: drawing(f": frame {film.done} of {film.total}")
        )
    target.write(path, content)
    figures = f"{counted(result.colors, 'color')}, {counted(result.conflicts, 'conflict')}"
    warn(f"Wrote {path}: {job}: {figures}, {counted(result.cycles, 'cycle')}.")
    if interruption.requested:
        warn("Interrupted; this is the best so far.")
        return status.INTERRUPTED
    if job.missed_by(result.colors, result.conflicts):
        warn_of_conflicts(job, result.assignment, result.conflicts)
        warn(f"{shortfall(options.colors)}.")
        return status.FAILED
    return status.FAILED if lost else status.DONE
