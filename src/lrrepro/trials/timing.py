"""The CPU time of a solver."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

from numba.core import event

T = TypeVar("T")


class _CompilerClock(event.Listener):
    def __init__(self) -> None:
        self.seconds, self._depth = 0.0, 0

    def on_start(self, _: Any) -> None:
        self.seconds -= 0.0 if self._depth else time.process_time()
        self._depth += 1

    def on_end(self, _: Any) -> None:
        self._depth -= 1
        self.seconds += 0.0 if self._depth else time.process_time()


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """Numba compiles or loads a kernel at its first call, which is left out of the time."""
    with event.install_listener("numba:compiler_lock", _CompilerClock()) as compiler:
        start = time.process_time()
        result = work()
        return result, time.process_time() - start - compiler.seconds
