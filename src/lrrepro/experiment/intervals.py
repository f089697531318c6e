"""90% intervals. Each widens as trials get fewer, and is unbounded below three."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import isotonic_regression
from scipy.special import bdtr, ndtri, stdtrit

from lrrepro.experiment.estimate import TAIL, Estimate
from lrrepro.linalg.arrays import Array

_UPPER_QUANTILE = 1 - TAIL
_FEWEST_TRIALS = 3
_RESAMPLES = 400
_POSTERIOR_DRAWS = 800
_PIECES = 1000  # into which a curve is cut to measure a length along it


def _student(value: float, error: float, trials: int) -> Estimate:
    if trials < _FEWEST_TRIALS or not math.isfinite(error):
        return Estimate.unknown(value, trials)
    margin = float(stdtrit(trials - 1, _UPPER_QUANTILE)) * error
    return Estimate(value, value - margin, value + margin, trials)


def mean(values: Any) -> Estimate:
    sample = np.asarray(values, dtype=float)
    return _student(float(sample.mean()), float(sample.std()) / math.sqrt(max(len(sample) - 1, 1)), len(sample))


def bootstrap(
    groups: Sequence[Any], statistic: Callable[[list[Array]], Any], *, log: bool = False, stacked: bool = False
) -> Estimate:
    """A statistic of independent groups of trials. A row of a group is one trial, so columns stay paired.

    Percentile intervals are too narrow for small samples. This is Student's interval around the bootstrap's
    standard error, with the degrees of freedom of the smallest group. `log` suits a positive ratio. A `stacked`
    statistic takes all resamples at once, along a first axis.
    """
    samples = [np.asarray(group, dtype=float) for group in groups]
    lengths = list(map(len, samples))
    trials = min(lengths)
    drawn = np.random.default_rng(0).integers(np.repeat(lengths, lengths), size=(_RESAMPLES, sum(lengths)))
    picks = np.split(drawn, np.cumsum(lengths)[:-1], axis=1)
    # Each stack holds the sample itself, and then its resamples.
    stacks = [np.concatenate([sample[None], sample[pick]]) for sample, pick in zip(samples, picks, strict=True)]
    with np.errstate(divide="ignore", invalid="ignore"):
        if stacked:
            values = np.array(statistic(stacks), float)
        else:
            values = np.array([statistic(list(resample)) for resample in zip(*stacks, strict=True)], float)
        values = np.log(values) if log else values
        error = float(values[1:].std()) * math.sqrt(trials / max(trials - 1, 1))
    estimate = _student(float(values[0]), error, trials)
    return estimate.mapped(np.exp) if log else estimate


def positive_mean(values: Any) -> Estimate:
    """The mean of a positive, skewed quantity such as an error, with an interval that stays above zero."""
    return bootstrap([values], lambda samples: samples[0].mean(axis=1), log=True, stacked=True)


def median(values: Any) -> Estimate:
    """Estimate the median. Its interval ends at two of the values, since errors often cluster. That takes five."""
    return quantile_by_order(values, 0.5)


def quantile_by_order(values: Any, level: float) -> Estimate:
    """Estimate a quantile from the sorted values. A side is unbounded if too few can be expected beyond it."""
    sample = np.sort(np.asarray(values, dtype=float))
    size = len(sample)
    ends = np.concatenate([[-math.inf], sample, [math.inf]])
    from_below, from_above = (int(np.sum(bdtr(np.arange(size), size, share) <= TAIL)) for share in (level, 1 - level))
    return Estimate(float(np.quantile(sample, level)), ends[from_below], ends[-1 - from_above], size)


def of_draws(draws: Any, trials: int) -> Estimate:
    """Sum up the draws of a posterior, which may be infinite."""
    low, value, high = np.quantile(draws, [TAIL, 0.5, _UPPER_QUANTILE], method="inverted_cdf")
    return Estimate(float(value), float(low), float(high), trials)


def ratio_of_means(pairs: Any) -> Estimate:
    return bootstrap([pairs], lambda samples: np.divide(*samples[0].sum(axis=1).T), log=True, stacked=True)


def ratio_to_curve(groups: Sequence[Any], published: Any) -> Estimate:
    """The geometric mean over a curve's points of our mean over the published value."""
    return bootstrap(
        groups,
        lambda stacks: np.exp(np.log(_means(stacks).T / published).mean(axis=1)),
        log=True,
        stacked=True,
    )


def slope(x: Any, groups: Sequence[Any]) -> Estimate:
    """Estimate the slope of the regression line through the groups' means."""
    return bootstrap(groups, lambda samples: _slope(x, _means(samples)), stacked=True)


def _means(stacks: list[Array]) -> Array:
    return np.array([stack.mean(axis=1) for stack in stacks])


def _slope(x: Any, y: Array) -> Array:
    centred = np.asarray(x, dtype=float) - np.mean(x)
    return centred @ y / (centred @ centred)


def exponent(x: Any, groups: Sequence[Any]) -> Estimate:
    """The b of the power law mean = a · x^b."""
    return bootstrap(groups, lambda samples: _slope(np.log(x), np.log(_means(samples))), stacked=True)


def spread(groups: Sequence[Any]) -> Estimate:
    """The greatest mean over the least."""
    return bootstrap(groups, lambda samples: np.exp(np.ptp(np.log(_means(samples)), axis=0)), log=True, stacked=True)


