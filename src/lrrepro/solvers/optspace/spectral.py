"""The spectral steps of Keshavan, Montanari and Oh (2009): trimming, projection and the rank estimate."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.truncated import SvdTracker, Triplets, truncated_svd
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.elbow import elbow

_FIRST_COUNT = 16  # singular values
_ROUNDING = 1e-12  # of the largest
_ROUGH_TOLERANCE = 0.01
_ROUGH_STEPS = 30


def trim(entries: Entries) -> Entries:
    """Set to zero each row and column with more than twice the mean number of entries."""
    pattern = entries.pattern
    heavy_rows = pattern.row_counts > 2 * pattern.count / pattern.shape[0]
    heavy_cols = pattern.col_counts > 2 * pattern.count / pattern.shape[1]
    if not (heavy_rows.any() or heavy_cols.any()):
        return entries
    return Entries(pattern, np.where(heavy_rows[pattern.rows] | heavy_cols[pattern.cols], 0.0, entries.values))


def project(entries: Entries, rank: int, rng: np.random.Generator, *, rough: bool = False) -> Triplets:
    """Return T_r of eq. (3), which is the best rank-r approximation, times mn / |E|.

    rough: only as accurately as the start of a descent needs, in fewer passes over the entries.
    """
    if rough:
        u, s, v = SvdTracker(rng).leading(entries, rank, tol=_ROUGH_TOLERANCE, max_steps=_ROUGH_STEPS)
    else:
        u, s, v = truncated_svd(entries, rank, rng)
    return Triplets(u, s / entries.pattern.density, v)


def estimate_rank(entries: Entries, rng: np.random.Generator, *, gap_rule: bool = True) -> int:
    """Return the larger of two guesses, since each of them errs on the low side.

    The first minimises `rank_costs`, and answers 1 unless entries are plentiful. The second is the i with the largest
    ratio σᵢ / σᵢ₊₁.
    """
    epsilon = _epsilon(entries)
    count = _FIRST_COUNT
    while True:
        s = truncated_svd(entries, count, rng).s
        s = s[s > _ROUNDING * s[0]]
        exhausted = len(s) < count
        if exhausted:
            s = np.append(s, 0.0)
        costs = rank_costs(s, entries)
        # The cost of any later i is at least its second term, which only grows.
        if exhausted or s[0] / s[-1] * math.sqrt(count / epsilon) >= costs.min():
            break
        count *= 2
    # Ranks above ε/2 have more parameters than there are entries.
    gap = elbow(s[: int(epsilon / 2) + 1]) if gap_rule else 1
    return max(int(costs.argmin()) + 1, gap)


def rank_costs(s: Array, entries: Entries) -> Array:
    """Return (σᵢ₊₁ + σ₁ √(i/ε)) / σᵢ for i = 1, 2, ..., as in Keshavan and Oh, arXiv 0910.5260."""
    return (s[1:] + s[0] * np.sqrt(np.arange(1, len(s)) / _epsilon(entries))) / s[:-1]


def _epsilon(entries: Entries) -> float:
    return entries.pattern.count / math.sqrt(entries.shape[0] * entries.shape[1])
