"""The progress of runs as CSV. Imports no Qt."""

import csv
import io
from collections.abc import Iterator, Sequence

from coloring_ants.engine.snapshot import Snapshot

Progress = Sequence[tuple[float, int, int]]

_COLUMNS = ("run", "algorithm", "cycle", "seconds", "conflicts", "colors", "best_colors")


def progress_csv(runs: Sequence[tuple[str, Snapshot, Progress]]) -> bytes:
    """Each run is its algorithm's name, its last snapshot and its improvements."""
    text = io.StringIO()
    with_goal = any(snapshot.goal for _, snapshot, _ in runs)
    writer = csv.DictWriter(text, _COLUMNS + ("goal_value",) * with_goal, lineterminator="\n")
    writer.writeheader()
    for number, (algorithm, snapshot, progress) in enumerate(runs, 1):
        # A saved run may hold any name, which a spreadsheet must not take for a formula.
        name = algorithm if algorithm[:1].isalnum() else f"'{algorithm}"
        for row in _rows(snapshot, progress):
            writer.writerow({"run": number, "algorithm": name, **row})
    return text.getvalue().encode()


def _rows(snapshot: Snapshot, progress: Progress) -> Iterator[dict[str, object]]:
    """The trace keeps only evenly spaced cycles, so the improvements are added to it."""
    rows: dict[int, dict[str, object]] = {
        cycle: {"conflicts": conflicts, "colors": available, "best_colors": best or ""}
        for cycle, conflicts, available, best in snapshot.trace.tolist()
    }
    for seconds, cycle, colors in progress:
        if cycle <= snapshot.cycle:
            rows.setdefault(cycle, {}).update(seconds=f"{seconds:.6f}", best_colors=colors)
    for cycle, value in () if snapshot.goal_trace is None else snapshot.goal_trace.tolist():
        rows.setdefault(int(cycle), {})["goal_value"] = f"{value:.15g}"
    rows[snapshot.cycle].setdefault("seconds", f"{snapshot.seconds:.6f}")
    for cycle in sorted(rows):
        yield {"cycle": cycle, **rows[cycle]}
