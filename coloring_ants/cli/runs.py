"""Does jobs here, in a pool or on a cluster, under a progress line."""

from argparse import Namespace
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial

from coloring_ants.algorithms import registry
from coloring_ants.batch.outcome import Results, cause, failure_record, record_of
from coloring_ants.batch.pace import Pace
from coloring_ants.batch.plan import Job, Plan
from coloring_ants.cli.interruption import Interruption
from coloring_ants.cli.terminal import progress_line
from coloring_ants.engine.launch import precompile
from coloring_ants.engine.options import MAX_THREADS, cores
from coloring_ants.engine.result import Result
from coloring_ants.engine.run import Run
from coloring_ants.engine.transform.precoloring import precompile_transform
from coloring_ants.support.errors import InputError

_BAR_COLUMNS = 20


def share_cores(arguments: Namespace, runs: int) -> tuple[int, int]:
    """Runs at once, and threads in each. Whichever is left out fills the cores."""
    jobs, threads = arguments.jobs, arguments.threads
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MAX_THREADS):
        raise InputError(f"--jobs must be a whole number from 1 to {MAX_THREADS:,}, not {jobs!r}.")
    if arguments.scheduler is not None:
        return 1, threads or 1
    jobs = min(runs, jobs or max(1, cores() // (threads or 1)))
    return jobs, threads or max(1, cores() // jobs)


def finish_job(job: Job, interruption: Interruption) -> tuple[Run, Result]:
    def watch(run: Run) -> None:
        if interruption.requested:
            run.interrupt()
        best = "no coloring yet" if run.best_colors is None else f"{run.best_colors} colors"
        progress_line.draw(str(job), f": {best}, cycle {run.cycle:,}, {run.elapsed:.1f} s")

    run = interruption.wait_for(job.start, _compiling(job.variant.algorithm))
    watch(run)
    return run, run.finish(watch)


def here(jobs: Iterable[Job], interruption: Interruption) -> Results:
    for job in jobs:
        try:
            record = record_of(job, *finish_job(job, interruption))
        except Exception as error:
            record = failure_record(job, cause(error))
        yield job, record


def compile_for(plan: Plan, interruption: Interruption) -> None:
    """Once, before the workers start. A fault in it shows again in each run that it spoils."""
    for name in dict.fromkeys(variant.algorithm for variant in plan.variants):
        with suppress(Exception):
            interruption.wait_for(partial(precompile, registry.find(name)), _compiling(name))
    for graph in plan.graphs:
        interruption.wait_for(
            partial(precompile_transform, graph, plan.options), _compiling(graph.name)
        )


def drawing(pace: Pace, interruption: Interruption) -> Callable[[], bool]:
    """A test for Ctrl-C that also keeps the progress bar fresh."""

    def cancelled() -> bool:
        filled = _BAR_COLUMNS * pace.done // pace.total
        progress_line.draw(f"[{'#' * filled:.<{_BAR_COLUMNS}}]", f" {pace}")
        return interruption.requested

    return cancelled


def _compiling(name: str) -> Callable[[], None]:
    return partial(progress_line.draw, f"Preparing {name} (its first use compiles it)")
