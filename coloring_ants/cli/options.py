"""From parsed arguments to the checked choices that the window and a batch share."""

from argparse import Namespace
from collections import Counter

from coloring_ants.algorithms import registry
from coloring_ants.batch.sweep import Variant, variants
from coloring_ants.cli.terminal import warn
from coloring_ants.engine.options import RUN_OPTIONS, Options, ReadOptions


def chosen_options(arguments: Namespace) -> Options:
    values = vars(arguments)
    return Options(*(each.checked(values[name], each.flag) for name, each in RUN_OPTIONS.items()))


def chosen_reading(arguments: Namespace) -> ReadOptions:
    return ReadOptions.among(vars(arguments))


def chosen_variants(arguments: Namespace) -> list[Variant]:
    """Without -a, a plugin that was asked for comes before the default."""
    names = Counter(text.partition("=")[0].strip() for text in arguments.set or [])
    for name in (name for name, count in names.items() if count > 1):
        warn(f"--set {name} is repeated, and only the last counts; to sweep, write {name}=A,B.")
    loaded = list(registry.plugins)[:1] if arguments.plugin else []
    return variants(arguments.algorithm or loaded or [registry.DEFAULT], arguments.set or [])
