"""Progress reports, time limits and executors for searches."""

import sys
from collections.abc import Callable
from contextlib import ContextDecorator
from contextvars import ContextVar
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, Any

from rmcore._arguments import named
from rmcore._checks import brief

if TYPE_CHECKING:
    from concurrent.futures import Executor

# About a year of one processor. A step is roughly a microsecond of CPython.
MAX_STEPS = 3 * 10**13
_REPORT_EVERY = 0.2
_SECONDS_TO_READ = 1.0  # under any limit, so that a limit of 0 still gives what is known at once


def checked_seconds(time_limit: float | None) -> float:
    """Return a time limit in seconds, which is infinite for None."""
    if time_limit is None:
        return inf
    if not time_limit >= 0:
        raise ValueError(f"{named('time_limit')} = {brief(time_limit)} is not a number of seconds")
    return float(time_limit)


class _NotebookLine:
    """Progress on one line of a Jupyter cell, where nobody asked for another display."""

    _width = 0

    def __call__(self, line: str) -> None:
        if line or self._width:
            print(f"\r{line.ljust(self._width)}", end="" if line else "\r", flush=True)
        self._width = len(line)


class Watcher:
    """What a `watch` block asks of the searches inside it."""

    def __init__(
        self,
        time_limit: float | None = None,
        progress: Callable[[str], object] | None = None,
        executor: "Executor | None" = None,
    ) -> None:
        self.deadline = inf if time_limit is None else now() + checked_seconds(time_limit)
        self.executor = executor
        self._notebook = None if progress or "ipykernel" not in sys.modules else _NotebookLine()
        self._progress = progress = progress or self._notebook
        self._next_report = now() + _REPORT_EVERY if progress else inf

    def rest(self) -> None:
        """Note that a search has stopped, so that its progress no longer shows."""
        if self._notebook:
            self._notebook("")

    def report(self, line: Callable[[], str]) -> None:
        if self._progress and now() >= self._next_report:
            self._next_report = now() + _REPORT_EVERY
            self._progress(line())


_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)
_headline: ContextVar[Callable[[], str] | None] = ContextVar("headline", default=None)
_is_without_work = ContextVar("without work", default=False)
_set_up_deadline = ContextVar("set-up deadline", default=inf)


class _Setting(ContextDecorator):
    """Sets a variable for a block. Unlike a generator, it undoes that if Ctrl-C comes on entry."""

    def __init__(self, variable: ContextVar[Any], value: Callable[[], object]) -> None:
        self._variable, self._value = variable, value

    def _recreate_cm(self) -> "_Setting":
        """Give each call of a decorated function its own."""
        return _Setting(self._variable, self._value)

    def __enter__(self) -> None:
        self._before = self._variable.get()
        try:
            self._variable.set(self._value())
        except BaseException:
            self._variable.set(self._before)
            raise

    def __exit__(self, *_: object) -> None:
        self._variable.set(self._before)


def now() -> float:
    """Return the clock that every time limit goes by."""
    return monotonic()


def watcher() -> Watcher:
    """Return the innermost `watch` block's watcher, or one that asks for nothing."""
    return _watcher.get() or Watcher()


def without_work(is_so: bool = True) -> _Setting:
    """Leave every bound as it is during a block, so that all that is read there agrees."""
    return _Setting(_is_without_work, lambda: is_so)


def may_work() -> bool:
    """Say whether this is outside every such block."""
    return not _is_without_work.get()


def headed_by(state: Callable[[], str]) -> _Setting:
    """Let progress speak of the user's question, in place of the pair that stands for it."""
    return _Setting(_headline, lambda: state)


def headline() -> str:
    """Return what `headed_by` says of the question in hand, if anything."""
    return state() if (state := _headline.get()) else ""


class SetUpTimeoutError(TimeoutError):
    """The time ran out in a row reduction, which a later call goes on with."""


def set_up_until(deadline: float) -> _Setting:
    """Let `check_time` stop the row reductions of a block at this time."""
    return _Setting(_set_up_deadline, lambda: deadline)


def reading_until(deadline: float) -> _Setting:
    """Let `check_time` stop the reading of a circuit at this time, though not at once."""
    return _Setting(
        _set_up_deadline,
        lambda: min(_set_up_deadline.get(), max(deadline, now() + _SECONDS_TO_READ)),
    )


def set_up_for_at_least(seconds: float) -> _Setting:
    """Put off that time, for a block whose work would be lost if it were stopped."""
    return _Setting(_set_up_deadline, lambda: max(_set_up_deadline.get(), now() + seconds))


def check_time() -> None:
    """Stop a row reduction, or the reading of a circuit, whose time is up."""
    if (deadline := _set_up_deadline.get()) < inf and now() >= deadline:
        raise SetUpTimeoutError("the time limit ran out while the input was being read and reduced")


def watch(
    time_limit: float | None = None,
    progress: Callable[[str], object] | None = None,
    executor: "Executor | None" = None,
) -> _Setting:
    """Limit, follow and spread out the searches inside a `with` block.

    What was found before the time ran out stays known to its code or pair, and a later call goes
    on from there.

    Args:
        time_limit: Seconds for the whole block. A search for an exact answer that is still running
            then raises `TimeoutError`, whose message gives the bounds that it reached. With 0,
            only what is known at once is given.
        progress: Called a few times a second with one line for people: the bounds so far and the
            work in hand. In Jupyter, that line shows by itself.
        executor: Any `concurrent.futures.Executor`, to run the pieces of long searches. It is left
            open. If it keeps losing them, `ChildProcessError` is raised.

    Examples:
        >>> from rmcore import LinearCode
        >>> with watch(time_limit=60):
        ...     LinearCode(2, [[1, 1, 1, 0], [0, 1, 1, 1]]).hierarchy()
        [2, 4]
    """
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures.Executor, not {brief(executor)}")
    return _Setting(_watcher, lambda: Watcher(time_limit, progress, executor))


def rough(steps: float) -> str:
    """Return a number of steps as a power of ten, in words."""
    return f"about 10^{len(str(3 * int(min(steps, 1e300)))) - 1} steps"


class Task:
    """One count that has no answer until it ends. `state` says in words what is missing."""

    def __init__(self, state: str) -> None:
        self._watcher, self._state = watcher(), state
        self._steps = 0.0
        self.done = 0.0

    def begin(self, steps: float) -> None:
        """Note the estimated work, and refuse what no one could wait for."""
        self._steps = steps
        if steps > MAX_STEPS and self._watcher.deadline == inf:
            raise ValueError(f"the search would take {rough(steps)}, which is out of reach")

    def tick(self) -> None:
        if now() >= self._watcher.deadline:
            raise TimeoutError(f"the time limit ran out before an exact answer. {self._state}")
        self._watcher.report(self._line)

    def _line(self) -> str:
        return f"{self._state}; {f'{self.done:.0%} of ' if self.done else ''}{rough(self._steps)}"
