"""Half a sweep of Gaussian belief propagation, compiled. docs/complete.md describes the model.

A line is a row or a column. It is a Bayesian regression of its entries on what the crossing lines tell it. No index is
checked, and every factor is padded with zeros to a multiple of four columns.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.simd import load, multiply_add, prefetch, store, total, zeros
from lrrepro.linalg.threads import Span

# Sums over the entries of a line, with trust g, leave-one-out miss d, its variance t and the outliers' scale b.
TRUSTED, SQUARES, PRECISION, WEIGHTED_SQUARES, TWICE_WEIGHTED_SQUARES, OUTLIER_SIZE = range(6)
SUM_COUNT = 6

_FOUR = (0,)
_CHUNK = 128  # entries, whose messages then stay in the first cache
_DAMPING = 0.4
_LEAST_REMAINDER = 1e-6  # of 1 − leverage

_kernel = njit(nogil=True, _nrt=False, error_model="numpy", fastmath={"contract"})
_inlined = njit(nogil=True, inline="always")


class Lines(NamedTuple):
    """The entries, line by line, and the Gaussian belief about each line's vector."""

    indptr: Array
    crossing: Array
    values: Array
    means: Array
    covariances: Array
    leverages: Array


class Messages(NamedTuple):
    """What lines tell the lines that cross them: a vector, and the variance that its error adds to the entry.

    If `per_entry`, each entry has its own, fitted without that entry. Otherwise a line tells all the same, its mean.
    """

    vectors: Array
    doubts: Array
    per_entry: bool


class Heard(NamedTuple):
    """The other side's messages, and the place among them of each of our entries.

    Messages that are not per entry have seen the entry. `covariance` and `leverage`, their averages, make up for that.
    """

    vectors: Array
    doubts: Array
    places: Array
    covariance: Array
    leverage: float


class Law(NamedTuple):
    """The lines' prior, the noise variance of each column, and the odds and squared scale of outliers.

    No entry is distrusted for a miss that a variance of `grain` explains. `jitter` raises the diagonal by that share.
    """

    mean: Array
    precision: Array
    noise: Array
    lines_are_columns: bool
    outlier_odds: float
    outlier_scale: float
    grain: float
    jitter: float
    relaxation: float = 1.0  # Each step is this many times as long.


class Tally(NamedTuple):
    """Outputs that may be empty: the sums of each line, and each entry's g d / t and whether it is an outlier."""

    sums: Array
    scores: Array
    outliers: Array


@_inlined
def _dot(left: Array, i: Any, right: Array, j: Any) -> float:
    products = zeros(left, _FOUR)
    for c in range(0, left.shape[1], 4):
        products = multiply_add(load(left, i, c, products), load(right, j, c, products), products)
    return total(products)


@_kernel
def _trust(miss: float, variance: float, odds: float, scale: float) -> float:
    """The chance that a miss is Gaussian. An outlier's is Cauchy, so that none is too large to be one."""
    square, scale = miss * miss, scale + 9 * variance
    if square > 200 * variance:
        return 0.0
    ratio = math.sqrt(2 / math.pi * variance * scale) / (scale + square) * math.exp(0.5 * square / variance)
    return 1 / (1 + odds * ratio)


@_inlined
def _accumulate(vectors: Array, places: Array, weights: Array, pulls: Array, gram: Array, step: Array) -> None:
    """Add Σ weight · v vᵀ to the lower blocks of `gram`, and Σ pull · v to `step`."""
    zero = zeros(vectors, _FOUR)
    for a in range(0, vectors.shape[1], 4):
        for c in range(0, a + 1, 4):
            first = second = third = fourth = pulled = zero
            for e in range(len(places)):
                j = places[e]
                vector = load(vectors, j, c, zero)
                part = multiply_add(weights[e], vector, zero)
                first = multiply_add(vectors[j, np.uint64(a)], part, first)
                second = multiply_add(vectors[j, np.uint64(a + 1)], part, second)
                third = multiply_add(vectors[j, np.uint64(a + 2)], part, third)
                fourth = multiply_add(vectors[j, np.uint64(a + 3)], part, fourth)
                if c == a:
                    pulled = multiply_add(pulls[e], vector, pulled)
            store(gram, a, c, multiply_add(1.0, first, load(gram, a, c, zero)))
            store(gram, a + 1, c, multiply_add(1.0, second, load(gram, a + 1, c, zero)))
            store(gram, a + 2, c, multiply_add(1.0, third, load(gram, a + 2, c, zero)))
            store(gram, a + 3, c, multiply_add(1.0, fourth, load(gram, a + 3, c, zero)))
            store(step, 0, c, multiply_add(1.0, pulled, load(step, 0, c, zero)))


