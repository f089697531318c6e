"""A long shard says in its log how many trials it has computed, for `lrrepro run` to show."""

import re
import time
from collections.abc import Callable

_SECONDS_BETWEEN_LINES = 20.0
_WORDS = "Trials computed so far: "


class Tally:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._said_at = clock, clock()

    def note(self, computed: int) -> None:
        if self._clock() - self._said_at >= _SECONDS_BETWEEN_LINES:
            print(f"{_WORDS}{computed}", flush=True)
            self._said_at = self._clock()


def tally_in(log: str) -> int:
    return max(map(int, re.findall(rf"{_WORDS}(\d+)", log)), default=0)
