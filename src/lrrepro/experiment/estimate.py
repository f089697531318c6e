"""A reproduced value with its interval, and ways to combine and to print such values."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

TAIL = 0.05  # of the chance that an interval leaves out on each side
# Another processor may round the analysis of the same trials differently.
_ROUNDING = 1e-6
_NEAR_ZERO = 1e-14
_SHARE_OF_INTERVAL = 1e-3
_SMALLEST_PLAIN = 1e-4  # A smaller number is written with an exponent.
_LARGEST_ROUNDED = 100  # From here on, a zero in the third place would pass for a digit.


@dataclass(frozen=True)
class Estimate:
    """A value with its 90% interval.

    `trials` counts those behind the least-sampled point. `remark` is computed evidence for the note.
    """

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

    @property
    def is_bounded(self) -> bool:
        return math.isfinite(self.high - self.low)

    def __str__(self) -> str:
        return f"{self.value:.6g} in [{self.low:.6g}, {self.high:.6g}] from {self.trials} trials"

    def is_same_as(self, other: "Estimate") -> bool:
        margin = _SHARE_OF_INTERVAL * abs(self.high - self.low) if self.is_bounded else 0.0
        ours, theirs = ([part.value, part.low, part.high] for part in (self, other))
        return self.trials == other.trials and np.allclose(ours, theirs, _ROUNDING, margin + _NEAR_ZERO, equal_nan=True)

    def noting(self, remark: str) -> "Estimate":
        return replace(self, remark=f"{self.remark} {remark}".strip())

    def mapped(self, monotone: Callable[[float], float]) -> "Estimate":
        with np.errstate(divide="ignore", invalid="ignore"):
            value, *ends = (float(monotone(np.float64(x))) for x in (self.value, self.low, self.high))
        return replace(self, value=value, low=min(ends), high=max(ends))

    def corrected_for(self, count: int) -> "Estimate":
        """Apply Bonferroni's correction, so that `count` such intervals hold at once."""
        if not math.isfinite(self.value):
            return self
        factor = ndtri(TAIL / count) / ndtri(TAIL)
        low, high = (self.value + factor * (end - self.value) for end in (self.low, self.high))
        return replace(self, low=low, high=high)

    def minus(self, other: "Estimate") -> "Estimate":
        """Subtract an independent estimate. The margins add in squares, each on its side (Zou and Donner, 2008)."""
        value = self.value - other.value
        below = math.hypot(self.value - self.low, other.high - other.value)
        above = math.hypot(self.high - self.value, other.value - other.low)
        trials = min(self.trials, other.trials)
        if math.isnan(value):
            return Estimate.unknown(value, trials)
        return Estimate(value, value - below, value + above, trials)

    def over(self, other: "Estimate") -> "Estimate":
        """The ratio of two independent, positive quantities."""
        return self.logarithm().minus(other.logarithm()).mapped(np.exp)

    def logarithm(self) -> "Estimate":
        """Take the logarithm of a positive quantity, whose interval may still reach below zero."""
        return replace(self, low=max(self.low, 0.0)).mapped(np.log)

    def unless_partial(self, complete: bool, *, could_fall: bool = True, could_rise: bool = True) -> "Estimate":
        """Open the interval on each side to which the missing points or trials could move the value."""
        if complete:
            return self
        low = -math.inf if could_fall else self.low
        high = math.inf if could_rise else self.high
        return replace(self, low=low, high=high).noting("This scale leaves out points or trials that it needs.")


def geometric_mean(estimates: Iterable[Estimate]) -> Estimate:
    """Average independent, positive quantities. Their margins add in squares, as for a ratio."""
    logs = [estimate.logarithm() for estimate in estimates]
    value = sum(part.value for part in logs)
    below = math.hypot(*(part.value - part.low for part in logs))
    above = math.hypot(*(part.high - part.value for part in logs))
    total = Estimate(value, value - below, value + above, min(part.trials for part in logs))
    return total.mapped(lambda log: np.exp(log / len(logs)))


def smallest(estimates: Iterable[Estimate]) -> Estimate:
    """Return the least, for a claim about every point. It passes a lower limit only if each point's interval does.

    The least of several close values is likely to be low by chance, so their upper ends get Bonferroni's correction.
    """
    parts = list(estimates)
    if not parts:
        return Estimate.unknown()
    value, low, high = (float(np.min([getattr(part, name) for part in parts])) for name in ("value", "low", "high"))
    rivals = max(sum(part.low <= high for part in parts), 1)
    high = float(np.min([part.corrected_for(rivals).high for part in parts]))
    return Estimate(value, low, high, min(part.trials for part in parts))


def largest(estimates: Iterable[Estimate]) -> Estimate:
    return smallest(estimate.mapped(np.negative) for estimate in estimates).mapped(np.negative)


def format_interval(low: float, high: float) -> str:
    if math.isfinite(low) and math.isfinite(high):
        return f"{format_number(low)} to {format_number(high)}"
    if math.isfinite(low):
        return f"at least {format_number(low)}"
    return f"at most {format_number(high)}" if math.isfinite(high) else "no interval"


def format_estimate(value: float, low: float, high: float) -> str:
    """Give two digits if the interval reaches further than the second one's unit, and otherwise three."""
    if not (_SMALLEST_PLAIN <= abs(value) < _LARGEST_ROUNDED and math.isfinite(high - low)):
        return format_number(value)
    decimals = 1 - math.floor(math.log10(abs(value)))
    is_rough = (high - low) / 2 >= 10.0**-decimals
    return f"{value:.{decimals}f}".replace("-", "−") if is_rough else format_number(value)


def format_number(value: float) -> str:
    if math.isnan(value):
        return "–"
    size = abs(value)
    if math.isinf(size):
        text = "∞"
    elif 1000 <= size < 1e6:  # These read better without an exponent.
        text = f"{size:.0f}"
    elif 0.98 < size < 1:  # Three digits would round such a value to its limit.
        text = f"{size:.4g}"
    else:
        text = f"{size:.3g}"
    return f"−{text}" if value < 0 else text
