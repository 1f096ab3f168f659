"""What a run does about kernels that are not compiled yet: interpret them, or wait for them."""

import multiprocessing
import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, TypeVar, cast

from coloring_ants.support.compiling.interpreter import interpret
from coloring_ants.support.compiling.jobs import CompileJob, compiler
from coloring_ants.support.compiling.memory import Call
from coloring_ants.support.compiling.overhead import work_clock

Method = TypeVar("Method", bound=Callable[..., Any])

_POLL_SECONDS = 0.03
# A program that is done within this much interpreting starts no compiler at all.
_PATIENCE_SECONDS = 1.0

_standby: ContextVar["Standby | None"] = ContextVar("standby", default=None)
_watcher: ContextVar[Callable[[], object]] = ContextVar("watcher", default=lambda: None)


def always_interprets() -> bool:
    """For a debugger, which cannot stop in compiled code."""
    return os.environ.get("COLORING_ANTS_KERNELS") == "interpret"


def _compiles_apart() -> bool:
    """The workers of a pool already fill the cores, so each compiles for itself."""
    chosen = os.environ.get("COLORING_ANTS_KERNELS") in ("interpret", "compile")
    return not chosen and multiprocessing.parent_process() is None


class GivenUp(BaseException):
    """Raised by a watcher that no longer wants the kernels."""


@contextmanager
def watching(watcher: Callable[[], object]) -> Iterator[None]:
    """While this thread waits for the compiler, it calls `watcher` several times a second."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def missing(jobs: Iterable[CompileJob]) -> list[CompileJob]:
    """The jobs that other processes should still do."""
    awaited = [job for job in jobs if compiler.awaits(job)]
    return awaited if awaited and _compiles_apart() else []


def wait_for(jobs: Iterable[CompileJob]) -> None:
    """Have these jobs done on all cores, unless they have been done before."""
    if not (left := missing(jobs)):
        return
    compiler.submit(left)
    with work_clock.stopped():
        while left := missing(left):
            _watcher.get()()
            time.sleep(_POLL_SECONDS)


def standing_by(method: Method) -> Method:
    """While the method runs, its object's `standby` stands in for the kernels that it calls."""

    @wraps(method)
    def call(self: Any, *arguments: Any, **keywords: Any) -> Any:
        token = _standby.set(self.standby)
        try:
            return method(self, *arguments, **keywords)
        finally:
            _standby.reset(token)

    return cast(Method, call)


def interpreting() -> bool:
    """Whether this thread may interpret its next kernel. Other threads could not help it."""
    standby = _standby.get()
    return always_interprets() or (standby is not None and standby.pending)


def stand_in(
    function: Callable[..., Any], is_cached: Callable[[], bool], compiled: Callable[[], Any]
) -> Callable[..., Any] | None:
    """What to call in place of a kernel that is not loaded; None if that is to be loaded now."""
    if always_interprets():
        return lambda *arguments: interpret(function, arguments, Call(lambda: None))
    standby = _standby.get()
    if standby is None or not standby.pending or is_cached():
        return None
    return lambda *arguments: standby.call(function, arguments, is_cached, compiled)


class _Overtaken(Exception):
    """The compiled kernel is ready, and will be done sooner even from the start."""


class Standby:
    """The jobs that one run needs. A small run is interpreted until they are done."""

    _interpreted_seconds = 0.0  # by the whole process

    def __init__(self, small: bool) -> None:
        self._small = small
        self._jobs: list[CompileJob] = []
        self._submitted = False

    def need(self, jobs: Iterable[CompileJob]) -> None:
        if not self._small:
            wait_for(jobs)
        elif left := missing(jobs):
            self._jobs, self._submitted = self._jobs + left, False

    @property
    def pending(self) -> bool:
        if self._jobs:
            self._jobs = missing(self._jobs)
        return bool(self._jobs)

    def call(
        self,
        function: Callable[..., Any],
        arguments: tuple[Any, ...],
        is_cached: Callable[[], bool],
        compiled: Callable[[], Any],
    ) -> Any:
        """Interpret one call. If that is overtaken or fails, compiled code does it afresh."""
        counted_until = time.perf_counter()

        def count_time() -> None:
            nonlocal counted_until
            before, counted_until = counted_until, time.perf_counter()
            Standby._interpreted_seconds += counted_until - before
            if Standby._interpreted_seconds > _PATIENCE_SECONDS and not self._submitted:
                self._submitted = True
                compiler.submit(self._jobs)

        def poll() -> None:
            count_time()
            _watcher.get()()
            if is_cached() or not self.pending:
                raise _Overtaken

        call = Call(poll)
        with work_clock.stopped():
            try:
                result = interpret(function, arguments, call)
            except _Overtaken:
                call.undo()
            except Exception:  # such as a division by zero, which compiled code allows
                call.undo()
                wait_for(self._jobs)
            except BaseException:
                call.undo()
                raise
            else:
                count_time()
                return result
        return compiled()(*arguments)
