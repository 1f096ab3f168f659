"""From the form's texts to a checked command, with the size of its plan."""

import os
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from coloring_ants.batch.command import BatchCommand
from coloring_ants.batch.families import expand_families
from coloring_ants.batch.graph_files import expand_folders, expand_patterns
from coloring_ants.batch.plan import seeds
from coloring_ants.batch.sweep import variants
from coloring_ants.engine.options import (
    MAX_THREADS,
    OPTIONS,
    READ_OPTIONS,
    RUN_OPTIONS,
    FormWords,
    Options,
    ReadOptions,
    number_in,
)
from coloring_ants.graph import gallery, generators
from coloring_ants.graph.formats import FORMATS
from coloring_ants.graph.sources import load_graph
from coloring_ants.support.errors import InputError, suggestion
from coloring_ants.support.wording import counted

_LONGEST_CHOICES = 100  # characters
# The options on which an experiment's runs agree, and those of them that are typed, limits first.
SHARED = [name for name, option in RUN_OPTIONS.items() if option.shared and option.words.title]
TYPED = sorted(
    (name for name in SHARED if OPTIONS[name].metavar and not OPTIONS[name].titles()),
    key=lambda name: name == "colors",
)
TITLES = {
    "runs": "Runs",
    "seed": "First seed",
    **{name: OPTIONS[name].words.title for name in (*SHARED, *READ_OPTIONS)},
    "jobs": "Jobs",
    "scheduler": "Scheduler",
    "out": "Folder",
}


@dataclass(frozen=True)
class Draft:
    """What the form holds, not yet checked."""

    graphs: list[str]
    algorithms: list[str]
    settings: list[str]  # as `--set` takes them, or as `-a` takes a name with values
    texts: dict[str, str]  # by the names in TITLES

    def placement(self) -> tuple[int | None, str | None]:
        """The jobs and the scheduler: where the runs are done, which changes no result."""
        jobs = self._number("jobs")
        if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MAX_THREADS):
            raise InputError(f"Jobs must be a whole number from 1 to {MAX_THREADS:,}.")
        if jobs and self.texts["scheduler"]:
            raise InputError("With a scheduler, leave Jobs empty: its workers decide.")
        return jobs, self.texts["scheduler"] or None

    def checked(self) -> tuple[BatchCommand, str]:
        """It looks at the disk, and a large sweep takes a while, so this is for another thread."""
        try:
            return self._checked()
        except InputError as error:
            # A long list of the names that there are would push the fields out of view.
            cause, _, choices = str(error).partition("; choose from ")
            if len(choices) > _LONGEST_CHOICES:
                raise InputError(f"{cause}.") from None
            raise

    def _checked(self) -> tuple[BatchCommand, str]:
        if not self.graphs:
            raise InputError("Name at least one graph.")
        own = [line for line in self.settings if ":" in line.partition("=")[0]]
        algorithms = [*self.algorithms, *own]
        settings = [line for line in self.settings if line not in own]
        if not algorithms:
            raise InputError("Tick at least one algorithm.")
        if not self.texts["out"]:
            raise InputError("Name a folder for the results.")
        options, runs = self._options(), self._number("runs")
        try:
            runs = len(seeds(options.seed, 1 if runs is None else runs))
        except InputError as error:
            text = str(error).replace("--runs", "Runs").replace("--seed", "First seed")
            raise InputError(text) from None
        graphs = list(dict.fromkeys(map(_located, expand_patterns(self.graphs))))
        files = expand_folders(graphs, lambda _: None)  # the command says what it leaves out
        sizes = len(expand_families(files)), len(variants(algorithms, settings)), runs
        factors = " × ".join(map(counted, sizes, ("graph", "setting", "seed")))
        folder = os.path.abspath(os.path.expanduser(self.texts["out"]))
        jobs, scheduler = self.placement()
        command = BatchCommand(
            graphs,
            algorithms,
            settings,
            options,
            self._reading(),
            runs=runs,
            jobs=jobs,
            scheduler=scheduler,
            out=folder,
        )
        return command, f"{counted(sizes[0] * sizes[1] * runs, 'run')}: {factors}"

    def _options(self) -> Options:
        # A drawn seed would start the folder anew at every Start.
        values: dict[str, object] = {"seed": 1}
        for name in RUN_OPTIONS:
            if text := self.texts.get(name):
                words = FormWords(TITLES[name], "") if name == "seed" else OPTIONS[name].words
                values[name] = OPTIONS[name].typed(text, words)
        return Options.checked(**values)

    def _reading(self) -> ReadOptions:
        typed = {name: each.typed(self.texts.get(name, "")) for name, each in READ_OPTIONS.items()}
        reading = ReadOptions.among(typed)
        if reading.format and reading.format.lower() not in FORMATS:
            hint = suggestion(reading.format, FORMATS)
            raise InputError(f"There is no format '{reading.format}'; {hint}")
        if reading.fixed and not os.path.exists(os.path.expanduser(reading.fixed)):
            raise InputError(f"{reading.fixed}: there is no such file of given colors.")
        if reading.start and not os.path.exists(os.path.expanduser(reading.start)):
            raise InputError(f"{reading.start}: there is no such file to start from.")
        return reading

    def _number(self, name: str) -> int | float | str | None:
        return number_in(text) if (text := self.texts[name]) else None


def unused_folder(beside: str = "") -> str:
    parent = Path(beside).parent if beside else Path("~", "experiments")
    folders = (str(parent / f"ants-{number}") for number in count(1))
    return next(each for each in folders if not os.path.lexists(os.path.expanduser(each)))


def _located(source: str) -> str:
    """A path becomes absolute, so that the copied command works from anywhere."""
    if os.path.exists(path := os.path.expanduser(source)):
        return os.path.abspath(path)
    if source.lower() not in gallery.names() and not generators.is_spec(source):
        load_graph(source)  # for its refusal, which suggests a name
    return source
