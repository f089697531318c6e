"""SGMCA: the Simple Greedy Matrix Completion Algorithm of Petukhov and Kozlov (2013), section 3."""

import warnings
from collections.abc import Callable
from typing import Any

from lrrepro.errors import InputError, NotUniqueWarning
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.alm.as_published import needs_rank_cut, published_options
from lrrepro.solvers.alm.driver import Driver
from lrrepro.solvers.alm.iteration import SAFE_GROWTH, AlmOptions
from lrrepro.solvers.sgmca.cautious_rounds import cautious_rounds
from lrrepro.solvers.sgmca.default_form import rounds_inside_alm
from lrrepro.solvers.sgmca.inner_alm import InnerAlm, SpeedupOptions
from lrrepro.solvers.sgmca.rounds import BasicSolver, GreedyRound, greedy_rounds
from lrrepro.solvers.shared.large_entries import solve_despite_large_entries
from lrrepro.solvers.shared.result import Result, SolverRun, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, reporting_to


def sgmca(
    data: Any,
    rank: int | None = None,
    *,
    lam: float | None = None,
    solver: Callable[[Any], Result] | None = None,
    as_published: bool = False,
    tol: float = 1e-7,
    max_iter: int = 30,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Run a robust solver in rounds, and after each round drop the entries that it fits worst.

    By default the rounds run inside one ALM, and those that have dropped good entries are taken back, as happens under
    noise. Very large entries and very thin matrices are treated as in `alm`.

    rank, lam: as in `alm`. The weight grows as entries are dropped. Without `lam`, a larger one is tried as well.
    solver: use this in place of ALM. It gets the remaining entries as a SciPy sparse matrix.
    as_published: run a whole `alm(as_published=True)` in each round, at a fixed weight, and return the last round.
        The first threshold is taken over all cells, the gaps included. The paper has max_iter=10, and lam=0.02 with a
        rank. Our figures add tol=1e-6, and lam=100 without a rank.
    tol: ALM's tolerance. The rounds end when two of them agree to about this accuracy.
    max_iter: the most rounds. By default, one whose threshold has dropped nothing does not count.
    callback: it is called as callback(step, (left, right)) after each round.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> data[3, 4] = data[50, 7] = 9.0
    >>> fit = lr.sgmca(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=0.001)
    (2, True)
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    if solver is not None and (not callable(solver) or rank is not None or lam is not None or as_published):
        raise InputError("solver must be a function, and takes the place of rank and lam, and of as_published")
    as_published = as_published or needs_rank_cut(rank, lam)
    options = published_options(rank, lam, tol) if as_published else AlmOptions(rank, lam, SAFE_GROWTH)
    if not entries.values.any():
        return finish("sgmca", nothing_to_fit(entries.shape), entries)

    def published_rounds(part: Entries, options: AlmOptions) -> SolverRun:
        inner = InnerAlm(part, options, rng, tol, SpeedupOptions())
        *_, last = greedy_rounds(part, inner, tol, max_iter, as_published=True)
        return last.run

    def default_rounds(part: Entries, options: AlmOptions) -> SolverRun:
        return rounds_inside_alm(part, options, rng, tol, max_iter, may_raise_lam=lam is None)

    def rounds_around_solver(part: Entries) -> SolverRun:
        assert solver is not None
        return cautious_rounds(part, _around(solver), tol, max_iter)[0]

    with reporting_to(callback, entries.shape, entries.unit):
        if solver is not None:
            run = solve_despite_large_entries(entries, rounds_around_solver)
        elif as_published:
            run = Driver(published_rounds, options, tol, rng).solve_plainly(entries)
        else:
            run = Driver(default_rounds, options, tol, rng).solve_safely(entries)
        return finish("sgmca", run, entries, rank)


def _around(solver: Callable[[Any], Result]) -> BasicSolver:
    last_run = None

    def solve(task: GreedyRound) -> SolverRun:
        nonlocal last_run
        if last_run and task.repeats_the_last:
            return last_run
        entries = task.entries
        # We have made these gaps ourselves. `finish` warns of those in the user's data.
        with warnings.catch_warnings(action="ignore", category=NotUniqueWarning):
            result = solver(entries.pattern.to_sparse(entries.unit * entries.values).copy())
        if not isinstance(result, Result):
            raise InputError(f"solver must return an lrrepro Result, not {type(result).__name__}")
        last_run = SolverRun(Factored(result.left / entries.unit, result.right), result.iterations, result.stop_reason)
        return last_run

    return solve
