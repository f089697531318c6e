"""Follow a solver's error from step to step."""

import math
from collections.abc import Callable
from typing import Any

from lrrepro.trials.timing import paused

_SPACING = 1.07  # the least ratio of two steps that are both noted, so that a long run stays small


class StepLog:
    """The `callback` for a solver that runs under `timed`. Scoring an estimate with `error_of` costs it no time."""

    def __init__(self, error_of: Callable[[Any], float]) -> None:
        self._error_of = error_of
        self._noted: list[tuple[int, float, float]] = []
        self._calls = 0
        self._due = 1
        self._last_step = 0

    def __call__(self, step: int, estimate: Any) -> None:
        self._calls += 1
        self._last_step = int(step)
        if self._calls == self._due:
            self._due = math.ceil(_SPACING * self._calls)
            with paused() as seconds:
                self._noted.append((self._last_step, self._error_of(estimate), seconds))

    def metrics(self, error: float, seconds: float) -> dict[str, list[float]]:
        """The lists end with the `error` and the `seconds` of the answer. They are empty if no step was reported."""
        earlier = [noted for noted in self._noted if noted[0] < self._last_step]
        noted = [*earlier, (self._last_step, error, seconds)] if self._calls else []
        return {name: [one[i] for one in noted] for i, name in enumerate(["steps", "step_errors", "step_seconds"])}
