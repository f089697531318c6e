"""Recognise a symmetric matrix, and keep its estimate symmetric."""

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries

_ROUNDING = 1e-6  # a relative difference, which single precision may leave between an entry and its mirror image
_COINCIDENCE = 1e-6  # a probability
_FIRST_LOOK = 10_000  # entries, which cheaply rule out most matrices


def is_symmetric(entries: Entries) -> bool:
    """Say whether the entries equal their observed mirror images, and too many do for a coincidence."""
    if entries.shape[0] != entries.shape[1]:
        return False
    for step in len(entries.values) // _FIRST_LOOK + 1, 1:
        places, clashes = _pairs(entries, step)
        if clashes.any():
            return False
    shares = np.unique(entries.values, return_counts=True)[1] / len(entries.values)
    return bool((shares @ shares) ** (len(places) / 2) < _COINCIDENCE)


def mirrored(entries: Entries) -> Entries:
    """Return the entries together with their mirror images."""
    size = entries.shape[0]
    if size != entries.shape[1]:
        raise InputError(f"symmetric=True needs a square matrix, but data has the shape {entries.shape}")
    rows = entries.pattern.rows
    cols = entries.pattern.cols.astype(np.int64)
    places, clashes = _pairs(entries, 1)
    if clashes.any():
        first = places[clashes.argmax()]
        position = f"({rows[first]}, {cols[first]})"
        raise InputError(f"data is not symmetric: position {position} differs from its mirror image")
    cells, sources = np.unique(np.r_[rows * size + cols, cols * size + rows], return_index=True)
    pattern = Pattern.from_sorted(entries.shape, *np.divmod(cells, size))
    return Entries(pattern, entries.values[sources % len(rows)], entries.labels, entries.unit)


def symmetrised(estimate: Factored) -> Factored:
    """Return the nearest symmetric matrix of the same rank."""
    basis = np.linalg.qr(np.hstack(estimate))[0]
    core = (basis.T @ estimate.left) @ (estimate.right.T @ basis)
    values, vectors = np.linalg.eigh((core + core.T) / 2)
    largest = np.argsort(-np.abs(values))[: estimate.rank]
    vectors = basis @ vectors[:, largest]
    return Factored(vectors * values[largest], vectors)


def _pairs(entries: Entries, step: int) -> tuple[Array, Array]:
    """Find among every `step`-th entry those with an observed mirror image, and whether they differ from it."""
    pattern = entries.pattern
    places = np.arange(0, pattern.count, step)
    rows = np.searchsorted(pattern.indptr, places, side="right") - 1
    numbers = pattern.to_sparse(np.arange(1, pattern.count + 1))
    mirrors = numbers[pattern.cols[places], rows] - 1
    paired = (mirrors >= 0) & (mirrors != places)
    own = entries.values[places[paired]]
    return places[paired], np.abs(own - entries.values[mirrors[paired]]) > _ROUNDING * np.abs(own)
