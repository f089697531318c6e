"""The ratio of one solver's figure to another's, over the points of a grid, with a 90% interval.

It is a geometric mean in which every point counts alike. The points are fixed, so only the trials at each of them add
to the interval. tests/replication/user_solvers/test_ratios.py shows that the intervals cover.
"""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from lrrepro.experiment.estimate import TAIL, Estimate
from lrrepro.linalg.arrays import Array
from lrrepro.trials.success_curve import SuccessCurve

_FEWEST_PAIRS = 3


def paired_ratio(log_ratios: Sequence[Array], failure_costs: float = 0.0, tail: float = TAIL) -> Estimate:
    """Take the logarithms of the ratios on single problems, in one array for each point.

    This is Student's interval with Satterthwaite's degrees of freedom. Rare failures would make that too narrow, so it
    allows for one more problem that lies as far off as the farthest. Where a trial either recovers the matrix or fails,
    a few trials may show no failure at all. The added problem is then one that only one of the two recovers, and
    `failure_costs` is the logarithm of the ratio there.
    """
    counts = np.array([len(point) for point in log_ratios])
    if not counts.sum():
        return Estimate.unknown()
    means = np.array([point.mean() for point in log_ratios])
    value = float(means.mean())
    pairs = int(counts.sum())
    if pairs < _FEWEST_PAIRS:
        return Estimate.unknown(math.exp(value), pairs)

    variances = [point.var(ddof=1) / len(point) for point in log_ratios if len(point) > 1]
    freedoms = list(counts[counts > 1] - 1)
    if len(alone := means[counts == 1]):
        # A single trial has no spread of its own. Its distance from the mean stands in, which errs on the wide side.
        variances.append(np.sum((alone - value) ** 2) * len(means) / (len(means) - 1))
        freedoms.append(max(len(alone) - 1, 1))
    farthest = np.array([np.abs(point - point.mean()).max() for point in log_ratios])
    variance = sum(variances) + max(np.max((farthest / counts) ** 2), np.mean((failure_costs / counts) ** 2))
    instability = np.sum(np.square(variances) / freedoms)
    freedom = min(variance**2 / instability, pairs - 1) if instability else pairs - 1
    margin = float(stdtrit(freedom, 1 - tail)) * math.sqrt(variance) / len(means)
    return Estimate(value, value - margin, value + margin, pairs).mapped(np.exp)


def boundary_draws(search: pd.DataFrame, rng: np.random.Generator) -> Array:
    """Draw from the posterior of one search's boundary. One that lies outside the levels counts as the nearest."""
    levels = search.levels.iloc[0]
    curve = SuccessCurve(len(levels))
    for step, success in zip(search.step, search.success, strict=True):
        curve.add(int(step), bool(success))
    return np.interp(curve.draws(rng), range(len(levels)), levels)


def share_needed(boundary: Array, levels: Sequence[float]) -> Array:
    """Turn a boundary into the share of good entries that a solver needs, so that less is better.

    Levels that fall from easy to hard are shares of entries seen, and levels that rise are shares of outliers.
    """
    return boundary if levels[0] > levels[-1] else 1 - boundary


def mean_of_draws(points: Sequence[Array], trials: int, tail: float = TAIL) -> Estimate:
    """Average over the points, each of which has its own independent draws."""
    low, value, high = np.quantile(np.mean(points, axis=0), [tail, 0.5, 1 - tail])
    return Estimate(float(value), float(low), float(high), trials)
