"""The user's own coloring beside an algorithm's, in a sentence."""

from coloring_ants.engine.replay.frame import Frame
from coloring_ants.gui.common.keys import key_name
from coloring_ants.gui.editor.sketch import Tally
from coloring_ants.support.wording import counted

_WAY_BACK = f"{key_name('Ctrl+D')} goes back to the drawing."


def standing(own: Tally, algorithm: str, frame: Frame | None) -> str:
    result = frame.result if frame else None
    best = frame.snapshot.best_colors if frame else None
    if result:
        best = None if result.conflicts else result.colors
    if own.legal:
        yours = f"You used {counted(own.colors, 'color')}."
    else:
        yours = f"Your coloring is not legal yet ({own})." if own.colors else ""
    if best is None:
        theirs = f"{algorithm} {'found no' if result else 'has not yet found a'} legal coloring."
    elif result is None:
        theirs = f"The best of {algorithm} so far is {best}."
    else:
        verdicts = {-1: ": you win", 0: ": a tie", 1: " and wins"}
        verdict = verdicts[(own.colors > best) - (own.colors < best)] if own.legal else ""
        theirs = f"{result.algorithm} used {counted(best, 'color')}{verdict}."
    fewest = min(filter(None, (best, own.legal and own.colors)), default=None)
    bound = result.lower_bound if result else frame.snapshot.lower_bound if frame else 0
    proven = fewest == bound or (result and result.optimal)
    proof = f"Fewer than {fewest} is impossible." if proven else ""
    return " ".join(filter(None, (yours, theirs, proof, _WAY_BACK)))
