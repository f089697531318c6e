"""When two computations of a trial have given the same numbers."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from lrrepro.trials.record_file import is_time

Metrics = Mapping[str, Any]

_EFFORT = "iterations", "stop"
MEMORY = "megabytes"
_SHARE_OF_MEMORY = 0.05  # The peak depends a little on what the process has done before.
_ROOM_FOR_ROUNDING = 4  # times the most that a nudge has moved the number
_LONGEST_SHOWN = 70


@dataclass(frozen=True)
class Closeness:
    """Two numbers agree if they differ by at most `relative` times the larger, plus `absolute`."""

    relative: float
    absolute: float
    compares_effort: bool = False

    def compares(self, metric: str) -> bool:
        return not is_time(metric) and (self.compares_effort or metric not in _EFFORT)

    def differences(self, kept: Metrics, fresh: Metrics, nudged: Sequence[Metrics] = ()) -> Iterator[str]:
        """Say which numbers disagree. The `nudged` runs of the same trial show how far rounding can move each."""
        for name in filter(self.compares, kept):
            limits = replace(self, relative=max(self.relative, _SHARE_OF_MEMORY)) if name == MEMORY else self
            if name not in fresh:
                yield f"{name} is no longer computed"
            elif not limits.agree(kept[name], fresh[name], [run.get(name) for run in nudged]):
                yield f"{name} was {_shown(kept[name])} and is now {_shown(fresh[name])}"

    def agree(self, kept: Any, fresh: Any, nudged: Sequence[Any] = ()) -> bool:
        values = kept, fresh, *nudged
        if all(isinstance(value, list) for value in values):
            columns = [map(len, values), *zip(*values, strict=False)]
            return all(self.agree(first, second, others) for first, second, *others in columns)
        if all(map(is_number, values)):
            rounding = _ROOM_FOR_ROUNDING * max((abs(other - fresh) for other in nudged), default=0)
            return abs(kept - fresh) <= self.relative * max(abs(kept), abs(fresh)) + self.absolute + rounding
        is_unsteady = not all(self.agree(other, fresh) for other in nudged)
        return bool(kept == fresh) or is_unsteady


# One trial alone is held to the rough limits. The close ones need many trials, since a sound one can miss them.
ROUGH = Closeness(relative=1e-2, absolute=2e-5)
CLOSE = Closeness(relative=1e-4, absolute=1e-9, compares_effort=True)


def is_number(value: Any) -> bool:
    """An infinite one would bring an infinite tolerance."""
    return isinstance(value, int | float) and abs(value) < math.inf


def _shown(value: Any) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]} ..."
