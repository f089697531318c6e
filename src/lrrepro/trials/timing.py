"""Call a solver and take its CPU time, without that of compiling and of our own callback."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from numba.core import event

T = TypeVar("T")


class _Stopwatch(event.Listener):
    """It stands still between `on_start` and `on_end`, which Numba calls around compiling or loading a kernel."""

    def __init__(self) -> None:
        self._start = time.process_time()
        self._paused_at = 0.0
        self._pauses = 0

    @property
    def seconds(self) -> float:
        return (self._paused_at if self._pauses else time.process_time()) - self._start

    def on_start(self, _: Any = None) -> None:
        if not self._pauses:
            self._paused_at = time.process_time()
        self._pauses += 1

    def on_end(self, _: Any = None) -> None:
        self._pauses -= 1
        if not self._pauses:
            self._start += time.process_time() - self._paused_at


_running: list[_Stopwatch] = []
_collections: list[list[Any]] = []


def timed(solve: Callable[[], T]) -> tuple[T, float]:
    """Return a solver's answer and its CPU seconds."""
    _running.append(stopwatch := _Stopwatch())
    try:
        with event.install_listener("numba:compiler_lock", stopwatch):
            answer = solve()
        seconds = stopwatch.seconds
    finally:
        _running.pop()
    for answers in _collections:
        answers.append(answer)
    return answer, seconds


@contextmanager
def paused() -> Iterator[float]:
    """Stop the clock of the solver that is being timed, and yield its seconds so far."""
    stopwatch = _running[-1]
    stopwatch.on_start()
    try:
        yield stopwatch.seconds
    finally:
        stopwatch.on_end()


@contextmanager
def collected_answers() -> Iterator[list[Any]]:
    """A trial keeps only scores. To replay it, this collects the answers of the solvers that it times."""
    _collections.append([])
    try:
        yield _collections[-1]
    finally:
        _collections.pop()