@_inlined
def _invert(matrix: Array, size: int, floors: Array) -> None:
    """Gauss-Jordan elimination, which a positive definite matrix allows without pivoting."""
    zero = zeros(matrix, _FOUR)
    for k in range(np.uint64(size)):
        reciprocal = 1 / max(matrix[k, k], floors[k])
        for c in range(0, size, 4):
            store(matrix, k, c, multiply_add(reciprocal, load(matrix, k, c, zero), zero))
        for a in range(np.uint64(size)):
            if a != k:
                factor = -matrix[a, k]
                for c in range(0, size, 4):
                    store(matrix, a, c, multiply_add(factor, load(matrix, k, c, zero), load(matrix, a, c, zero)))
                matrix[a, k] = factor * reciprocal
        matrix[k, k] = reciprocal


@_inlined
def _apply(symmetric: Array, size: int, vectors: Array, j: Any, out: Array) -> None:
    """out[0] = symmetric @ vectors[j], in two sums to hide the latency of adding."""
    zero = zeros(vectors, _FOUR)
    for c in range(0, size, 4):
        even = odd = zero
        for a in range(0, size, 2):
            even = multiply_add(vectors[j, np.uint64(a)], load(symmetric, a, c, zero), even)
            odd = multiply_add(vectors[j, np.uint64(a + 1)], load(symmetric, a + 1, c, zero), odd)
        store(out, 0, c, multiply_add(1.0, even, odd))


