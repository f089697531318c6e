"""Matrix completion with nothing to tune."""

from typing import Any

import numpy as np

from lrrepro.measurements import checks
from lrrepro.measurements.reading import read_entries, warn_unless_unique
from lrrepro.solvers.complete.outliers import fit_robustly
from lrrepro.solvers.complete.tuned import fit_tuned
from lrrepro.solvers.shared.result import Result, finish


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

    Columns that differ in level or unit are centred and scaled, if that predicts better. Their means then take one
    of the result's components.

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
        fit, trusted = fit_robustly(entries, rank, rng, tol, max_iter)
        outliers = entries.pattern.rows[~trusted], entries.pattern.cols[~trusted].astype(np.intp)
    else:
        fit = fit_tuned(entries, rank, rng, tol, max_iter)
    result = finish("complete", fit.run, entries, held_out_error=fit.error, outliers=outliers)
    if rank is None and 0 < min(entries.pattern.row_counts.min(), entries.pattern.col_counts.min()) < result.rank:
        warn_unless_unique(entries, result.rank, stacklevel=3)
    return result
