"""Keeps the runs of an algorithm's different revisions apart, and says where they meet."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from coloring_ants.algorithms.revisions import revision, revision_in
from coloring_ants.batch.experiment import Experiment
from coloring_ants.batch.outcome import Record, key_of
from coloring_ants.batch.plan import Plan
from coloring_ants.support.wording import counted, spelled


def revisions_of(records: Iterable[Record]) -> dict[str, set[int]]:
    """Those that each algorithm's runs are from."""
    found = defaultdict(set)
    for record in records:
        found[record["algorithm"]].add(revision_in(record))
    return found


def mixed_algorithms(records: Iterable[Record]) -> set[str]:
    return {name for name, numbers in revisions_of(records).items() if len(numbers) > 1}


def with_revision(name: object, number: int) -> str:
    return f"{name} (revision {number})"


def named_apart(records: Sequence[Record]) -> list[Record]:
    """Where an algorithm's revisions meet, each becomes an algorithm of its own."""
    mixed = mixed_algorithms(records)

    def renamed(run: Record) -> Record:
        number = revision_in(run)
        return run | {part: with_revision(run[part], number) for part in ("algorithm", "setting")}

    return [renamed(run) if run["algorithm"] in mixed else run for run in records]


def revision_notes(records: Iterable[Record]) -> dict[str, str]:
    """A sentence for each algorithm that has runs which this version would not repeat."""
    return {
        name: f"The runs of {name} are from revision{'s' * (len(numbers) > 1)} "
        f"{spelled(map(str, sorted(numbers)))}{', and are counted apart' * (len(numbers) > 1)}. "
        f"This version has revision {revision(name)}, and a seed gives other runs in each."
        for name, numbers in revisions_of(records).items()
        if numbers != {revision(name)}
    }


def revision_cautions(earlier: Experiment, plan: Plan) -> Iterator[str]:
    """What to say before a command prints the runs of another revision, or adds to them."""
    notes, begun_with = revision_notes(earlier.records), earlier.plan.get("revisions")
    done = Counter(run["algorithm"] for run in earlier.records if plan.has(key_of(run)))
    for name, settings in Counter(variant.algorithm for variant in plan.variants).items():
        new, now = settings * len(plan.graphs) * len(plan.seeds) - done[name], revision(name)
        then = revision_in({"revision": isinstance(begun_with, dict) and begun_with.get(name)})
        if name in notes:
            apart = f" The {counted(new, 'new run')} will be counted apart from the others."
            yield notes[name] + apart * (new > 0)
        elif new and then != now:
            yield (
                f"{name} has changed since this experiment began, from revision {then} to {now}; "
                f"its runs here are of revision {now}."
            )
