"""The default weight λ of the robust solvers."""

import math
from collections.abc import Callable

import numpy as np

from lrrepro.linalg.factored import degrees_of_freedom
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.result import SolverRun, without_negligible_components

_CROWDED = 0.25  # share of a row's or column's entries
_SMALL = 10_000  # entries, which take no time to solve again
_WRONG_ENTRY = 1e3  # a misfit, in tolerances times the typical entry
_FINEST_TOLERANCE = 1e-12
_SURELY_WRONG = 1e-2  # a misfit, over the typical entry
_SAVING = 0.9  # numbers for each entry, below which they explain the data


def convex_lambda(entries: Entries) -> float:
    return 1 / math.sqrt(max(entries.shape) * entries.pattern.density)


def solve_at_best_lambda(
    entries: Entries, solve: Callable[[float], SolverRun], rank: int | None, tol: float
) -> SolverRun:
    """Start at the convex theory's weight, and double it while that explains the data by fewer numbers.

    The theory wants a large matrix whose rows and columns are about equally long. Otherwise its weight writes off
    the longest ones as outliers.
    """
    pattern = entries.pattern
    typical_entry = math.sqrt(float(np.mean(entries.values**2)))
    negligible = min(_WRONG_ENTRY * max(tol, _FINEST_TOLERANCE), _SURELY_WRONG) * typical_entry
    runs: dict[int, SolverRun] = {}  # by the numbers that they need: the unknowns and the outliers
    lam = convex_lambda(entries)
    while True:
        run = without_negligible_components(solve(lam), tol)
        wrong = pattern.select(np.abs(entries.residual(run.estimate)) > negligible)
        if wrong.count == 0 and run.estimate.rank <= (rank or 1):
            return run
        numbers = min(degrees_of_freedom(entries.shape, run.estimate.rank) + wrong.count, pattern.count)
        runs.setdefault(numbers, run)
        # Under dense noise no entry fits exactly, and counting numbers tells nothing.
        is_mostly_exact = 2 * wrong.count < pattern.count
        is_promising = is_mostly_exact and numbers == min(runs) and _crowds_a_line(wrong, pattern)
        if lam >= 1 or wrong.count == 0 or not (is_promising or pattern.count <= _SMALL):
            break
        lam *= 2
    first_run = next(iter(runs.values()))
    return runs[min(runs)] if min(runs) < _SAVING * pattern.count else first_run


def _crowds_a_line(wrong: Pattern, pattern: Pattern) -> bool:
    crowds_a_row = np.any(wrong.row_counts > _CROWDED * pattern.row_counts)
    return bool(crowds_a_row or np.any(wrong.col_counts > _CROWDED * pattern.col_counts))
