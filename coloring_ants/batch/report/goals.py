"""The report's table of what the runs reached of their goal."""

from html import escape
from statistics import fmean

from coloring_ants.batch.outcome import goal_of, rank_of
from coloring_ants.batch.report.runs import Runs, label
from coloring_ants.graph.goals import BALANCE, SPREAD, spelled_value

_MEANINGS = {
    BALANCE: "the largest class's size less the smallest's",
    SPREAD: "the cost of exams that lie close together",
}


def goal_table(runs: Runs, graphs: list[str], settings: list[str]) -> str:
    """Empty for an experiment without a goal."""
    name = next((goal for run in runs.records if (goal := run["options"].get("goal"))), None)
    if not isinstance(name, str) or name not in _MEANINGS:
        return ""
    parts = [
        f"<p>The goal was <b>{name}</b>, whose value is {_MEANINGS[name]}. Lower is better. The "
        "best run has the fewest colors, unless a number was asked for, and then the lowest value."
        '</p><div class="card"><table>'
        "<tr><th>Graph<th>Setting<th>Mean value<th>Best run's value<th>Its colors<th>Its seed"
    ]
    for graph in graphs:
        for setting in settings:
            if legal := [r for r in runs.cell(graph, setting).legal if goal_of(r) is not None]:
                best, mean = min(legal, key=rank_of), fmean(goal_of(run) or 0 for run in legal)
                parts.append(
                    f"<tr><th>{escape(label(graph))}<th>{escape(label(setting))}<td>{mean:,.2f}"
                    f"<td>{spelled_value(goal_of(best) or 0)}<td>{best['colors']}<td>{best['seed']}"
                )
    return "".join(parts) + "</table></div>"
