"""SGMCA: the Simple Greedy Matrix Completion Algorithm of Petukhov and Kozlov (2013), section 3."""

from collections.abc import Callable
from typing import Any

from lrrepro.errors import InputError
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.alm.as_published import needs_rank_cut, published_options
from lrrepro.solvers.alm.default_lambda import solve_at_best_lambda
from lrrepro.solvers.alm.iteration import SAFE_GROWTH, AlmOptions
from lrrepro.solvers.sgmca.inner_alm import DEFAULT_SPEEDUPS, InnerAlm, SpeedupOptions
from lrrepro.solvers.sgmca.rounds import GreedyRound, greedy_rounds
from lrrepro.solvers.shared.result import Result, SolverRun, finish, nothing_to_fit, without_negligible_components

_LEAST_KEPT = 0.25  # of a row or column, which the rounds could otherwise strip bare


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
) -> Result:
    """Run a robust solver in rounds, and after each round drop the entries that it fits worst.

    rank, lam: as in `alm`. The weight grows as entries are dropped.
    solver: use this in place of ALM. It gets the remaining entries as a SciPy sparse matrix.
    as_published: run a whole `alm(as_published=True)` in each round, at a fixed weight. The paper's figures also
        have tol=1e-6 and max_iter=10, and lam=100 without a rank or lam=0.02 with one.
    tol: ALM's tolerance. The rounds end when two of them agree to about this accuracy.
    max_iter: the most rounds.
    """
    entries = read_entries(data, rank)
    rng = checks.iteration_options(tol, max_iter, seed)
    if solver is not None and (not callable(solver) or rank is not None or lam is not None or as_published):
        raise InputError("solver must be a function, and takes the place of rank and lam, and of as_published")
    if as_published or needs_rank_cut(rank, lam):
        options = published_options(rank, lam, tol)
        speedups = SpeedupOptions()
        least_kept = 0.0
    else:
        options = AlmOptions(rank=rank, lam=lam, growth=SAFE_GROWTH)
        speedups = DEFAULT_SPEEDUPS
        least_kept = _LEAST_KEPT
    if not entries.values.any():
        return finish("sgmca", nothing_to_fit(entries.shape), entries)

    def last_round(inner: Callable[[GreedyRound], SolverRun]) -> SolverRun:
        *_, last = greedy_rounds(entries, inner, tol, max_iter, least_kept)
        return without_negligible_components(last, tol)

    def solve(weight: float) -> SolverRun:
        return last_round(InnerAlm(options.with_lam(weight), rng, tol, speedups))

    if solver is not None:
        return finish("sgmca", last_round(_around(solver)), entries)
    return finish("sgmca", solve(lam) if lam else solve_at_best_lambda(entries, solve, rank, tol), entries, rank)


def _around(solver: Callable[[Any], Result]) -> Callable[[GreedyRound], SolverRun]:
    def solve(task: GreedyRound) -> SolverRun:
        result = solver(task.entries.pattern.to_sparse(task.entries.values).copy())
        if not isinstance(result, Result):
            raise InputError(f"solver must return an lrrepro Result, not {type(result).__name__}")
        return SolverRun(Factored(result.left, result.right), result.iterations, result.stop_reason)

    return solve
