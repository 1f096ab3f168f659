"""Settings that come with a graph, and go with it: the opening's, a lesson's or a saved run's."""

from dataclasses import asdict, dataclass, replace

from coloring_ants.engine.options import Options
from coloring_ants.gui.acting.beats import Pace
from coloring_ants.gui.session.choices import Choice


@dataclass(frozen=True)
class Settings:
    """All of a session that a preset may replace."""

    choices: list[Choice]
    options: Options
    level: str
    speed: tuple[Pace, int]


@dataclass(frozen=True)
class Preset:
    """The user's own settings, and those that were put in their place."""

    own: Settings
    applied: Settings

    def undone(self, now: Settings) -> Settings:
        """What the user has changed meanwhile stays. All else is as it was before."""
        own, applied = self.own, self.applied
        untouched = asdict(now.options).items() & asdict(applied.options).items()
        untouched.add(("seed", now.options.seed))  # a new one was drawn for the preset's run
        options = replace(
            now.options, **{name: getattr(own.options, name) for name, _ in untouched}
        )
        if len(now.choices) > len(applied.choices):
            choices = now.choices
        else:
            choices = [choice for choice in now.choices if choice.by_user][:1] or own.choices
        level = own.level if now.level == applied.level else now.level
        lent = applied.speed != own.speed and now.speed[0] == applied.speed[0]
        return Settings(choices, options, level, own.speed if lent else now.speed)
