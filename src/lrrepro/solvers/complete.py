"""The front door for matrix completion: it picks the solver and the rank."""

import math
from typing import Any

import numpy as np
from scipy import ndimage

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.truncated import SvdTracker
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.alm import SAFE_GROWTH, Alm, AlmOptions
from lrrepro.solvers.result import Result, Run, finish, nothing_to_fit, without_dust
from lrrepro.solvers.ridge_als import RidgeAls

_HELD_OUT = 0.1
_WORTHWHILE = 0.99  # A higher rank must bring the held-out error below this fraction of the best so far.
_PATIENCE = 3
_OUTLIER_MEDIANS = 6.0  # four standard deviations of Gaussian noise
_ROBUST_ROUNDS = 10


def complete(
    data: Any,
    rank: int | None = None,
    *,
    robust: bool = False,
    tol: float = 1e-8,
    max_iter: int = 500,
    seed: int = 0,
) -> Result:
    """Fit a low-rank matrix to the observed entries by alternating ridge regression.

    rank: by default the one that best predicts a random tenth of the entries from the others.
    robust: leave out grossly wrong entries, which ALM finds first. They must be a minority.
    tol: stop at this relative residual, or when a sweep changes it by less than the fraction √tol.
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    if not entries.values.any():
        return finish("complete", nothing_to_fit(entries.shape))
    fit = _fit_robustly if robust else _fit
    return finish("complete", without_dust(fit(entries, rank, rng, tol, max_iter), tol))


def _fit(entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int) -> Run:
    if not entries.values.any():
        return nothing_to_fit(entries.shape)
    solver = RidgeAls(entries)
    start = _choose_rank(entries, rng, tol) if rank is None else Factored.zeros(entries.shape)
    # Growing in stages finds weak components that the sampling noise of strong ones would hide.
    while start.rank < (rank or 1):
        if start.rank:
            start = _fit_roughly(solver, start, tol)
        start = _widened(entries, start, rank or 1, rng)
    return solver.fit(start, tol=tol, least_gain=math.sqrt(tol), max_iter=max_iter)


def _widened(entries: Entries, estimate: Factored, most: int, rng: np.random.Generator) -> Factored:
    """Add the leading component of the residual, or at a high rank a few, up to a rank of `most`."""
    count = min(1 + estimate.rank // 12, most - estimate.rank)
    u, s, v = SvdTracker(rng).leading(entries.adjoint(entries.residual(estimate)), count, tol=0.1, max_steps=3)
    return estimate.plus(Factored(u * (s / entries.pattern.density), v))


def _fit_roughly(solver: RidgeAls, start: Factored, tol: float) -> Factored:
    return solver.fit(start, tol=tol, least_gain=0.02, max_iter=50).estimate


def _choose_rank(entries: Entries, rng: np.random.Generator, tol: float) -> Factored:
    held = rng.permutation(entries.pattern.count) < _HELD_OUT * entries.pattern.count
    training, validation = entries.select(~held), entries.select(held)
    best = estimate = Factored.zeros(entries.shape)
    if not training.values.any():
        return best
    solver, size = RidgeAls(training), float(np.linalg.norm(training.values))
    least_error, misses = math.inf, 0
    while misses < _PATIENCE and estimate.rank < min(entries.shape):
        estimate = _fit_roughly(solver, _widened(training, estimate, min(entries.shape), rng), tol)
        error = float(np.linalg.norm(validation.residual(estimate)))
        misses += 1
        if error < _WORTHWHILE * least_error:
            best, least_error, misses = estimate, error, 0
        if np.linalg.norm(training.residual(estimate)) <= tol * size:
            break
    return best


def _fit_robustly(entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int) -> Run:
    run = Alm(entries, AlmOptions(rank=rank, growth=SAFE_GROWTH), rng).run(1e-5, 300)
    trusted = None
    for _ in range(_ROBUST_ROUNDS):
        last_trusted, trusted = trusted, _trusted(entries, run.estimate)
        if last_trusted is not None and np.sum(trusted != last_trusted) <= len(trusted) // 5000:
            break
        run = _fit(entries.select(trusted), rank, rng, tol, max_iter)
    return run


def _trusted(entries: Entries, estimate: Factored) -> Array:
    misfits = np.abs(entries.residual(estimate))
    # An exact fit must not make outliers of rounding errors, nor a badly fitted row lose all its entries.
    typical = np.full(len(misfits), max(np.median(misfits), 1e-4 * np.median(np.abs(entries.values))))
    for lines in (entries.pattern.rows, entries.pattern.cols):
        present, line_of_entry = np.unique(lines, return_inverse=True)
        typical = np.maximum(typical, np.asarray(ndimage.median(misfits, lines, present))[line_of_entry])
    return misfits <= _OUTLIER_MEDIANS * typical