@_kernel
def update_lines(
    span: Span, lines: Lines, told: Messages, heard: Heard, law: Law, tally: Tally, square: Array, flat: Array
) -> None:
    """Refit the lines of `span`, and renew their messages.

    Scratch space: `square` holds three zeroed matrices as wide as the factors, and `flat` three of the longest line.
    """
    rank, vectors, means = len(law.mean), heard.vectors, lines.means
    gram, covariance, step, moved, floors = square[0], square[1], square[2, :1], square[2, 1:2], square[2, 2]
    weights, pulls, trusts = flat[0], flat[1], flat[2]
    zero, robust, far = zeros(vectors, _FOUR), law.outlier_odds > 0, vectors.size > 250_000
    for i in range(np.uint64(span[0]), np.uint64(span[1])):
        start, stop = lines.indptr[i], lines.indptr[i + np.uint64(1)]
        places, values, crossing = heard.places[start:stop], lines.values[start:stop], lines.crossing[start:stop]
        for a in range(len(gram)):
            for c in range(0, len(gram), 4):
                store(gram, a, c, zero)
            step[0, a] = 0.0

        total_weight = total_trust = 0.0
        for first in range(0, len(places), _CHUNK):
            last = min(first + _CHUNK, len(places))
            if far:
                for j in places[first:last]:
                    for c in range(0, vectors.shape[1] + 4, 8):
                        prefetch(vectors, j, c)
            for e in range(np.uint64(first), np.uint64(last)):
                j, trust = places[e], 1.0
                variance = law.noise[i if law.lines_are_columns else np.uint64(crossing[e])] + heard.doubts[j]
                if robust:
                    own = np.uint64(start) + e if told.per_entry else i
                    miss = values[e] - _dot(told.vectors, own, vectors, j)
                    spread = max(variance + told.doubts[own], law.grain)
                    trust = _trust(miss, spread, law.outlier_odds, law.outlier_scale)
                weight = trust / variance
                trusts[e], weights[e], pulls[e] = trust, weight, weight * (values[e] - _dot(means, i, vectors, j))
                total_weight += weight
                total_trust += trust
            _accumulate(vectors, places[first:last], weights[first:last], pulls[first:last], gram, step)

        # Solving for the step, not for the mean itself, keeps the jitter from biasing an exact fit.
        for a in range(np.uint64(rank)):
            pull = step[0, a]
            for b in range(np.uint64(rank)):
                ridge = total_weight * heard.covariance[a, b]
                pull -= ridge * means[i, b] + law.precision[a, b] * (means[i, b] - law.mean[b])
                covariance[a, b] = gram[max(a, b), min(a, b)] + ridge + law.precision[a, b]
            step[0, a], floors[a] = pull, law.jitter * covariance[a, a]
            covariance[a, a] += floors[a]
        _invert(covariance, rank, floors)
        _apply(covariance, rank, step, 0, moved)
        leverage = 0.0
        for a in range(np.uint64(rank)):
            means[i, a] += law.relaxation * moved[0, a]
            for b in range(np.uint64(rank)):
                lines.covariances[i, a, b] = covariance[a, b]
                leverage += covariance[a, b] * gram[max(a, b), min(a, b)]
        lines.leverages[i] = leverage

        remainder = max(1 - leverage / max(total_trust, 1e-300), _LEAST_REMAINDER)
        if not told.per_entry:
            doubt = 0.0
            for j in places[:_CHUNK:16]:  # A few entries give its size.
                _apply(covariance, rank, vectors, j, moved)
                doubt += _dot(moved, 0, vectors, j)
            told.doubts[i] = max(doubt, 0.0) / max(len(places[:_CHUNK:16]), 1)
            if not len(tally.sums):
                continue

        trusted = squares = precision = weighted = twice_weighted = outlier_size = 0.0
        for e in range(np.uint64(len(places))):
            j, own = places[e], np.uint64(start) + e
            miss = values[e] - _dot(means, i, vectors, j)
            if told.per_entry:
                _apply(covariance, rank, vectors, j, moved)
                doubt = max(_dot(moved, 0, vectors, j), 0.0)
                inflation = 1 / max(1 - weights[e] * doubt, _LEAST_REMAINDER)
                miss, doubt = miss * inflation, doubt * inflation
                for c in range(0, rank, 4):
                    fresh = multiply_add(-weights[e] * miss, load(moved, 0, c, zero), load(means, i, c, zero))
                    kept = multiply_add(_DAMPING, load(told.vectors, own, c, zero), zero)
                    store(told.vectors, own, c, multiply_add(1 - _DAMPING, fresh, kept))
                told.doubts[own] = _DAMPING * told.doubts[own] + (1 - _DAMPING) * doubt
            else:
                miss, doubt = miss * (1 / remainder), told.doubts[i] * (1 / remainder)
            if len(tally.sums):
                miss *= 1 / (1 - heard.leverage)
                variance = law.noise[i if law.lines_are_columns else np.uint64(crossing[e])] + heard.doubts[j] + doubt
                trust, weight = trusts[e], 1 / variance
                score = trust * miss * weight
                trusted += trust
                squares += trust * miss * miss
                precision += trust * weight
                weighted += score * miss
                twice_weighted += score * miss * weight
                tally.scores[own] = score
                if robust:
                    outlier_size += (1 - trust) * miss * miss / (law.outlier_scale + miss * miss)
                    tally.outliers[own] = trust < 0.5 and miss * miss > 16 * max(variance, law.grain)
        if len(tally.sums):
            sums = tally.sums[i]
            sums[TRUSTED], sums[SQUARES], sums[PRECISION] = trusted, squares, precision
            sums[WEIGHTED_SQUARES], sums[TWICE_WEIGHTED_SQUARES], sums[OUTLIER_SIZE] = (
                weighted,
                twice_weighted,
                outlier_size,
            )
