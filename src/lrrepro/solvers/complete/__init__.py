"""Matrix completion with nothing to tune."""

from dataclasses import replace
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.measurements import checks, limits
from lrrepro.measurements.long_form import LongForm
from lrrepro.measurements.reading import read_entries
from lrrepro.measurements.scale import unit_of_graded
from lrrepro.solvers.complete import symmetry
from lrrepro.solvers.complete.cautions import warn_if_poor
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.selection import choose
from lrrepro.solvers.complete.transform import transforms_to_try
from lrrepro.solvers.shared.result import Result, finish
from lrrepro.solvers.shared.steps import Callback, report_answer, reporting_to

_DENSE_COPIES = 6
_FAR_BEYOND = 1e100  # times the typical value
_NOISY = 0.1  # a leave-one-out miss, over the spread of the values


def complete(
    data: Any,
    rank: int | None = None,
    *,
    robust: bool = False,
    bounds: tuple[float | None, float | None] | None = None,
    long: tuple[Any, Any, Any] | None = None,
    log: bool | None = None,
    symmetric: bool | None = None,
    tol: float = 1e-8,
    max_iter: int = 500,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Fit a low-rank matrix to the observed entries by Gaussian belief propagation.

    It learns the rank, the noise and the factors' priors from the data. Offsets of the columns or the rows, where they
    help, take one of the result's components each. Without `rank` and `robust`, a Gaussian of full rank or the column
    means take its place if they predict hidden entries better. docs/complete.md describes the models and their sources.

    rank: by default, as many components as stand out of the noise. If you ask for more, the rest come back very small,
        or not at all where fewer fit exactly.
    robust: leave out grossly wrong entries, and list them as `outliers`. They must be a minority.
    bounds: (low, high), to which the result's methods clip the estimate. Either may be None. Beside these, a column
        keeps its sign.
    long: the labels (row, column, value) of three columns, if `data` is a DataFrame with one entry a line.
    log: fit the logarithms of the values. By default that is tried on each column that spans many sizes.
    symmetric: take each entry for its mirror image too. By default that is done if the entries bear it out.
    tol: stop at this relative residual, or when a sweep changes the leave-one-out error by less than the fraction √tol.
    max_iter: the most sweeps at each rank that is tried.
    callback: it is called as callback(step, (left, right)) after each sweep over all the data.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> fit = lr.complete(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=1e-05)
    (2, True)
    """
    form = None if long is None else LongForm.checked(long)
    log = _three_way("log", log)
    symmetric = _three_way("symmetric", symmetric)
    if symmetric and form:
        raise InputError("symmetric=True does not go with long, which numbers the rows and the columns apart")
    entries = read_entries(data, rank, form, symmetry.mirrored if symmetric else None, unit_of_graded)
    ends = checks.bounds(bounds)
    rng = checks.iteration_options(tol, max_iter, seed)
    if symmetric is None:
        symmetric = form is None and symmetry.is_symmetric(entries)
        entries = symmetry.mirrored(entries) if symmetric else entries

    if robust and entries.values.any():  # The square of a marker such as 1e300 would overflow.
        largest = _FAR_BEYOND * float(np.median(np.abs(entries.values[entries.values != 0])))
        entries = replace(entries, values=np.clip(entries.values, -largest, largest)).normalised(unit_of_graded)
    if log:
        limits.require_memory(8 * _DENSE_COPIES * entries.shape[0] * entries.shape[1], "a fit with log=True")
        if (least := entries.values.min()) <= 0:
            raise InputError(f"log=True needs positive values, but data holds {least * entries.unit:g}")

    problem = LowRankProblem(entries, rank, bool(robust), rng, tol, max_iter).on_enough_rows()
    with reporting_to(callback, entries.shape, entries.unit):
        chosen = choose(problem, transforms_to_try(problem.entries, rank, log, symmetric), symmetric)
        if problem.entries is not entries:
            chosen = chosen.for_rows(entries)
        run = chosen.run(rank, tol, rng)
        report_answer(run.estimate)
    held_out_error, gap_error = chosen.errors()
    fit = chosen.plain_fit
    # In noisy tables and ratings most lines are short, and it is the prior's job to fill them.
    short_lines_are_usual = fit is None or (fit.model.form.offsets and fit.model.error > _NOISY)
    result = finish(
        "complete",
        run,
        entries,
        checked_rank=entries.shape[1] if short_lines_are_usual else rank,
        held_out_error=held_out_error,
        gap_error=gap_error,
        form=chosen.form,
        log=bool(chosen.predictor.transform.logged.any()),
        symmetric=symmetric,
        outliers=chosen.outliers,
        bounds=ends,
        _posterior=replace(chosen.predictor, unit=entries.unit),
        _long=form,
    )
    warn_if_poor(chosen, entries.pattern, result, rank)
    return result


def _three_way(name: str, value: Any) -> bool | None:
    if value is not None and not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be True, False or None, not {value!r}")
    return None if value is None else bool(value)
