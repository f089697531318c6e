"""Half a sweep of Gaussian belief propagation, compiled. docs/complete.md gives the update equations.

A line is a row or a column. Its vector is fitted by a Bayesian regression of its entries on the messages of the lines
that cross it. No index is checked, and every factor must come from `padded_to_four`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit, step
from lrrepro.linalg.padding import aligned, round_up
from lrrepro.linalg.regression import FOUR, add_gram, add_weighted_sum, apply, dot, invert, write_misses
from lrrepro.linalg.row_steps import rows_ahead
from lrrepro.linalg.simd import load, multiply_add, prefetch, store, zeros
from lrrepro.linalg.threads import Span

# The columns of `MissStatistics.sums`. An entry has the chance g of being an inlier, and a leave-one-out miss d of
# variance t. The outliers have the squared scale b.
INLIERS = 0  # Σ g
SQUARES = 1  # Σ g d²
PRECISION = 2  # Σ g / t
WEIGHTED_SQUARES = 3  # Σ g d² / t
TWICE_WEIGHTED_SQUARES = 4  # Σ g d² / t²
OUTLIER_SIZE = 5  # Σ (1 − g) d² / (b + d²)
SUM_COUNT = 6

_DAMPING = 0.4  # the share of the old message in the new one
_LEAST_REMAINDER = 1e-6  # of 1 − leverage
_NARROWEST_OUTLIERS = 9  # their squared scale, in variances of the miss
_CERTAIN_OUTLIER = 200  # a squared miss in variances, beyond which the Gaussian's density is negligible
_LISTED_OUTLIER = 16  # a squared miss in variances, below which no entry is reported
_CHUNK = 128  # entries, whose messages then stay in the first cache
_SAMPLE_STEP = 16  # entries

_summing = step(error_model="numpy", fastmath={"contract", "reassoc"})
_inlined = njit(nogil=True, inline="always")


class LineStates(NamedTuple):
    """The entries, line by line, and the Gaussian belief about each line's vector."""

    indptr: Array
    crossing: Array
    values: Array
    means: Array
    covariances: Array
    leverages: Array


class OutgoingMessages(NamedTuple):
    """A message is a line's vector, and the variance that the error of this vector adds to an entry.

    If `per_entry`, each entry has its own, fitted without that entry. Otherwise a line sends its mean to all.
    """

    vectors: Array
    variances: Array
    per_entry: bool


class IncomingMessages(NamedTuple):
    """The other side's messages, and the place among them of each of our entries.

    Messages that are not per entry have seen the entry. `covariance` and `leverage`, their averages, make up for that.
    """

    vectors: Array
    variances: Array
    places: Array
    covariance: Array
    leverage: float


class Hyperparameters(NamedTuple):
    """The lines' prior, the noise variance of each column, and the odds and squared scale of outliers.

    No entry counts as an outlier for a miss that a variance of `grain` explains. `jitter` raises the diagonal of a
    line's precision by that share, and `relaxation` lengthens each step by that factor.
    """

    mean: Array
    precision: Array
    noise: Array
    lines_are_columns: bool
    outlier_odds: float
    outlier_scale: float
    grain: float
    jitter: float
    relaxation: float = 1.0


Law = Hyperparameters  # A result or an imputer that release 24e49f8 pickled holds this name.


class MissStatistics(NamedTuple):
    """The sums of each line, and each entry's g d / t and whether it is an outlier. Empty arrays are not filled."""

    sums: Array
    scores: Array
    outliers: Array


class Workspace(NamedTuple):
    """What the kernel knows of the line at hand. Vectors are matrices of one row, as the SIMD helpers need them."""

    gram: Array
    covariance: Array
    gradient: Array
    product: Array  # of the covariance and a vector
    least_pivots: Array
    # These have a number for each entry.
    variances: Array
    inlier_chances: Array
    misses: Array
    weights: Array

    @classmethod
    def allocate(cls, width: int, longest_line: int) -> "Workspace":
        matrices = aligned(np.zeros, 2 * width, width, float)
        return cls(
            matrices[:width],
            matrices[width:],
            np.zeros((1, width)),
            np.zeros((1, width)),
            np.zeros(width),
            np.empty(longest_line),
            np.empty(longest_line),
            np.empty(longest_line),
            np.empty(longest_line),
        )


def padded_to_four(factor: Array) -> Array:
    """Copy the factor, and add columns of zeros up to a multiple of four."""
    result = aligned(np.zeros, len(factor), max(round_up(factor.shape[1], 4), 4), float)
    result[:, : factor.shape[1]] = factor
    return result


