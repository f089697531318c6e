"""When two computations of a trial have given the same numbers."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lrrepro.replication.trials.record_file import is_time

_EFFORT = "iterations", "stop"  # Rounding can move the step at which a solver stops, without moving its answer.
# Rounding builds up in a run that converges slowly or never, so other versions or processors end it elsewhere.
_UNCONVERGED = "MAX_ITER", "DIVERGED", "RANK_LIMIT"
_MANY_STEPS = 200
_WITHIN_A_FACTOR_OF_TWO = 0.5
_LONGEST_SHOWN = 70


@dataclass(frozen=True)
class Closeness:
    """Two numbers agree if they differ by at most `relative` times the larger, plus `absolute`."""

    relative: float
    absolute: float

    def agree(self, stored: Any, fresh: Any) -> bool:
        if isinstance(stored, list) and isinstance(fresh, list):
            return len(stored) == len(fresh) and all(map(self.agree, stored, fresh))
        if isinstance(stored, int | float) and isinstance(fresh, int | float):
            is_finite = abs(stored) < math.inf  # An infinite number would bring an infinite tolerance.
            return is_finite and abs(stored - fresh) <= self.relative * max(abs(stored), abs(fresh)) + self.absolute
        return bool(stored == fresh)


def disagreements(stored: Mapping[str, Any], fresh: Mapping[str, Any], tolerance: Closeness) -> Iterator[str]:
    if _is_slow(fresh):
        tolerance = Closeness(max(tolerance.relative, _WITHIN_A_FACTOR_OF_TWO), tolerance.absolute)
    for name, value in stored.items():
        if not is_compared(name, fresh):
            continue
        if name not in fresh:
            yield f"{name} is no longer computed"
        elif not tolerance.agree(value, fresh[name]):
            yield f"{name} was {_shown(value)} and is now {_shown(fresh[name])}"


def is_compared(metric: str, fresh: Mapping[str, Any]) -> bool:
    return not (is_time(metric) or metric in _EFFORT or (metric == "rank" and _is_slow(fresh)))


def _is_slow(fresh: Mapping[str, Any]) -> bool:
    """The fresh run decides, since a forger cannot choose its numbers."""
    return fresh.get("stop") in _UNCONVERGED or fresh.get("iterations", 0) > _MANY_STEPS


def _shown(value: Any) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]} ..."
