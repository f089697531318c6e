"""Matrix completion with nothing to tune."""

from typing import Any

import numpy as np

from lrrepro.measurements import checks
from lrrepro.measurements.long_form import LongForm
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.complete.cautions import warn_if_poor
from lrrepro.solvers.complete.forms import Contest
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.shared.result import Result, finish

_NOISY = 0.1  # a leave-one-out miss, over the spread of the values


def complete(
    data: Any,
    rank: int | None = None,
    *,
    robust: bool = False,
    bounds: tuple[float | None, float | None] | None = None,
    long: tuple[Any, Any, Any] | None = None,
    tol: float = 1e-8,
    max_iter: int = 500,
    seed: int = 0,
) -> Result:
    """Fit a low-rank matrix to the observed entries by Gaussian belief propagation.

    It learns the rank, the noise and the factors' priors from the data. Offsets of the columns or the rows, where they
    help, take one of the result's components each. docs/complete.md describes the model and credits its sources.

    rank: by default, as many components as stand out of the noise. If you ask for more, the rest come back very small,
        or not at all where fewer fit exactly.
    robust: leave out grossly wrong entries, and list them as `outliers`. They must be a minority.
    bounds: (low, high), to which the result's methods clip the estimate. Either may be None.
    long: the labels (row, column, value) of three columns, if `data` is a DataFrame with one entry a line.
    tol: stop at this relative residual, or when a sweep changes the leave-one-out error by less than the fraction √tol.
    max_iter: the most sweeps at each rank that is tried.
    """
    form = None if long is None else LongForm.checked(long)
    entries, limits = read_entries(data, rank, form), checks.bounds(bounds)
    rng = checks.iteration_options(tol, max_iter, seed)
    fit, over_offsets = Contest(entries, rank, bool(robust), rng, tol, max_iter).decide()
    wrong = fit.outliers()
    result = finish(
        "complete",
        fit.run(rank, tol, rng),
        entries,
        # In noisy tables and ratings most lines are short, and it is the prior's job to fill them.
        checked_rank=entries.shape[1] if fit.model.form.offsets and fit.model.error > _NOISY else rank,
        held_out_error=fit.held_out_error(),
        outliers=None if wrong is None else (entries.pattern.rows[wrong], entries.pattern.cols[wrong].astype(np.intp)),
        bounds=limits,
        _posterior=Posterior.of(fit),
        _long=form,
    )
    warn_if_poor(fit, over_offsets, result, rank)
    return result
