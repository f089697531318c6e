"""A long shard says in its log how many trials it has computed, for `lrrepro run` to show."""

import re
import time
from collections.abc import Callable

_SECONDS_BETWEEN_LINES = 20.0
_WORDS = "Trials computed so far: "


class Heartbeat:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last_line_at = clock()

    def report(self, computed: int) -> None:
        if self._clock() - self._last_line_at >= _SECONDS_BETWEEN_LINES:
            print(f"{_WORDS}{computed}", flush=True)
            self._last_line_at = self._clock()


def trials_reported_in(log: str) -> int:
    return max(map(int, re.findall(rf"{_WORDS}(\d+)", log)), default=0)
