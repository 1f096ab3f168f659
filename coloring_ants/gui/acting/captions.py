"""A dozen plain words on what a pose shows. The details are for the Explain panel."""

import re

import numpy as np

from coloring_ants.algorithms.story import Act
from coloring_ants.gui.acting.beats import Kind
from coloring_ants.gui.acting.pose import Pose
from coloring_ants.gui.acting.script import NO_ANT, Script, script_of
from coloring_ants.gui.acting.vocabulary import Vocabulary
from coloring_ants.support.wording import counted

_MOST_WORDS = 13


def caption(pose: Pose) -> str:
    if pose.frame is None or not pose.graph.vertex_count:
        return ""
    script, words, beat = script_of(pose.frame), Vocabulary(pose.graph), pose.beat
    if beat is None or script is None:
        text = _state(pose, script, words)
    elif beat.brief and pose.kind != Kind.DECISION:
        text = _whole_cycle(pose, script, words)
    elif pose.kind == Kind.OUTCOME:
        text = _state(pose, script, words)
    elif pose.kind == Kind.DECISION:
        text = _decision(pose, script, words)
    elif pose.kind == Kind.TURN:
        text = _turn(pose, script)
    else:
        text = _phase(pose, script, words)
    return text[:1].upper() + text[1:]


def standing(pose: Pose) -> str:
    """The one figure that says how the coloring on the screen is doing."""
    if pose.frame is None:
        return ""
    if conflicts := len(pose.conflict_edges):
        return counted(conflicts, "conflict")
    if pose.uncolored == pose.graph.vertex_count > 0:
        return "No conflicts yet" if pose.beat else "Not painted yet"
    return "No conflicts yet" if pose.uncolored else counted(len(pose.used), "color")


def _state(pose: Pose, script: Script | None, words: Vocabulary) -> str:
    assert pose.frame is not None
    conflicts, colors = len(pose.conflict_edges), counted(len(pose.used), "color")
    left = f"{counted(conflicts, 'conflict is', 'conflicts are')} left."
    if pose.ended and pose.is_best:
        return f"The run is over, and {left}" if conflicts else f"Done: {colors} and no conflict."
    if pose.is_best:
        return f"The best so far: {colors} and no conflict."
    if pose.frame.snapshot.cycle == 0 and pose.uncolored:
        target = pose.frame.target
        aim = counted(target, "color") if target else "as few colors as possible"
        return f"Paint the {words.whole} with {aim}. Neighbors must differ."
    if pose.uncolored:
        state = f"{words.count(pose.uncolored)} {'waits' if pose.uncolored == 1 else 'wait'}."
    else:
        state = left if conflicts else f"{colors} and no conflict."
    if pose.frame.snapshot.cycle == 0:
        return f"The start has {colors} and {counted(conflicts, 'conflict')}."
    if script is not None and script.builds and not pose.uncolored:
        made = f"left {counted(conflicts, 'conflict')}" if conflicts else f"needed {colors}"
        return f"The best ant of this cycle {made}."
    change = "" if script is None else _change(script.before.assignment, pose.colors, words)
    return f"{change} {state}".strip()


def _change(old: np.ndarray, new: np.ndarray, words: Vocabulary) -> str:
    changed = np.flatnonzero(old != new)
    if len(changed) != 1:
        return f"{words.count(len(changed))} change color." if len(changed) else ""
    vertex, color = words.name(int(changed[0])), int(new[changed[0]])
    return f"{vertex} takes {words.color(color)}." if color >= 0 else f"{vertex} loses its color."


def _whole_cycle(pose: Pose, script: Script, words: Vocabulary) -> str:
    """One caption stands through all the quick beats, so that it can be read."""
    if not script.builds:
        return _state(pose, script, words)
    if pose.ignores_trail:
        return "These ants ignore the trail, so every cycle starts afresh."
    if Act.ADD_EDGES in script.explanation.story_acts:
        return "New ants heed the added edges, and choose the next ones."
    if script.before.cycle == 0:
        return "The first ants have no trail to follow. They lay one."
    return "New ants follow the trail, and the better ones strengthen it."


def _turn(pose: Pose, script: Script) -> str:
    assert pose.beat is not None
    if script.builds:
        return f"Ant {pose.ant + 1} of {len(script.finished)} tries a coloring of its own."
    if script.acts[pose.beat.first] == Act.SWAP:
        return "Ants of two colors trade places."
    if pose.walkers is not None and pose.walkers.colors is not None:
        return f"Ant {pose.ant + 1} carries its color to where it may help."
    return f"Ant {pose.ant + 1} walks toward conflicts, and repaints as it goes."


