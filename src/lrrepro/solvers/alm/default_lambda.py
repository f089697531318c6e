"""The default weight λ of the robust solvers."""

import math
from collections.abc import Callable

from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.explanation import SAVING, Explanation, exact_misfit
from lrrepro.solvers.shared.result import SolverRun

_SMALL = 10_000  # entries, which take no time to solve again


def convex_lambda(entries: Entries) -> float:
    return 1 / math.sqrt(max(entries.shape) * entries.pattern.density)


def solve_at_best_lambda(
    entries: Entries, solve: Callable[[float], SolverRun], rank: int | None, tol: float
) -> SolverRun:
    """Start at the convex theory's weight, and double it while that explains the data by fewer numbers.

    The theory wants a large matrix whose rows and columns are about equally long. Otherwise its weight writes off
    the longest ones as outliers.
    """
    count = entries.pattern.count
    runs: dict[int, SolverRun] = {}  # by the numbers that they need
    lam = convex_lambda(entries)
    while True:
        run = solve(lam)
        explanation = Explanation(entries, run.estimate, exact_misfit(entries, tol))
        is_exact = explanation.wrong.count == 0
        if is_exact and run.estimate.rank <= (rank or 1):
            return run
        runs.setdefault(explanation.numbers, run)
        is_promising = explanation.is_mostly_right and explanation.numbers == min(runs) and explanation.crowds_a_line()
        if lam >= 1 or is_exact or not (is_promising or count <= _SMALL):
            break
        lam *= 2
    # Under dense noise no entry fits exactly, and counting numbers tells nothing.
    first_run = next(iter(runs.values()))
    return runs[min(runs)] if min(runs) < SAVING * count else first_run
