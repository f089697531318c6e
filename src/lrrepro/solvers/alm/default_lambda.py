"""The default weight λ of the robust solvers."""

import math
from collections.abc import Callable

import numpy as np

from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.result import Run, without_negligible_components

_CROWDED = 0.25  # share of a row's or column's entries
_SMALL = 10_000  # entries, which take no time to solve again


def convex_lambda(entries: Entries) -> float:
    return 1 / math.sqrt(max(entries.shape) * entries.pattern.density)


def solve_at_best_lambda(entries: Entries, solve: Callable[[float], Run], rank: int | None, tol: float) -> Run:
    """Start at the convex theory's weight, and double it while that explains the data by fewer numbers.

    The theory wants a large matrix whose rows and columns are about equally long. Otherwise its weight writes off
    the longest ones as outliers.
    """
    pattern, lam = entries.pattern, convex_lambda(entries)
    negligible = min(1e3 * max(tol, 1e-12), 1e-2) * math.sqrt(float(np.mean(entries.values**2)))
    runs: dict[int, Run] = {}
    while True:
        run = without_negligible_components(solve(lam), tol)
        wrong = pattern.select(np.abs(entries.residual(run.estimate)) > negligible)
        if wrong.count == 0 and run.estimate.rank <= (rank or 1):
            return run
        numbers = min(run.estimate.rank * (sum(entries.shape) - run.estimate.rank) + wrong.count, pattern.count)
        runs.setdefault(numbers, run)
        crowded = np.any(wrong.row_counts > _CROWDED * pattern.row_counts) or np.any(
            wrong.col_counts > _CROWDED * pattern.col_counts
        )
        # Under dense noise no entry fits exactly, and counting numbers tells nothing.
        exact = 2 * wrong.count < pattern.count and numbers == min(runs)
        if lam >= 1 or wrong.count == 0 or not (pattern.count <= _SMALL or (crowded and exact)):
            first = next(iter(runs))
            return runs[min(runs) if min(runs) < 0.9 * pattern.count else first]
        lam *= 2
