"""A folder as the tab shows it. Reading one is slow work, for another thread."""

import os
from collections import defaultdict
from dataclasses import dataclass, replace
from math import inf
from pathlib import Path
from typing import Any

from coloring_ants.batch.experiment import (
    PLAN,
    RUNS,
    Experiment,
    read_experiment,
    read_lines,
    read_plan,
)
from coloring_ants.batch.outcome import Record, key_of
from coloring_ants.batch.summary import summarize
from coloring_ants.support.errors import InputError

Stamp = tuple[tuple[int, int, int] | None, ...]


@dataclass(frozen=True)
class Reading:
    """An experiment's folder at one time, with the counts that the tab shows."""

    experiment: Experiment
    stamp: Stamp  # taken before the files were read
    summary: list[Record]
    planned: int
    failed: int
    missed: int  # runs that fell short of the target, or have conflicts
    missing: list[int]  # of each batch, the runs that have no result
    untried: int  # of the last batch, those that have not even failed

    @property
    def done(self) -> int:
        return len(self.experiment.records)


def stamp_of(folder: Path) -> Stamp:
    """It changes with the plan and with the runs."""

    def facts(name: str) -> tuple[int, int, int] | None:
        try:
            found = os.stat(folder / name)
        except OSError:
            return None
        return found.st_ino, found.st_size, found.st_mtime_ns

    return facts(PLAN), facts(RUNS)


def read(folder: Path, earlier: Reading | None = None) -> Reading:
    """With an earlier reading, only the lines that were added since are parsed."""
    stamp = stamp_of(folder)
    experiment = (earlier and _extended(earlier, stamp)) or read_experiment(folder)
    try:
        summary = summarize(experiment.records)
        ended = [record for record in experiment.records if record["stop"] != "failed"]
        target, batches = experiment.plan["options"].get("colors"), experiment.plan["batches"]
        return Reading(
            experiment,
            stamp,
            summary,
            experiment.planned,
            failed=len(experiment.records) - len(ended),
            missed=sum(run["conflicts"] > 0 or run["colors"] > (target or inf) for run in ended),
            missing=_lacking(batches, ended),
            untried=_lacking(batches[-1:], experiment.records)[0],
        )
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{folder} is damaged: its plan or its runs make no sense.") from None


def _extended(earlier: Reading, stamp: Stamp) -> Experiment | None:
    """None if the files were rewritten, as a resume may do."""
    old, before, now = earlier.experiment, earlier.stamp[1], stamp[1]
    if not (old.offsets and before and now and before[0] == now[0]):
        return None
    last = max(old.offsets, key=old.offsets.__getitem__)
    lines = read_lines(old.folder, old.offsets[last])
    _, first = next(lines, (0, None))
    if first is None or key_of(first) != last or read_plan(old.folder) != old.plan:
        return None
    records, offsets = {key_of(record): record for record in old.records}, dict(old.offsets)
    graphs, settings = old.plan["graphs"], old.plan["settings"]
    for offset, record in lines:
        if record and record["graph"] in graphs and record["setting"] in settings:
            record.pop("coloring", None)
            record.pop("edge_colors", None)
            records[key_of(record)], offsets[key_of(record)] = record, offset
    return replace(old, records=list(records.values()), offsets=offsets)


def _lacking(batches: list[dict[str, Any]], records: list[Record]) -> list[int]:
    seeds = defaultdict(list)
    for record in records:
        seeds[record["graph"], record["setting"]].append(record["seed"])
    return [
        sum(
            batch["runs"]
            - sum(0 <= seed - batch["seed"] < batch["runs"] for seed in seeds[graph, setting])
            for graph in batch["graphs"]
            for setting in batch["settings"]
        )
        for batch in batches
    ]
