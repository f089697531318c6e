"""The front door for matrix completion: it picks the solver and the rank."""

from typing import Any

import numpy as np
from scipy import ndimage

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries, warn_unless_unique
from lrrepro.solvers.alm import SAFE_GROWTH, Alm, AlmOptions
from lrrepro.solvers.held_out import choose
from lrrepro.solvers.result import Result, Run, finish, nothing_to_fit, without_dust
from lrrepro.solvers.ridge_als import RidgeAls
from lrrepro.solvers.weight import solve_at_best_weight

_OUTLIER_MEDIANS = 6.0  # four standard deviations of Gaussian noise
_SPIKE_SHARE, _SPIKE_TIMES_EVEN = 0.25, 25.0  # A Gaussian vector's largest square reaches neither.
_ROBUST_ROUNDS = 10
_ROUGH_TOLERANCE = 1e-5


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

    rank: by default the one that best predicts a random tenth of the entries from the others. The same
        entries choose the ridge's strength, and give the result's `held_out_error`.
    robust: leave out grossly wrong entries, and list them as `outliers`. They must be a minority.
    tol: stop at this relative residual, or when a sweep changes it by less than the fraction √tol. Where the
        held-out entries show that so many sweeps overfit, it stops at a change of 2%.
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    outliers = None
    if robust:
        run, error, trusted = _fit_robustly(entries, rank, rng, tol, max_iter)
        outliers = entries.pattern.rows[~trusted], entries.pattern.cols[~trusted].astype(np.intp)
    else:
        run, error = _fit(entries, rank, rng, tol, max_iter)
    result = finish("complete", without_dust(run, tol), entries, held_out_error=error, outliers=outliers)
    if rank is None and 0 < min(entries.pattern.row_counts.min(), entries.pattern.col_counts.min()) < result.rank:
        warn_unless_unique(entries, result.rank, stacklevel=3)
    return result


def _fit(
    entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int
) -> tuple[Run, float | None]:
    if not entries.values.any():
        return nothing_to_fit(entries.shape), 0.0
    start, strength, least_gain, error = choose(entries, rank, rng, tol, max_iter)
    solver = RidgeAls(entries)
    while start.rank < (rank or 1):  # No entry could be held out.
        start = solver.fit_roughly(solver.widened(start, rank or 1, rng), strength, tol).estimate
    return solver.fit(start, strength, tol=tol, least_gain=least_gain, max_iter=max_iter), error


def _fit_robustly(
    entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int
) -> tuple[Run, float | None, Array]:
    """ALM finds the first outliers. Then fits to the other entries and new lists of outliers take turns."""

    def solve(lam: float) -> Run:
        return Alm(entries, AlmOptions(rank=rank, lam=lam, growth=SAFE_GROWTH), rng).run(_ROUGH_TOLERANCE, 300)

    if not entries.values.any():
        return nothing_to_fit(entries.shape), 0.0, np.ones(entries.pattern.count, dtype=bool)
    trusted = _trusted(entries, solve_at_best_weight(entries, solve, rank, _ROUGH_TOLERANCE).estimate)
    for _ in range(_ROBUST_ROUNDS):
        run, error = _fit(entries.select(trusted), rank, rng, tol, max_iter)
        last_trusted, trusted = trusted, _trusted(entries, run.estimate)
        if np.sum(trusted != last_trusted) <= len(trusted) // 5000:
            break
    return run, error, trusted


def _trusted(entries: Entries, estimate: Factored) -> Array:
    misfits = np.abs(entries.residual(_without_spikes(estimate)))
    # An exact fit must not make outliers of rounding errors, nor a badly fitted row lose all its entries.
    typical = np.full(len(misfits), max(np.median(misfits), 1e-4 * np.median(np.abs(entries.values))))
    for lines in (entries.pattern.rows, entries.pattern.cols):
        present, line_of_entry = np.unique(lines, return_inverse=True)
        typical = np.maximum(typical, np.asarray(ndimage.median(misfits, lines, present))[line_of_entry])
    return misfits <= _OUTLIER_MEDIANS * typical


def _without_spikes(estimate: Factored) -> Factored:
    """A later component that lies mostly in one row or column fits that line's outliers, and would hide them."""
    left, right = estimate.canonical()
    keep = np.ones(left.shape[1], dtype=bool)
    for squares in left**2, right**2:
        keep &= squares.max(axis=0) <= max(_SPIKE_SHARE, _SPIKE_TIMES_EVEN / len(squares)) * squares.sum(axis=0)
    keep[:1] = True
    return Factored(left[:, keep], right[:, keep])
