"""OptSpace: Spectral Matrix Completion of Keshavan, Montanari and Oh (2009)."""

from typing import Any

from lrrepro.measurements import checks
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.optspace import spectral
from lrrepro.solvers.optspace.cleaning import Cleaning, clean
from lrrepro.solvers.optspace.start import start_at_best_rank, start_at_given_rank
from lrrepro.solvers.shared.result import Result, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, reporting_to


def optspace(
    data: Any,
    rank: int | None = None,
    *,
    trim: bool = True,
    method: str = "cg",
    incoherence: bool = False,
    as_published: bool = False,
    tol: float = 1e-8,
    max_iter: int = 1000,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Complete a matrix by trimming, projection and cleaning.

    rank: by default guessed from the singular values of the trimmed matrix, and then corrected by trial fits.
    trim: leave heavy rows and columns out of the starting point. The cleaning always uses them.
    method: "cg" for conjugate gradients, or "gradient" for the paper's steepest descent.
    incoherence: add the paper's penalty (34) on long rows of the factors.
    as_published: minimise the paper's cost, which overfits few noisy entries, from the projection itself.
        By default a ridge holds back the fills. It follows the residual, and so vanishes on data without noise. And
        if the rank is unknown or the entries are scarce, the start comes from rough fits at several ranks.
    tol: stop at this relative residual, or when a step lowers the cost by less than this fraction.
    callback: it is called as callback(step, (left, right)) after each step of a descent.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> fit = lr.optspace(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=1e-05)
    (2, True)
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    conjugate = checks.one_of("method", method, ("cg", "gradient")) == "cg"
    if not entries.values.any():
        return finish("optspace", nothing_to_fit(entries.shape), entries)

    trimmed = spectral.trim(entries) if trim else entries  # step 1
    if not trimmed.values.any():  # Every non-zero entry lies in a heavy row or column.
        trimmed = entries
    first_rank = rank or spectral.estimate_rank(trimmed, rng)
    x, _, y = spectral.project(trimmed, first_rank, rng, rough=not as_published)  # step 2
    options = Cleaning(conjugate, incoherence, not as_published, tol, least_gain=tol, max_iter=max_iter)
    with reporting_to(callback, entries.shape, entries.unit):
        if not as_published:
            x, y = (start_at_given_rank if rank else start_at_best_rank)(entries, x, y, options, rng)
        run = clean(entries, x, y, options)  # step 3
        return finish("optspace", run, entries, rank)
