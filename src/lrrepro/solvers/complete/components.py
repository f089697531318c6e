"""Add the components that the misses still hold, and drop those that the fit has closed."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.truncated import Triplets, rough_svd
from lrrepro.solvers.complete.propagation import MATRIX, TABLE, TINY, Propagation

_LEAST_OVERLAP = 0.1  # of a new direction with the component that it stands for
_BATCH = 13  # With its spare columns, the SVD's block then fills two vectors.
_SCARCE = 0.25  # a side's crowding
_SPARE_WIDTH = 4  # components beyond the clear ones, at which the crowding is judged
_FIRST_GUESSES = 8  # directions that scarce entries get at the start, clear or not
_LATER_GUESSES = 3
_SMALL_TABLE = 100_000  # entries
_WHOLE_TABLE = 30  # components
_EDGE_MARGIN = 1.5  # typical deviations of the largest singular value of noise
_FAR_OUTSIDE = 3  # times that singular value
_WELL_INSIDE = 0.5  # the same
_JUST_OUTSIDE = 1.2  # the same
_SHORT_SHARE = 0.1  # of the lines
_LONG_LINE = 3  # entries for each component
_TINY_SCORE = 1e-30  # in single precision
_LEAST_STRENGTH = 1e-9
_ROUNDING = 1e-14  # of the largest singular value


def candidates(model: Propagation, most: int, rng: np.random.Generator) -> Triplets:
    """Return the directions that stand out of the misses. Few entries can hide one, so then add some that do not."""
    sides = model.rows, model.columns
    if model.form.noise_by_column and model.rank == 0 and len(model.statistics.scores) < _SMALL_TABLE:
        return _leading_misses(model, min(_WHOLE_TABLE, most), rng)
    found = _leading_misses(model, min(max(_BATCH, model.rank), most), rng)
    # The largest singular value of noise varies by about this power of the size.
    clear = len(found.above(1 + _EDGE_MARGIN * min(side.present for side in sides) ** (-2 / 3)).s)
    if model.is_very_wide:  # The best direction is known well, and each further one is costly.
        return found.top(max(clear, 1))
    if max(side.crowding(side.width + clear + _SPARE_WIDTH) for side in sides) > _SCARCE:
        clear = max(clear, _LATER_GUESSES if model.rank else _FIRST_GUESSES)
    return found.top(clear)


def _leading_misses(model: Propagation, count: int, rng: np.random.Generator) -> Triplets:
    """Find directions in the misses, each with a mean square of 1. Pure noise has singular values up to 1.

    Rows and columns are first brought to the same norm, or the heavy ones would lead.
    """
    pattern = model.columns.entries.pattern
    scores = model.statistics.scores
    scores = scores / max(np.abs(scores).max(), np.float32(_TINY_SCORE))
    squares = pattern.to_sparse(scores * scores)
    by_rows, by_columns = (squares.sum(axis=axis).astype(float) for axis in (0, 1))
    spare = 2 * float(by_rows.sum()) / pattern.count + _TINY_SCORE
    row_norms = np.sqrt(by_rows + spare)
    column_norms = np.sqrt(by_columns + spare)
    scores /= np.repeat(column_norms.astype(np.float32), model.columns.counts)
    scores /= row_norms.astype(np.float32)[pattern.cols]
    size = math.sqrt(np.einsum("i,i", scores, scores, dtype=float)) + TINY
    edge = size * (model.rows.present**-0.5 + model.columns.present**-0.5)
    v, s, u = rough_svd(pattern.to_sparse(scores), count, rng)
    u = _unit(u, row_norms / (model.rows.counts + 2))
    v = _unit(v, column_norms * model.noise / (model.columns.counts + 2))
    return Triplets(u, s / edge, v)


def _unit(directions: Array, scales: Array) -> Array:
    scaled = directions * (scales / scales.max())[:, None]
    return scaled / (np.sqrt(np.mean(scaled**2, axis=0)) + TINY)


def widen(model: Propagation, found: Triplets) -> None:
    """Start the columns along the directions, as far as these stand out of the noise, and the rows from zero."""
    strengths = found.s**2 + _LEAST_STRENGTH
    overlaps = np.maximum(1 - 1 / strengths**2, _LEAST_OVERLAP)
    variances = model.error**2 * strengths / strengths.sum()
    model.rows.widen(np.zeros_like(found.u), variances)
    model.columns.widen(found.v * np.sqrt(overlaps), 1 - overlaps)


def prune(model: Propagation, leniency: float = 1.0, least: float = 0.0, *, last: bool = False) -> None:
    """Turn the components into singular vectors, and keep those that explain more than chance over `leniency`.

    An exact fit has no noise to judge them by, so their entries must also exceed `least` in size.
    The `last` pruning also drops those that lie well inside the noise, if all others stand far out of it.
    The two sides share a basis that the data leaves free. This also keeps it from drifting.
    """
    if model.rank == 0:
        return
    rows = model.rows
    columns = model.columns
    first = model.form.offsets
    if least and model.form.column_offsets:  # Without noise, no prior keeps a component from copying the offsets.
        shift = np.zeros((rows.width, rows.width))
        shift[0, first:] = np.average(rows.means[:, first:], axis=0, weights=rows.counts)
        rows.transform(np.eye(rows.width) - shift)
        columns.transform(np.eye(rows.width) + shift.T)
    left = _triangle(rows.means[:, first:], rows.counts / rows.counts.sum())
    right = _triangle(columns.means[:, first:], columns.counts / model.noise)
    u, s, v = svd(left @ right.T)
    chance = 1.0 if model.form.noise_by_column else math.sqrt(rows.present + columns.present)  # in noise variances
    edge = math.sqrt(rows.present) + math.sqrt(columns.present)  # the largest singular value of noise
    if model.is_very_wide:
        chance = (_JUST_OUTSIDE * edge) ** 2  # Weaker components would trade places with the noise for ever.
    keep = s > max(math.sqrt(chance / leniency), _ROUNDING * s[0])
    is_clear = (s <= _WELL_INSIDE * edge) | (s >= _FAR_OUTSIDE * edge)
    if last and _can_spare_weak_components(model) and s[0] > _FAR_OUTSIDE * edge and is_clear.all():
        keep &= s > edge
    if least:
        keep &= np.sqrt(np.mean((columns.means[:, first:] @ (left.T @ u)) ** 2, axis=0)) > least
    rows.change_basis(right.T @ v[:, keep] / s[keep])
    columns.change_basis(left.T @ u[:, keep])


def _can_spare_weak_components(model: Propagation) -> bool:
    """Where a tenth of the lines are short, as in ratings, components inside the noise still help."""
    shortest = min(np.quantile(side.counts[side.counts > 0], _SHORT_SHARE) for side in (model.rows, model.columns))
    return model.form is TABLE or (model.form is MATRIX and shortest > _LONG_LINE * model.rows.width)


def _triangle(factor: Array, weights: Array) -> Array:
    return np.asarray(np.linalg.qr(factor * np.sqrt(weights)[:, None], mode="r"))
