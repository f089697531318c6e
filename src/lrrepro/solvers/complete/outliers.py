"""The robust fit of `complete`: find the grossly wrong entries, and fit the others."""

import numpy as np
from scipy import ndimage

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.default_lambda import solve_at_best_lambda
from lrrepro.solvers.alm.iteration import SAFE_GROWTH, Alm, AlmOptions
from lrrepro.solvers.complete.columns import unlike_sizes
from lrrepro.solvers.complete.tuned import Fit, fit_tuned
from lrrepro.solvers.shared.result import Run

_OUTLIER_MEDIANS = 6.0  # four standard deviations of Gaussian noise
_SPIKE_SHARE, _SPIKE_TIMES_EVEN = 0.25, 25.0  # A Gaussian vector's largest square reaches neither.
_WHOLE_SHARE, _NO_SHARE = 0.99, 1e-4
_ROUNDS = 10
_ROUGH_TOLERANCE = 1e-5


def fit_robustly(
    entries: Entries, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int
) -> tuple[Fit, Array]:
    """The fit, and a mask of the entries that it trusts.

    ALM finds the first outliers. Then fits to the other entries and new lists of outliers take turns.
    """
    if not entries.values.any():
        return fit_tuned(entries, rank, rng, tol, max_iter), np.ones(entries.pattern.count, dtype=bool)
    sizes = unlike_sizes(entries)
    scaled = Entries(entries.pattern, entries.values / sizes[entries.pattern.cols])

    def solve(lam: float) -> Run:
        return Alm(scaled, AlmOptions(rank=rank, lam=lam, growth=SAFE_GROWTH), rng).run(_ROUGH_TOLERANCE, 300)

    trusted = _trusted(scaled, solve_at_best_lambda(scaled, solve, rank, _ROUGH_TOLERANCE).estimate)
    for _ in range(_ROUNDS):
        fit = fit_tuned(entries.select(trusted), rank, rng, tol, max_iter)
        left, right = fit.run.estimate
        last_trusted, trusted = trusted, _trusted(scaled, Factored(left, right / sizes[:, None]))
        if np.sum(trusted != last_trusted) <= len(trusted) // 5000:
            break
    return fit, trusted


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
    # Outliers can also be large enough to take the first component, which then lies in a few cells of one line.
    for line, cells in (left**2, right**2), (right**2, left**2):
        in_one_line = line.max(axis=0) > _WHOLE_SHARE * line.sum(axis=0)
        keep &= ~(in_one_line & (np.median(cells, axis=0) < _NO_SHARE * cells.max(axis=0)))
    return Factored(left[:, keep], right[:, keep])
