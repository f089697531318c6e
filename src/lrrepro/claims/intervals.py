"""90% intervals. Each widens as trials get fewer, and is unbounded below three."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy.special import ndtri, stdtrit

from lrrepro.claims.estimate import Estimate
from lrrepro.linalg.arrays import Array

_UPPER_QUANTILE = 0.95
_FEWEST_TRIALS = 3
_RESAMPLES = 400


def _student(value: float, error: float, trials: int) -> Estimate:
    if trials < _FEWEST_TRIALS or not math.isfinite(error):
        return Estimate.unknown(value, trials)
    margin = float(stdtrit(trials - 1, _UPPER_QUANTILE)) * error
    return Estimate(value, value - margin, value + margin, trials)


def mean(values: Any) -> Estimate:
    sample = np.asarray(values, dtype=float)
    return _student(float(sample.mean()), float(sample.std()) / math.sqrt(max(len(sample) - 1, 1)), len(sample))


def bootstrap(groups: Sequence[Any], statistic: Callable[[list[Array]], Any], *, log: bool = False) -> Estimate:
    """A statistic of independent groups of trials. A row of a group is one trial, so columns stay paired.

    Percentile intervals are too narrow for small samples. This is Student's interval around the bootstrap's
    standard error, with the degrees of freedom of the smallest group. `log` suits a positive ratio.
    """
    samples = [np.asarray(group, dtype=float) for group in groups]
    trials, rng = min(map(len, samples)), np.random.default_rng(0)
    resamples = ([s[rng.integers(len(s), size=len(s))] for s in samples] for _ in range(_RESAMPLES))
    with np.errstate(divide="ignore", invalid="ignore"):
        values = np.array([statistic(samples), *map(statistic, resamples)], dtype=float)
        values = np.log(values) if log else values
        error = float(values[1:].std()) * math.sqrt(trials / max(trials - 1, 1))
    estimate = _student(float(values[0]), error, trials)
    return estimate.mapped(np.exp) if log else estimate


def positive_mean(values: Any) -> Estimate:
    """The mean of a positive, skewed quantity such as an error, with an interval that stays above zero."""
    return bootstrap([values], lambda samples: samples[0].mean(), log=True)


def median(values: Any) -> Estimate:
    return bootstrap([values], lambda samples: np.median(samples[0]), log=True)


def ratio_of_means(pairs: Any) -> Estimate:
    return bootstrap([pairs], lambda samples: samples[0][:, 0].sum() / samples[0][:, 1].sum(), log=True)


def ratio_to_curve(groups: Sequence[Any], published: Any, average: Callable[[Array], Any] = np.mean) -> Estimate:
    """The geometric mean over a curve's points of our average over the published value."""
    return bootstrap(
        groups,
        lambda samples: np.exp(np.mean(np.log(np.array([*map(average, samples)]) / published))),
        log=True,
    )


def exponent(x: Any, groups: Sequence[Any]) -> Estimate:
    """The b of the power law mean = a · x^b."""
    return bootstrap(groups, lambda samples: np.polyfit(np.log(x), np.log([s.mean() for s in samples]), 1)[0])


def spread(groups: Sequence[Any]) -> Estimate:
    """The greatest mean over the least."""
    return bootstrap(groups, lambda samples: np.exp(np.ptp(np.log([s.mean() for s in samples]))), log=True)


def rate(successes: Any) -> Estimate:
    """Wilson's interval."""
    outcomes = np.asarray(successes, dtype=bool)
    n, share, z = len(outcomes), float(outcomes.mean()), float(ndtri(_UPPER_QUANTILE))
    centre = (share + z**2 / (2 * n)) / (1 + z**2 / n)
    margin = z * math.sqrt(share * (1 - share) / n + z**2 / (4 * n**2)) / (1 + z**2 / n)
    return Estimate(share, min(max(centre - margin, 0.0), share), max(min(centre + margin, 1.0), share), n)


def crossing(x: Sequence[float], rising: Sequence[Estimate], level: float) -> Estimate:
    """Where a rising curve first reaches `level`, between where its upper and its lower band do."""

    def first(y: list[float], if_at_start: float, if_never: float) -> float:
        reached = [i for i, value in enumerate(y) if value >= level]
        if not reached or reached[0] == 0:
            return if_at_start if reached else if_never
        i = reached[0]
        return float(np.interp(level, y[i - 1 : i + 1], x[i - 1 : i + 1]))

    value = first([point.value for point in rising], x[0], math.nan)
    low = first([point.high for point in rising], -math.inf, x[-1])
    high = first([point.low for point in rising], x[0], math.inf)
    nearest = len(x) - 1 if math.isnan(value) else int(np.abs(np.array(x) - value).argmin())
    return Estimate(value, low, high, rising[nearest].trials)
