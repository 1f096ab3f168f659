"""How long a batch has left."""

import time


class Pace:
    """Estimates the time left from the runs that this command has done."""

    def __init__(self, total: int, done_before: int = 0) -> None:
        self.total, self.done, self._done_before = total, done_before, done_before
        self.restart()

    def restart(self) -> None:
        self._began = self._latest = time.monotonic()

    def count(self) -> None:
        self.done += 1
        self._latest = time.monotonic()

    def __str__(self) -> str:
        runs, now = f"{self.done:,} of {self.total:,} runs", time.monotonic()
        if self.done == self._done_before:
            return f"{runs}, {duration(now - self._began)} so far"
        each = (self._latest - self._began) / (self.done - self._done_before)
        left = each * (self.total - self.done) - min(now - self._latest, each)
        return f"{runs}, about {duration(max(left, 1))} left"


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours:,} h {minutes} min" if hours else f"{minutes} min"
