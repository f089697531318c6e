"""Half a sweep of Gaussian belief propagation, compiled. docs/complete.md describes the model.

A line is a row or a column. It is a Bayesian regression of its entries on what the crossing lines tell it. No index is
checked, and every factor is padded with zeros to a multiple of four columns.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.regression import FOUR, add_gram, add_pulls, apply, dot, invert, write_misses
from lrrepro.linalg.simd import load, multiply_add, prefetch, store, zeros
from lrrepro.linalg.threads import Span

# Sums over the entries of a line, with trust g, leave-one-out miss d, its variance t and the outliers' scale b.
TRUSTED, SQUARES, PRECISION, WEIGHTED_SQUARES, TWICE_WEIGHTED_SQUARES, OUTLIER_SIZE = range(6)
SUM_COUNT = 6

_CHUNK = 128  # entries, whose messages then stay in the first cache
_CACHED_NUMBERS = 50_000  # about what a core's own cache holds
_DAMPING = 0.4
_LEAST_REMAINDER = 1e-6  # of 1 − leverage

_kernel = njit(nogil=True, _nrt=False, error_model="numpy", fastmath={"contract"})
_summing = njit(nogil=True, _nrt=False, error_model="numpy", fastmath={"contract", "reassoc"})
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


@_kernel
def _trust(miss: float, variance: float, odds: float, scale: float) -> float:
    """The chance that a miss is Gaussian. An outlier's is Cauchy, so that none is too large to be one."""
    square, scale = miss * miss, scale + 9 * variance
    if square > 200 * variance:
        return 0.0
    ratio = math.sqrt(2 / math.pi * variance * scale) / (scale + square) * math.exp(0.5 * square / variance)
    return 1 / (1 + odds * ratio)


@_summing
def _weigh(variances: Array, trusts: Array, misses: Array, weights: Array) -> tuple[float, float]:
    """Set the weights, and turn the misses into pulls. Returns the sums of the weights and of the trusts."""
    total_weight = total_trust = 0.0
    for e in range(len(weights)):
        weights[e] = trusts[e] / variances[e]
        misses[e] *= weights[e]
        total_weight += weights[e]
        total_trust += trusts[e]
    return total_weight, total_trust


@_summing
def _add_up(misses: Array, variances: Array, trusts: Array, scores: Array, sums: Array) -> None:
    trusted = squares = precision = weighted = twice_weighted = 0.0
    for e in range(len(scores)):
        miss, trust, weight = misses[e], trusts[e], 1 / variances[e]
        scores[e] = score = trust * miss * weight
        trusted += trust
        squares += trust * miss * miss
        precision += trust * weight
        weighted += score * miss
        twice_weighted += score * miss * weight
    sums[TRUSTED], sums[SQUARES], sums[PRECISION] = trusted, squares, precision
    sums[WEIGHTED_SQUARES], sums[TWICE_WEIGHTED_SQUARES] = weighted, twice_weighted


@_inlined
def _gather(i: Any, lines: Lines, told: Messages, heard: Heard, law: Law, square: Array, flat: Array) -> Any:
    """Sum the normal equations of line i. Returns the sums of its entries' weights and trusts."""
    rank, vectors, gram, step = len(law.mean), heard.vectors, square[0], square[2, :1]
    variances, trusts, misses, weights = flat[0], flat[1], flat[2], flat[3]
    for a in range(len(gram)):
        for c in range(0, len(gram), 4):
            store(gram, a, c, zeros(gram, FOUR))
        step[0, a] = 0.0

    total_weight = total_trust = 0.0
    start, stop = lines.indptr[i], lines.indptr[i + np.uint64(1)]
    for first in range(start, stop, _CHUNK):
        last = min(first + _CHUNK, stop)
        places, values, crossing = heard.places[first:last], lines.values[first:last], lines.crossing[first:last]
        variance, trust = variances[first - start :], trusts[first - start :]
        # Messages that the cache does not hold are fetched a chunk ahead, while this one is summed.
        end = min(last + _CHUNK, len(heard.places))
        coming = heard.places[end - len(places) : end if vectors.size > _CACHED_NUMBERS else 0]
        for j in coming:
            prefetch(heard.doubts, j, 0)

        write_misses(values, lines.means, i, vectors, places, misses)
        for e in range(len(places)):
            noise = law.noise[i if law.lines_are_columns else np.uint64(crossing[e])]
            variance[e], trust[e] = noise + heard.doubts[places[e]], 1.0
        if law.outlier_odds > 0:
            for e in range(len(places)):
                own = np.uint64(first + e) if told.per_entry else i
                miss = values[e] - dot(told.vectors, own, vectors, places[e]) if told.per_entry else misses[e]
                spread = max(variance[e] + told.doubts[own], law.grain)
                trust[e] = _trust(miss, spread, law.outlier_odds, law.outlier_scale)
        weight, trusted = _weigh(variance, trust, misses, weights[first - start : last - start])
        total_weight += weight
        total_trust += trusted
        add_gram(vectors, rank, places, coming, weights[first - start :], gram)
        add_pulls(vectors, rank, places, misses, step)
    return total_weight, total_trust