@njit(nogil=True, _nrt=False, error_model="numpy", fastmath={"contract"})
def update_lines(
    span: Span,
    lines: LineStates,
    outgoing: OutgoingMessages,
    incoming: IncomingMessages,
    prior: Hyperparameters,
    statistics: MissStatistics,
    work: Workspace,
) -> None:
    """Refit the lines of `span`, and renew their messages."""
    rank = len(prior.mean)
    for i in range(np.uint64(span[0]), np.uint64(span[1])):
        start = lines.indptr[i]
        stop = lines.indptr[i + np.uint64(1)]
        places = incoming.places[start:stop]
        total_weight, inliers = _sum_normal_equations(i, lines, outgoing, incoming, prior, work)
        _update_belief(i, lines, incoming, prior, total_weight, work)

        if outgoing.per_entry or len(statistics.sums):
            write_misses(lines.values[start:stop], lines.means, i, incoming.vectors, places, work.misses)
        if outgoing.per_entry:
            _send_per_entry(i, lines, outgoing, incoming, rank, work)
            variance = 0.0
            inflation = 1.0
        else:
            variance = _typical_variance(incoming.vectors, places, rank, work)
            outgoing.variances[i] = variance
            inflation = 1 / max(1 - lines.leverages[i] / max(inliers, 1e-300), _LEAST_REMAINDER)

        if len(statistics.sums):
            # Where messages have seen the entry, the mean leverages turn its residual into a leave-one-out miss.
            stretch = inflation / (1 - incoming.leverage)
            for e in range(len(places)):
                work.misses[e] *= stretch
                work.variances[e] += variance * inflation
            _sum_misses(
                work.misses, work.variances, work.inlier_chances, statistics.scores[start:stop], statistics.sums[i]
            )
            if prior.outlier_odds > 0:
                statistics.sums[i, OUTLIER_SIZE] = _flag_outliers(prior, work, statistics.outliers[start:stop])


@_inlined
def _sum_normal_equations(
    i: Any,
    lines: LineStates,
    outgoing: OutgoingMessages,
    incoming: IncomingMessages,
    prior: Hyperparameters,
    work: Workspace,
) -> Any:
    """Sum the Gram matrix and the gradient of line i. Return the sums of its entries' weights and inlier chances."""
    rank = len(prior.mean)
    vectors = incoming.vectors
    for a in range(len(work.gram)):
        for c in range(0, len(work.gram), 4):
            store(work.gram, a, c, zeros(work.gram, FOUR))
        work.gradient[0, a] = 0.0

    total_weight = 0.0
    total_inliers = 0.0
    start = lines.indptr[i]
    stop = lines.indptr[i + np.uint64(1)]
    for first in range(start, stop, _CHUNK):
        last = min(first + _CHUNK, stop)
        places = incoming.places[first:last]
        values = lines.values[first:last]
        crossing = lines.crossing[first:last]
        variances = work.variances[first - start :]
        chances = work.inlier_chances[first - start :]
        weights = work.weights[first - start : last - start]
        misses = work.misses

        # Messages that the cache does not hold are fetched a chunk ahead, while this one is summed.
        coming = rows_ahead(incoming.places, first, last, vectors, _CHUNK)
        for j in coming:
            prefetch(incoming.variances, j, 0)

        write_misses(values, lines.means, i, vectors, places, misses)
        for e in range(len(places)):
            noise = prior.noise[i if prior.lines_are_columns else np.uint64(crossing[e])]
            variances[e] = noise + incoming.variances[places[e]]
            chances[e] = 1.0
        if prior.outlier_odds > 0:
            for e in range(len(places)):
                own = np.uint64(first + e) if outgoing.per_entry else i
                miss = values[e] - dot(outgoing.vectors, own, vectors, places[e]) if outgoing.per_entry else misses[e]
                spread = max(variances[e] + outgoing.variances[own], prior.grain)
                chances[e] = _inlier_chance(miss, spread, prior.outlier_odds, prior.outlier_scale)
        weight, inliers = _weigh_misses(variances, chances, misses, weights)
        total_weight += weight
        total_inliers += inliers
        add_gram(vectors, rank, places, coming, weights, work.gram)
        add_weighted_sum(vectors, rank, places, misses, work.gradient)
    return total_weight, total_inliers


@_inlined
def _inlier_chance(miss: float, variance: float, odds: float, scale: float) -> float:
    """Return the chance that a miss is Gaussian. An outlier's is Cauchy, so that none is too large to be one."""
    square = miss * miss
    scale = scale + _NARROWEST_OUTLIERS * variance
    if square > _CERTAIN_OUTLIER * variance:
        return 0.0
    ratio = math.sqrt(2 / math.pi * variance * scale) / (scale + square) * math.exp(0.5 * square / variance)
    return 1 / (1 + odds * ratio)


