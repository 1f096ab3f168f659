"""A part of an algorithm that few runs come to need, so that none waits for it at its start."""

import time
from dataclasses import dataclass

from coloring_ants.support.arrays import Array
from coloring_ants.support.compiling.jobs import CompileJob, compiler
from coloring_ants.support.compiling.overhead import work_clock
from coloring_ants.support.compiling.standby import missing

_POLL_SECONDS = 0.02


@dataclass(frozen=True)
class Deferred:
    """One of `Algorithm.parts`. The search itself asks for it, just before it uses it."""

    job: CompileJob

    def __call__(self) -> None:
        self.job.do()

    def wait(self, halt: Array) -> bool:
        """Have it compiled, off the run's clock. False if the run was halted first."""
        if missing([self.job]):
            compiler.submit([self.job])
            with work_clock.stopped():
                while missing([self.job]) and not halt[0]:
                    time.sleep(_POLL_SECONDS)
        return not halt[0]
