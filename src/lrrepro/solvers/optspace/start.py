"""Improve OptSpace's start by rough fits at other ranks.

With few entries the spectrum hides components, and in a small matrix a gap can pass for one.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import degrees_of_freedom
from lrrepro.linalg.truncated import truncated_svd
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.optspace import spectral
from lrrepro.solvers.optspace.cleaning import Cleaning, clean

_ROUGH_GAIN = 1e-3
_SCARCE = 5  # entries for each unknown
_ROUNDING = 1e-14  # a relative residual
# Generalised cross-validation has the power 2, at which a component of pure noise just pays for itself.
_POWER = 2.5


class _Fit(NamedTuple):
    """The columns of `x` and `y` are singular vectors, the leading ones first."""

    x: Array
    y: Array
    residual: Array
    is_exact: bool
    score: float

    @property
    def rank(self) -> int:
        return self.x.shape[1]


def start_at_best_rank(
    entries: Entries, x: Array, y: Array, options: Cleaning, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Raise the rank for as long as the score falls, and then lower it for as long as the score does not rise."""
    best = _fit(entries, x, y, options)
    while not best.is_exact and best.rank < min(entries.shape):
        higher = _one_rank_higher(entries, best, options, rng)
        if higher.score >= best.score:
            break
        best = higher
    lower = best
    while lower.rank > 1 and (lower is best or _could_be_exact_by_chance(best, entries)):
        lower = _fit(entries, lower.x[:, :-1], lower.y[:, :-1], options)
        if lower.score <= best.score:
            best = lower
    return best.x, best.y


def start_at_given_rank(
    entries: Entries, x: Array, y: Array, options: Cleaning, rng: np.random.Generator
) -> tuple[Array, Array]:
    """If entries are scarce, also grow the fit from rank 1, since a weak component may be lost in the projection."""
    rank = x.shape[1]
    if rank == 1 or not _are_scarce(entries, rank):
        return x, y
    best = _fit(entries, x, y, options)
    if not best.is_exact:
        grown = _fit(entries, x[:, :1], y[:, :1], options)
        while grown.rank < rank:
            grown = _one_rank_higher(entries, grown, options, rng)
        best = min(best, grown, key=lambda fit: fit.score)
    return best.x, best.y


def _one_rank_higher(entries: Entries, fit: _Fit, options: Cleaning, rng: np.random.Generator) -> _Fit:
    u, _, v = truncated_svd(spectral.trim(Entries(entries.pattern, fit.residual)), 1, rng)
    return _fit(entries, _with_column(fit.x, u), _with_column(fit.y, v), options)


def _are_scarce(entries: Entries, rank: int) -> bool:
    return entries.pattern.count < _SCARCE * degrees_of_freedom(entries.shape, rank)


def _could_be_exact_by_chance(fit: _Fit, entries: Entries) -> bool:
    """Several components may each have taken a gap. Then only a much lower rank is exact again."""
    return fit.is_exact and _are_scarce(entries, fit.rank)


def _fit(entries: Entries, x: Array, y: Array, options: Cleaning) -> _Fit:
    estimate = clean(entries, x, y, replace(options, least_gain=max(options.least_gain, _ROUGH_GAIN))).estimate
    u, _, rotation = svd(estimate.left)
    residual = entries.residual(estimate)
    misfit = float(np.linalg.norm(residual) / np.linalg.norm(entries.values))
    exact = max(options.tol, _ROUNDING)
    spare = entries.pattern.count - degrees_of_freedom(entries.shape, estimate.rank)
    score = max(misfit, exact) ** 2 / spare**_POWER if spare > 0 else math.inf
    return _Fit(u, estimate.right @ rotation, residual, misfit <= exact, score)


def _with_column(basis: Array, column: Array) -> Array:
    return np.linalg.qr(np.hstack([basis, column]))[0]
