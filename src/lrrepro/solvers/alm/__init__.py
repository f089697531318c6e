"""Inexact augmented Lagrange multipliers on incomplete, corrupted entries.

The algorithm is Lin, Chen and Ma's, as section 2 of Petukhov and Kozlov (2013) states it.
"""

from typing import Any

from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.alm.as_published import needs_rank_cut, published_options
from lrrepro.solvers.alm.driver import Driver
from lrrepro.solvers.alm.iteration import SAFE_GROWTH, Alm, AlmOptions
from lrrepro.solvers.shared.result import Result, SolverRun, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, reporting_to


def alm(
    data: Any,
    rank: int | None = None,
    *,
    lam: float | None = None,
    growth: float | None = None,
    as_published: bool = False,
    tol: float = 1e-7,
    max_iter: int = 1000,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Split the observed entries into a low-rank A and a sparse E by minimising ‖A‖* + lam · |E|₁.

    If some entries dwarf the rest, it also solves without them, and with large rows and columns scaled down, and keeps
    the simplest explanation. A very tall or wide matrix gets its subspace from a sample, unless `lam` is given.

    rank: keep at most this many singular values. By default the convex program finds the rank. If it then writes off
        a whole line, a solve at that rank is tried as well.
    lam: by default 1 / √(density · longer side), the value of the convex theory, doubled while that
        explains the data by fewer numbers, as it does for a small or thin matrix. Without a rank, a weight above 1
        implies `as_published`.
    growth: the factor on the penalty μ in each iteration, by default 1.1. Nearer 1 is slower, and ends nearer the
        minimum.
    as_published: the form in Petukhov and Kozlov's figures, which goes with their weights. It fits all entries as
        they are, and the growth is 1.1 + density / 2. A given rank truncates the singular values and does not shrink
        them. Otherwise the rank is cut where they drop by a factor above 2, and the run gives up above rank 100.
    tol: stop when ‖M − A − E‖ on the observed entries is this fraction of ‖M‖.
    callback: it is called as callback(step, (left, right)) after each iteration.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> data[3, 4] = data[50, 7] = 9.0
    >>> fit = lr.alm(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=0.001)
    (2, True)
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    as_published = as_published or needs_rank_cut(rank, lam)
    if as_published:
        options = published_options(rank, lam, tol, growth)
    else:
        options = AlmOptions(rank=rank, lam=lam, growth=SAFE_GROWTH if growth is None else growth)
    if not entries.values.any():
        return finish("alm", nothing_to_fit(entries.shape), entries)

    def method(part: Entries, options: AlmOptions) -> SolverRun:
        return Alm(part, options, rng).run(tol, max_iter)

    driver = Driver(method, options, tol, rng)
    with reporting_to(callback, entries.shape, entries.unit):
        run = driver.solve_plainly(entries) if as_published else driver.solve_safely(entries)
        return finish("alm", run, entries, rank)
