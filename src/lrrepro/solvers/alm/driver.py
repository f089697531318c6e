"""What `alm` and `sgmca` do around their algorithms: choose λ, and cope with large entries and thin shapes."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.default_lambda import solve_at_best_lambda
from lrrepro.solvers.alm.iteration import AlmOptions
from lrrepro.solvers.shared.explanation import Explanation, exact_misfit
from lrrepro.solvers.shared.large_entries import solve_altered, solve_despite_large_entries
from lrrepro.solvers.shared.result import SolverRun, without_negligible_components

_FEWEST_SAMPLED = 2000  # entries of each column of a tall matrix
_SAMPLE_ASPECT = 20  # the same, over the number of columns
_LARGEST_SAMPLE = 0.25  # a share of the rows, above which a sample saves little


@dataclass(frozen=True)
class Driver:
    """`method` is ALM, or the greedy rounds around it."""

    method: Callable[[Entries, AlmOptions], SolverRun]
    options: AlmOptions
    tol: float
    rng: np.random.Generator

    def solve_plainly(self, entries: Entries) -> SolverRun:
        def solve(lam: float) -> SolverRun:
            return without_negligible_components(self.method(entries, self.options.with_lam(lam)), self.tol)

        lam = self.options.lam
        return solve(lam) if lam else solve_at_best_lambda(entries, solve, self.options.rank, self.tol)

    def solve_safely(self, entries: Entries) -> SolverRun:
        return solve_despite_large_entries(entries, self._solve_any_shape)

    def _solve_any_shape(self, entries: Entries) -> SolverRun:
        if self.options.lam or _sampled_entries(entries) > _LARGEST_SAMPLE * max(entries.shape):
            return self._solve_whole(entries)
        if entries.shape[0] > entries.shape[1]:
            return self._solve_tall(entries)
        return solve_altered(self._solve_tall, entries.transposed(), lambda found: Factored(found.right, found.left))

    def _solve_whole(self, entries: Entries) -> SolverRun:
        """The convex program may find the rank, and still write off a line that is long or has few entries."""
        run = self.solve_plainly(entries)
        if self.options.rank or self.options.lam or not run.estimate.rank:
            return run
        limit = exact_misfit(entries, self.tol)
        explanation = Explanation(entries, run.estimate, limit)
        if not (explanation.is_mostly_right and explanation.crowds_a_line()):
            return run
        again = replace(self, options=replace(self.options, rank=run.estimate.rank)).solve_plainly(entries)
        return again if Explanation(entries, again.estimate, limit).numbers < explanation.numbers else run

    def _solve_tall(self, entries: Entries) -> SolverRun:
        """Find the row space on a sample of the rows, and then fit all rows within it.

        The search for λ takes many solves on such a matrix, and within a fixed row space λ does not matter.
        """
        rows = _sampled_rows(entries, self.rng)
        if len(rows) > _LARGEST_SAMPLE * entries.shape[0]:
            return self._solve_whole(entries)
        sample = entries.of_rows(rows)
        if not sample.values.any():
            return self._solve_whole(entries)
        found = self._solve_whole(sample)
        run = self.method(entries, replace(self.options, row_space=found.estimate.right))
        return run if found.stop_reason.converged else run._replace(stop_reason=found.stop_reason)


def _sampled_entries(entries: Entries) -> int:
    return max(_FEWEST_SAMPLED, _SAMPLE_ASPECT * min(entries.shape))


def _sampled_rows(entries: Entries, rng: np.random.Generator) -> Array:
    """Draw rows so that each column gets enough entries, even one that few rows have."""
    pattern = entries.pattern
    chances = _sampled_entries(entries) / np.maximum(pattern.col_counts, 1)
    rows = pattern.rows
    return np.unique(rows[rng.random(entries.shape[0])[rows] < chances[pattern.cols]])