def rate(successes: Any) -> Estimate:
    """Wilson's interval."""
    outcomes = np.asarray(successes, dtype=bool)
    n = len(outcomes)
    share = float(outcomes.mean())
    z = float(ndtri(_UPPER_QUANTILE))
    centre = (share + z**2 / (2 * n)) / (1 + z**2 / n)
    margin = z * math.sqrt(share * (1 - share) / n + z**2 / (4 * n**2)) / (1 + z**2 / n)
    low = min(max(centre - margin, 0.0), share)
    high = max(min(centre + margin, 1.0), share)
    return Estimate(share, low, high, n)


def share_won(first_succeeds: Any, second_succeeds: Any) -> Estimate:
    """The sign test for two methods on the same problems: of those that just one solves, the first one's share."""
    first = np.asarray(first_succeeds, dtype=bool)
    decided = first != np.asarray(second_succeeds, dtype=bool)
    if not decided.any():
        return Estimate(math.nan, 0.0, 1.0, len(first))
    return replace(rate(first[decided]), trials=len(first))


def first_within(x: Sequence[float], means: Sequence[Estimate], low: float, high: float) -> Estimate:
    """The first x whose mean lies between two limits, with each mean drawn from its own t distribution."""
    values, margins, trials = np.array([(mean.value, mean.high - mean.value, mean.trials) for mean in means]).T

    def first(drawn: Array) -> float:
        return min((at for at, value in zip(x, drawn, strict=True) if low <= value <= high), default=math.inf)

    value = first(values) if math.isfinite(first(values)) else math.nan
    if trials.min() < _FEWEST_TRIALS:
        return Estimate.unknown(value, int(trials.min()))
    errors = np.random.default_rng(0).standard_t(trials - 1, (_POSTERIOR_DRAWS, len(x)))
    drawn = of_draws([first(row) for row in values + errors * margins / stdtrit(trials - 1, _UPPER_QUANTILE)], 0)
    earliest = min(drawn.low, first(values), max(x))
    latest = max(drawn.high, first(values))
    return Estimate(value, earliest, latest, int(trials.min()))


def share_within(x: Sequence[float], points: Sequence[Estimate], low: float, high: float = math.inf) -> Estimate:
    """The share of the range of x over which a curve lies strictly between two limits, with its points joined by lines.

    The interval runs from the share where the curve's band lies wholly inside to the share where it reaches inside.
    Any point near a limit can spoil that, so the band gets Bonferroni's correction for their number.
    """
    trials = min(point.trials for point in points)
    if not all(math.isfinite(point.high - point.low) for point in points):
        return Estimate.unknown(trials=trials)

    def band(count: int) -> list[Estimate]:
        return [point.corrected_for(count) for point in points]

    near = sum(point.low <= low <= point.high or point.low <= high <= point.high for point in band(len(points)))
    values, lows, highs = np.array([(point.value, point.low, point.high) for point in band(max(near, 1))]).T
    along = min(x) + (max(x) - min(x)) * (np.arange(_PIECES) + 0.5) / _PIECES
    order = np.argsort(x)

    def share(above_low: Array, below_high: Array) -> float:
        first, second = (np.interp(along, np.array(x)[order], y[order]) for y in (above_low, below_high))
        return float(np.mean((first > low) & (second < high)))

    return Estimate(share(values, values), share(lows, highs), share(highs, lows), trials)


def crossing(x: Sequence[float], rates: Sequence[Estimate], level: float) -> Estimate:
    """Where a rising curve of rates first reaches `level`, interpolated between its points.

    Each rate is drawn from its posterior under Jeffreys's prior, and each drawn curve is made monotone.
    """
    trials = np.array([point.trials for point in rates])
    successes = trials * np.array([point.value for point in rates])

    shares = np.random.default_rng(0).beta(successes + 0.5, trials - successes + 0.5, (_POSTERIOR_DRAWS, len(x)))
    curves = _made_monotone(np.vstack([successes / trials, shares]), trials)
    value, *draws = _first_reaching(level, np.array(x, float), curves).tolist()
    drawn = of_draws(draws, 0)
    nearest = int(np.abs(np.array(x) - np.clip(value, x[0], x[-1])).argmin())
    low = min(drawn.low, value, x[-1])
    high = max(drawn.high, value, x[0])
    return Estimate(value if math.isfinite(value) else math.nan, low, high, int(trials[nearest]))


def _made_monotone(shares: Array, weights: Array) -> Array:
    """Fit each row. Once each lies above the one before it, a single regression fits them all."""
    lifts = 2.0 * np.arange(len(shares))[:, None]
    fit = isotonic_regression((shares + lifts).ravel(), weights=np.tile(weights, len(shares))).x
    return fit.reshape(shares.shape) - lifts


def _first_reaching(level: float, x: Array, curves: Array) -> Array:
    """Find where each curve reaches the level. That is infinite if it starts above it, or ends below it."""
    points_below = (curves < level).sum(axis=1)
    places = np.where(points_below == 0, -math.inf, math.inf)
    rows = np.flatnonzero((points_below > 0) & (points_below < len(x)))
    after = points_below[rows]
    before = after - 1
    share_of_step = (level - curves[rows, before]) / (curves[rows, after] - curves[rows, before])
    places[rows] = x[before] + share_of_step * (x[after] - x[before])
    return places
