"""When `kempe-annealing` lowers its temperature, also so as to end within the run's limit."""

import math

from coloring_ants.graph.model import Adjacency
from coloring_ants.support.arrays import Record
from coloring_ants.support.jit import inlined, kernel

# The schedule's part of the annealing's tally.
SCHEDULE = {
    "cooled": 1.0,  # the temperature, as a share of the first
    "stretch": 1.0,  # it doubles with each new cooling
    "trials": 0,  # at this temperature
    "seconds": 0.0,  # estimated from the work done; a clock would keep a seed from repeating
    "due": 0.0,  # the share of the limit at which this temperature ends at the latest
}

# Seconds, fitted to runs on random graphs of 100 to 3,000 vertices on an AMD EPYC.
_TRIAL, _LISTED_VERTEX, _FOLLOWED_EDGE, _TESTED_PAIR = 70e-9, 24e-9, 3.3e-9, 0.09e-9


@inlined
def chain_seconds(graph: Adjacency, both: int, reached: int) -> float:
    """About how long it takes to reach so many vertices in two classes that have `both`."""
    degree = len(graph.neighbors) / (len(graph.start) - 1)
    each = _FOLLOWED_EDGE * degree if 8 * degree < both else _TESTED_PAIR * both
    return _LISTED_VERTEX * both + each * reached


@inlined
def share_used(tally: Record, settings: Record, cycles: int) -> float:
    """Of the nearer limit. It stays 0 if there is none to fit."""
    by_cycles = cycles / settings.fit_cycles if settings.fit_cycles else 0.0
    by_time = tally.seconds / settings.fit_seconds if settings.fit_seconds else 0.0
    return max(by_cycles, by_time) if settings.fit else 0.0


@kernel
def allot_share(tally: Record, settings: Record, cycles: int) -> None:
    """Give the temperature that begins an equal share of what is left of the limit."""
    fall = settings.last_temperature / (settings.temperature * tally.cooled)
    temperatures = 1 + max(0, math.floor(math.log(fall) / math.log(settings.cooling) + 1e-9))
    used = share_used(tally, settings, cycles)
    # A fast machine outlasts the estimate, and then there is no end left to fit.
    tally.due = used + (1 - used) / temperatures if used < 1 else math.inf


@inlined
def count_trial(tally: Record, settings: Record, size: int, cycles: int) -> bool:
    """Whether it was the temperature's last. `size` is the vertices times the colors."""
    tally.trials += 1
    tally.seconds += _TRIAL
    if tally.trials >= settings.size_factor * tally.stretch * size:
        return True
    return bool(share_used(tally, settings, cycles) >= tally.due)


@inlined
def lower_temperature(tally: Record, settings: Record) -> bool:
    """False if the cooling has ended, and a longer one begins."""
    tally.trials, tally.cooled = 0, tally.cooled * settings.cooling
    if settings.temperature * tally.cooled >= settings.last_temperature:
        return True
    tally.cooled, tally.stretch = 1.0, 2 * tally.stretch
    return False