@_summing
def _weigh_misses(variances: Array, chances: Array, misses: Array, weights: Array) -> tuple[float, float]:
    """Set the weights, and multiply the misses by them. Return the sums of the weights and of the inlier chances."""
    total_weight = 0.0
    inliers = 0.0
    for e in range(len(weights)):
        weights[e] = chances[e] / variances[e]
        misses[e] *= weights[e]
        total_weight += weights[e]
        inliers += chances[e]
    return total_weight, inliers


@_inlined
def _update_belief(
    i: Any, lines: LineStates, incoming: IncomingMessages, prior: Hyperparameters, total_weight: float, work: Workspace
) -> None:
    """Solve the normal equations. Solving for the step, not the mean, keeps the jitter from biasing an exact fit."""
    rank = len(prior.mean)
    means = lines.means
    gram = work.gram
    precision = work.covariance  # until it is inverted in place
    for a in range(np.uint64(rank)):
        slope = work.gradient[0, a]
        for b in range(np.uint64(rank)):
            ridge = total_weight * incoming.covariance[a, b]
            slope -= ridge * means[i, b] + prior.precision[a, b] * (means[i, b] - prior.mean[b])
            precision[a, b] = gram[max(a, b), min(a, b)] + ridge + prior.precision[a, b]
        work.gradient[0, a] = slope
        work.least_pivots[a] = prior.jitter * precision[a, a]
        precision[a, a] += work.least_pivots[a]
    invert(precision, rank, work.least_pivots)
    apply(work.covariance, rank, work.gradient, 0, work.product)
    leverage = 0.0
    for a in range(np.uint64(rank)):
        means[i, a] += prior.relaxation * work.product[0, a]
        for b in range(np.uint64(rank)):
            lines.covariances[i, a, b] = work.covariance[a, b]
            leverage += work.covariance[a, b] * gram[max(a, b), min(a, b)]
    lines.leverages[i] = leverage


@_inlined
def _send_per_entry(
    i: Any, lines: LineStates, outgoing: OutgoingMessages, incoming: IncomingMessages, rank: int, work: Workspace
) -> None:
    """Renew each entry's message. Its miss and its variance become those of the fit without it."""
    zero = zeros(work.product, FOUR)
    start = np.uint64(lines.indptr[i])
    for e in range(np.uint64(lines.indptr[i + np.uint64(1)]) - start):
        own = start + e
        j = incoming.places[own]
        weight = work.weights[e]
        apply(work.covariance, rank, incoming.vectors, j, work.product)
        variance = max(dot(work.product, 0, incoming.vectors, j), 0.0)
        inflation = 1 / max(1 - weight * variance, _LEAST_REMAINDER)
        miss = work.misses[e] * inflation
        variance = variance * inflation
        for c in range(0, rank, 4):
            fresh = multiply_add(-weight * miss, load(work.product, 0, c, zero), load(lines.means, i, c, zero))
            kept = multiply_add(_DAMPING, load(outgoing.vectors, own, c, zero), zero)
            store(outgoing.vectors, own, c, multiply_add(1 - _DAMPING, fresh, kept))
        outgoing.variances[own] = _DAMPING * outgoing.variances[own] + (1 - _DAMPING) * variance
        work.misses[e] = miss
        work.variances[e] += variance


@_inlined
def _typical_variance(vectors: Array, places: Array, rank: int, work: Workspace) -> float:
    """Estimate from a few entries the variance that the line's error adds to one."""
    sample = places[:_CHUNK:_SAMPLE_STEP]
    total = 0.0
    for j in sample:
        apply(work.covariance, rank, vectors, j, work.product)
        total += dot(work.product, 0, vectors, j)
    return max(total, 0.0) / max(len(sample), 1)


@_summing
def _sum_misses(misses: Array, variances: Array, chances: Array, scores: Array, sums: Array) -> None:
    inliers = squares = precision = weighted = twice_weighted = 0.0
    for e in range(len(scores)):
        miss = misses[e]
        chance = chances[e]
        weight = 1 / variances[e]
        scores[e] = score = chance * miss * weight
        inliers += chance
        squares += chance * miss * miss
        precision += chance * weight
        weighted += score * miss
        twice_weighted += score * miss * weight
    sums[INLIERS] = inliers
    sums[SQUARES] = squares
    sums[PRECISION] = precision
    sums[WEIGHTED_SQUARES] = weighted
    sums[TWICE_WEIGHTED_SQUARES] = twice_weighted


@_inlined
def _flag_outliers(prior: Hyperparameters, work: Workspace, outliers: Array) -> float:
    """Mark the line's outliers, and return the sum from which their scale is learnt."""
    size = 0.0
    for e in range(len(outliers)):
        square = work.misses[e] * work.misses[e]
        size += (1 - work.inlier_chances[e]) * square / (prior.outlier_scale + square)
        outliers[e] = work.inlier_chances[e] < 0.5 and square > _LISTED_OUTLIER * max(work.variances[e], prior.grain)
    return size
