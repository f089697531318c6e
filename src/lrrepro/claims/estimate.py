"""A reproduced value with its interval, and ways to combine such values."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True)
class Estimate:
    """`trials` counts those behind the least-sampled point. `remark` is computed evidence for the note."""

    value: float
    low: float
    high: float
    trials: int
    remark: str = ""

    @classmethod
    def exact(cls, value: float, trials: int) -> "Estimate":
        return cls(value, value, value, trials)

    @classmethod
    def unknown(cls, value: float = math.nan, trials: int = 0) -> "Estimate":
        return cls(value, -math.inf, math.inf, trials)

    def noting(self, remark: str) -> "Estimate":
        return replace(self, remark=f"{self.remark} {remark}".strip())

    def mapped(self, monotone: Callable[[float], float]) -> "Estimate":
        with np.errstate(divide="ignore", invalid="ignore"):
            value, *ends = (float(monotone(np.float64(x))) for x in (self.value, self.low, self.high))
        return replace(self, value=value, low=min(ends), high=max(ends))

    def minus(self, other: "Estimate") -> "Estimate":
        """Interval arithmetic, for brackets and other intervals that are not those of a normal variable."""
        trials = min(self.trials, other.trials)
        return Estimate(self.value - other.value, self.low - other.high, self.high - other.low, trials)

    def over(self, other: "Estimate") -> "Estimate":
        """The ratio of two quantities that cannot be negative."""

        def ratio(a: float, b: float) -> float:
            return a / b if b > 0 else math.inf

        low = ratio(max(self.low, 0), other.high) if other.high > 0 else 0.0
        return Estimate(
            ratio(self.value, other.value), low, ratio(self.high, other.low), min(self.trials, other.trials)
        )

    def unless_partial(self, complete: bool, *, could_fall: bool = True, could_rise: bool = True) -> "Estimate":
        """Open the interval on each side to which the missing points or trials could move the value."""
        if complete:
            return self
        low, high = -math.inf if could_fall else self.low, math.inf if could_rise else self.high
        return replace(self, low=low, high=high).noting("This scale leaves out points or trials that it needs.")


def _combine(estimates: Iterable[Estimate], pick: Callable[[list[float]], float]) -> Estimate:
    parts = list(estimates)
    if not parts:
        return Estimate.unknown()
    value, low, high = (float(pick([getattr(part, name) for part in parts])) for name in ("value", "low", "high"))
    return Estimate(value, low, high, min(part.trials for part in parts))


def smallest(estimates: Iterable[Estimate]) -> Estimate:
    """For a claim about every point: it passes a lower limit only if each point's interval does."""
    return _combine(estimates, min)


def largest(estimates: Iterable[Estimate]) -> Estimate:
    return _combine(estimates, max)


def middle(estimates: Iterable[Estimate]) -> Estimate:
    return _combine(estimates, lambda values: float(np.median(values)))