@_inlined
def _refit(i: Any, lines: Lines, heard: Heard, law: Law, total_weight: float, square: Array) -> None:
    """Solving for the step, not for the mean itself, keeps the jitter from biasing an exact fit."""
    rank, means = len(law.mean), lines.means
    gram, covariance, step, moved, floors = square[0], square[1], square[2, :1], square[2, 1:2], square[2, 2]
    for a in range(np.uint64(rank)):
        pull = step[0, a]
        for b in range(np.uint64(rank)):
            ridge = total_weight * heard.covariance[a, b]
            pull -= ridge * means[i, b] + law.precision[a, b] * (means[i, b] - law.mean[b])
            covariance[a, b] = gram[max(a, b), min(a, b)] + ridge + law.precision[a, b]
        step[0, a], floors[a] = pull, law.jitter * covariance[a, a]
        covariance[a, a] += floors[a]
    invert(covariance, rank, floors)
    apply(covariance, rank, step, 0, moved)
    leverage = 0.0
    for a in range(np.uint64(rank)):
        means[i, a] += law.relaxation * moved[0, a]
        for b in range(np.uint64(rank)):
            lines.covariances[i, a, b] = covariance[a, b]
            leverage += covariance[a, b] * gram[max(a, b), min(a, b)]
    lines.leverages[i] = leverage


@_inlined
def _tell_each(i: Any, lines: Lines, told: Messages, heard: Heard, rank: int, square: Array, flat: Array) -> None:
    """Renew each entry's message. Its miss and its variance become those of the fit without it."""
    covariance, moved, variances, misses, weights = square[1], square[2, 1:2], flat[0], flat[2], flat[3]
    zero, start = zeros(moved, FOUR), np.uint64(lines.indptr[i])
    for e in range(np.uint64(lines.indptr[i + np.uint64(1)]) - start):
        own = start + e
        j = heard.places[own]
        apply(covariance, rank, heard.vectors, j, moved)
        doubt = max(dot(moved, 0, heard.vectors, j), 0.0)
        inflation = 1 / max(1 - weights[e] * doubt, _LEAST_REMAINDER)
        miss, doubt = misses[e] * inflation, doubt * inflation
        for c in range(0, rank, 4):
            fresh = multiply_add(-weights[e] * miss, load(moved, 0, c, zero), load(lines.means, i, c, zero))
            kept = multiply_add(_DAMPING, load(told.vectors, own, c, zero), zero)
            store(told.vectors, own, c, multiply_add(1 - _DAMPING, fresh, kept))
        told.doubts[own] = _DAMPING * told.doubts[own] + (1 - _DAMPING) * doubt
        misses[e] = miss
        variances[e] += doubt


@_inlined
def _typical_doubt(vectors: Array, places: Array, rank: int, square: Array) -> float:
    """A few entries give its size."""
    covariance, moved, few, doubt = square[1], square[2, 1:2], places[:_CHUNK:16], 0.0
    for j in few:
        apply(covariance, rank, vectors, j, moved)
        doubt += dot(moved, 0, vectors, j)
    return max(doubt, 0.0) / max(len(few), 1)


@_inlined
def _flag_outliers(misses: Array, variances: Array, trusts: Array, law: Law, outliers: Array) -> float:
    """Returns the sum from which their scale is learnt."""
    size = 0.0
    for e in range(len(outliers)):
        square = misses[e] * misses[e]
        size += (1 - trusts[e]) * square / (law.outlier_scale + square)
        outliers[e] = trusts[e] < 0.5 and square > 16 * max(variances[e], law.grain)
    return size


@_kernel
def update_lines(
    span: Span, lines: Lines, told: Messages, heard: Heard, law: Law, tally: Tally, square: Array, flat: Array
) -> None:
    """Refit the lines of `span`, and renew their messages.

    Scratch space: `square` holds three zeroed matrices as wide as the factors, and `flat` four of the longest line.
    """
    rank, variances, trusts, misses = len(law.mean), flat[0], flat[1], flat[2]
    for i in range(np.uint64(span[0]), np.uint64(span[1])):
        start, stop = lines.indptr[i], lines.indptr[i + np.uint64(1)]
        places = heard.places[start:stop]
        total_weight, total_trust = _gather(i, lines, told, heard, law, square, flat)
        _refit(i, lines, heard, law, total_weight, square)

        if told.per_entry or len(tally.sums):
            write_misses(lines.values[start:stop], lines.means, i, heard.vectors, places, misses)
        if told.per_entry:
            _tell_each(i, lines, told, heard, rank, square, flat)
            inflation, doubt = 1.0, 0.0
        else:
            told.doubts[i] = doubt = _typical_doubt(heard.vectors, places, rank, square)
            inflation = 1 / max(1 - lines.leverages[i] / max(total_trust, 1e-300), _LEAST_REMAINDER)
        if len(tally.sums):
            stretch = inflation / (1 - heard.leverage)
            for e in range(len(places)):
                misses[e] *= stretch
                variances[e] += doubt * inflation
            _add_up(misses, variances, trusts, tally.scores[start:stop], tally.sums[i])
            if law.outlier_odds > 0:
                tally.sums[i, OUTLIER_SIZE] = _flag_outliers(misses, variances, trusts, law, tally.outliers[start:stop])
