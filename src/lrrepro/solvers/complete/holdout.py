"""Hide observed entries in patterns like those of the real gaps."""

from collections.abc import Iterator

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries

SPARSE = 0.25  # a share of the cells

_MOST_SPARSE_CELLS = 2_000_000
_FOLDS = 3
_ENOUGH_HIDDEN = 1500  # entries, after which more folds are not worth their time
_SCATTERED_SHARE = 0.15  # of the entries, in one fold
_DISPERSION = 2.0  # the factor by which chance may change the variance of the lines' numbers of entries
_KEPT_IN_A_COLUMN = 2
_SAMPLED_GAPS = 5000


def may_be_dense(entries: Entries) -> bool:
    return entries.pattern.density >= SPARSE or entries.shape[0] * entries.shape[1] <= _MOST_SPARSE_CELLS


def are_scattered(counts: Array, crossing_counts: Array) -> bool:
    """Say whether the lines' numbers of entries vary as they would if each gap fell independently of the others."""
    counts = counts[counts > 0]
    shares = crossing_counts / len(counts)
    expected = shares @ (1 - shares)
    return bool(expected / _DISPERSION <= counts.var() <= expected * _DISPERSION)


def some_gaps(data: Array) -> tuple[Array, Array]:
    """Return the positions of evenly spaced gaps, outside empty rows and columns."""
    seen = ~np.isnan(data)
    rows, cols = np.nonzero(~seen & seen.any(axis=0) & seen.any(axis=1, keepdims=True))
    step = len(rows) // _SAMPLED_GAPS + 1
    return rows[::step], cols[::step]


def folds(data: Array, rng: np.random.Generator, *, symmetric: bool) -> Iterator[Array]:
    """Yield masks of the entries to hide. They depend on the values of the rows, and not on their order."""
    order = np.lexsort(data.T)
    seen = ~np.isnan(data)
    order = order[seen.sum(axis=1)[order] > 0]
    draw = _scatter if are_scattered(seen.sum(axis=1), seen.sum(axis=0)) else _borrow
    count = 0
    for drawn in draw(~seen[order] & seen.any(axis=0), rng):
        hidden = np.zeros_like(seen)
        hidden[order] = drawn & seen[order]
        if symmetric:
            hidden = (hidden | hidden.T) & ~np.eye(len(seen), dtype=bool)
        kept = seen & ~hidden
        hidden[~kept.any(axis=1)] = False
        hidden[:, kept.sum(axis=0) < _KEPT_IN_A_COLUMN] = False
        if symmetric:
            hidden &= hidden.T
        if hidden.any():
            yield hidden
        count += hidden.sum()
        if count >= _ENOUGH_HIDDEN:
            return


def _scatter(gaps: Array, rng: np.random.Generator) -> Iterator[Array]:
    """Each column loses entries in proportion to its gaps."""
    shares = np.minimum(_SCATTERED_SHARE * gaps.mean(axis=0) / gaps.mean(), 1 / _FOLDS)
    lots = rng.permuted(np.indices(gaps.shape)[0], axis=0) / len(gaps)
    for fold in range(_FOLDS):
        yield (fold * shares <= lots) & (lots < (fold + 1) * shares)


def _borrow(gaps: Array, rng: np.random.Generator) -> Iterator[Array]:
    """In one of the folds, each row takes on the gaps of a row that has some."""
    borrowed = gaps[rng.choice(np.flatnonzero(gaps.any(axis=1)), len(gaps))]
    turns = rng.permutation(len(gaps)) % _FOLDS
    for fold in range(_FOLDS):
        yield borrowed & (turns == fold)[:, None]
