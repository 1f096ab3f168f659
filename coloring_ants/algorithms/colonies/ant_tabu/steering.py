"""How `ant-tabu` steers its noise, evaporation and moves.

In a *round*, the ants' agreement is meant to rise evenly from what chance gives to nearly all. With
too little noise they settle early on poor classes, and with too much they never settle. Where the
noise is at a limit and still fails, the moves and the trail's memory give way.
"""

import math

from coloring_ants.support.arrays import Record, record
from coloring_ants.support.jit import inlined, kernel

_CYCLES_A_VERTEX, _SHORTEST_ROUND = 0.3, 50
_LONGER, _MORE_MOVES, _MOST_EFFORT = 1.4, 1.2, 20.0  # from round to round
_LAST_AGREEMENT, _SETTLED = 0.9, 0.6
_SETBACK, _EARLY = 0.1, 0.25  # parts of a round
# Heat is the noise halfway through a mean class, for each of its vertices.
_FIRST_HEAT, _LEAST_HEAT, _MOST_HEAT = 0.15, 0.02, 1.0
_LEAST_REACH, _MOST_REACH = 0.1, 3.0
_SLOW_GAIN, _QUICK_GAIN = 0.3, 2.0


def new_tally(vertices: int, available: int) -> Record:
    class_size = vertices / available
    return record(
        vertices=vertices,
        available=available,
        cycle=0,
        span=float(max(_SHORTEST_ROUND, _CYCLES_A_VERTEX * vertices)),  # the round's cycles
        progress=0.0,  # through the round, from 0 to 1
        chance=0.0,  # the agreement without a trail
        heat=_FIRST_HEAT,  # that is called for, which may be past the limits of the noise
        noise=_FIRST_HEAT * class_size * math.sqrt(class_size / 2),  # in a class's first choice
        reach=1.0,  # multiplies the moves, and the cycles that the trail takes to fade
        effort=1.0,  # multiplies the moves, and grows from round to round
        agreement=0.0,  # in the latest cycle
        wipes=0,
        moves=0,
        scanned=0,
    )


@kernel
def take_fewer_colors(tally: Record, available: int) -> None:
    """The trail is still good, so the round only steps back, to let the classes change."""
    tally.available = available
    tally.progress = min(tally.progress, max(_EARLY, tally.progress - _SETBACK))


@inlined
def _set_noise(tally: Record, ahead: float) -> None:
    level = min(max(tally.heat, _LEAST_HEAT), _MOST_HEAT)
    tally.reach = tally.heat / level
    class_size = tally.vertices / tally.available
    # The trail answers late, so the level alone would overshoot.
    tally.noise = level * math.exp(_QUICK_GAIN * ahead) * class_size * math.sqrt(class_size / 2)


@kernel
def steer(tally: Record, agreement: float, legal: bool) -> bool:
    """Set the next ants' noise and moves. True if the round has failed, and a new one begins."""
    if tally.progress == 0:
        tally.chance = agreement
    tally.agreement = agreement
    tally.progress += 1 / tally.span
    if tally.progress >= 1 and not legal:
        tally.wipes += 1
        tally.progress, tally.span, tally.heat = 0, tally.span * _LONGER, _FIRST_HEAT
        # More moves would keep ants that never agreed even further apart.
        if agreement >= _SETTLED:
            tally.effort = min(tally.effort * _MORE_MOVES, _MOST_EFFORT)
        _set_noise(tally, 0.0)
        return True
    ahead = agreement - tally.chance - (1 - tally.chance) * _LAST_AGREEMENT * tally.progress
    heat = tally.heat * math.exp(_SLOW_GAIN * ahead)
    tally.heat = min(max(heat, _LEAST_HEAT * _LEAST_REACH), _MOST_HEAT * _MOST_REACH)
    _set_noise(tally, ahead)
    return False