def _phase(pose: Pose, script: Script, words: Vocabulary) -> str:
    if pose.kind == Kind.COMPARE:
        best = script.finished[script.best_ant]
        by_conflicts = any(each.conflicts for each in script.finished)
        score = (
            counted(best.conflicts, "conflict") if by_conflicts else counted(best.count, "color")
        )
        return f"The ants compare. Ant {best.ant + 1} did best, with {score}."
    if pose.kind == Kind.MARK:
        return (
            f"Ant {script.best_ant + 1} lays a trail between {words.plural} that it painted alike."
        )
    if pose.kind == Kind.EVAPORATE:
        return "All trails fade a little, so old mistakes are forgotten."
    if Act.ADD_EDGES in script.explanation.story_acts:
        return f"{words.plural} that good ants kept apart get an added edge."
    if script.builds:
        return "Every ant lays trail. The better its coloring, the more."
    return "The ants leave a trail of their color where they went."


def _decision(pose: Pose, script: Script, words: Vocabulary) -> str:
    assert pose.beat is not None and pose.decision is not None and pose.previous is not None
    step, old, new = pose.beat.last, pose.previous, pose.decision.coloring
    act, vertex, ant = script.acts[step], int(script.routes[step, -1]), f"Ant {pose.ant + 1}"
    if pose.ant == NO_ANT:
        return _change(old, new, words) or _shortened(pose, words)
    if act == Act.SWAP:
        ends = (words.name(each) for each in script.routes[step, -2:].tolist())
        return f"{' and '.join(ends)} trade ants of two colors."
    if act == Act.CLOSE_CLASS:
        if np.array_equal(old, new):
            return f"No more {words.plural} can take this color."
        return f"{ant} keeps its best try at this color."
    if vertex < 0:
        return _change(old, new, words) or _shortened(pose, words)
    place, color = words.name(vertex), int(new[vertex])
    if act == Act.WALK:
        return _choice(pose, ant, place) or f"{ant} moves on to {place}."
    if color < 0:
        return _choice(pose, ant, place) or f"{ant} goes to {place}."
    if old[vertex] == color:
        return f"{ant} leaves {place} as it is."
    paint = words.color(color)
    if old[vertex] >= 0:
        return f"{ant} repaints {place} {words.in_color(color)}."
    if np.any(new[pose.graph.neighbors(vertex)] == color):
        if pose.beat.brief:
            return f"No color fits the last {words.plural}, so there are conflicts."
        return f"No color fits {place}. Neighbors that match are a conflict."
    if pose.beat.brief:
        return f"{ant} spreads {paint}, but never to two neighbors."
    if not np.any(old == color):
        return f"{ant} starts with {paint}, at {place}."
    return _choice(pose, ant, place) or f"{ant} paints {place} {words.in_color(color)}."


def _choice(pose: Pose, ant: str, place: str) -> str:
    if (reason := pose.reason) is None:
        return ""
    if not reason.likeliest:
        return "" if reason.among_colors else f"{ant} picks {place} at random."
    drawn = next((each for each in reason.likeliest if each.drawn), None)
    if drawn is None:
        return ""
    if reason.among_colors:
        followed = "the color with the strongest trail"
        return f"{ant} gives {place} {followed}." if reason.strongest_trail else ""
    if reason.strongest_trail:
        return f"{ant} follows the strongest trail to {place}."
    if drawn.chance == reason.likeliest[0].chance:
        return f"{ant} takes a likeliest choice, {place}."
    return f"Chance plays a part: {ant.lower()} goes to {place} instead."


def _shortened(pose: Pose, words: Vocabulary) -> str:
    """The first clause of the decision's sentence, or else its line of pseudocode."""
    assert pose.decision is not None and pose.frame is not None
    clause = re.split(r"[:;.] ", pose.decision.sentence)[0].rstrip(".")
    if len(clause.split()) <= _MOST_WORDS:
        return f"{clause}."
    if pose.decision.vertices:
        return f"It is the turn of {words.name(pose.decision.vertices[0])}."
    return pose.frame.setup.algorithm.story.lines[pose.decision.line].strip(" ,:;") + "."
