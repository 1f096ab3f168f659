"""How `ant-tabu` steers its noise, evaporation and moves.

In a *round*, the ants' agreement is meant to rise evenly from what chance gives to nearly all. With
too little noise they settle early on poor classes, and with too much they never settle.
"""

import math

from coloring_ants.algorithms.colonies.ant_tabu.colony import Colony
from coloring_ants.support.arrays import Record, record

# Noise is given for each vertex of a mean class, since the trail's pull is a sum over a class.
_FIRST_NOISE, _LEAST_NOISE, _MOST_NOISE = 0.15, 0.01, 2.0
_GAIN = 0.3
_CYCLES_A_VERTEX, _SHORTEST_ROUND = 0.6, 50
_LAST_AGREEMENT, _SETTLED = 0.95, 0.6
_AFTER_SUCCESS = 0.25  # the part of a round that the trail for one more color is worth
_LONGER, _MORE_MOVES, _MOST_EFFORT = 1.5, 1.15, 10.0
_SHARE_A_RANK = 0.5


def new_tally(vertices: int, available: int) -> Record:
    noise = _FIRST_NOISE * vertices / available
    return record(
        available=available,
        noise=noise,
        level=noise,  # about which the noise swings
        effort=1.0,  # multiplies the moves
        memory=1.0,  # the trail takes this many cycles to fade to ρ
        span=float(max(_SHORTEST_ROUND, _CYCLES_A_VERTEX * vertices)),  # the round's cycles
        progress=0.0,  # through the round, from 0 to 1
        chance=0.0,  # the agreement without a trail
        wipes=0,
        moves=0,
        # The latest cycle.
        agreement=0.0,
        kept=0.0,  # the share of the trail
        wiping=0,
        laying=0,  # it was halted at `trail_row`
        trail_row=0,
    )


def steer(tally: Record, settings: Record, colony: Colony, agreement: float) -> None:
    """Set the next ants' noise and moves, and this cycle's evaporation and deposits."""
    class_size, conflicts = colony.colorings.shape[1] / tally.available, colony.conflicts
    if tally.progress == 0:
        tally.chance = agreement
    tally.agreement = agreement
    tally.progress += 1 / tally.span
    _steer_noise(tally, class_size)
    if conflicts.min() == 0:
        tally.progress = min(tally.progress, _AFTER_SUCCESS)
    tally.wiping = tally.progress >= 1
    if tally.wiping:
        _begin_round(tally, class_size)
        tally.kept = colony.deposits[:] = 0
    else:
        tally.kept = settings.rho ** (1 / tally.memory)
        shares = _SHARE_A_RANK ** (conflicts[:, None] > conflicts).sum(axis=1)
        colony.deposits[:] = (1 - tally.kept) * shares / shares.sum()


def _steer_noise(tally: Record, class_size: float) -> None:
    wanted = tally.chance + (1 - tally.chance) * _LAST_AGREEMENT * tally.progress
    ahead = tally.agreement - wanted
    level = tally.level * math.exp(_GAIN * ahead)
    tally.level = min(max(level, _LEAST_NOISE * class_size), _MOST_NOISE * class_size)
    # The trail answers late, so the level alone would overshoot.
    tally.noise = tally.level * math.exp(ahead)


def _begin_round(tally: Record, class_size: float) -> None:
    tally.wipes += 1
    tally.progress, tally.span = 0, tally.span * _LONGER
    tally.noise = tally.level = _FIRST_NOISE * class_size
    # More moves and a slower trail would keep ants that never agreed even further apart.
    if tally.agreement >= _SETTLED:
        tally.memory *= math.sqrt(_LONGER)
        tally.effort = min(tally.effort * _MORE_MOVES, _MOST_EFFORT)
