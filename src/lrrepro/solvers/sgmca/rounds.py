"""The greedy rounds of SGMCA, around any robust solver. Step numbers are Petukhov and Kozlov's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.explanation import exact_misfit
from lrrepro.solvers.shared.result import SolverRun, StopReason
from lrrepro.solvers.shared.steps import report_step, reporting_as

FIRST_THRESHOLD = 0.3  # step 3
THRESHOLD_DECAY = 0.65  # step 3
_SETTLED = 20  # Estimates that differ by less than this many inner tolerances count as the same.
_TELLING_SHARE = 0.2  # of the entries that the estimate misses
_ROUNDING = 1e-16


@dataclass(frozen=True)
class GreedyRound:
    """What the basic solver is asked. `kept` marks these entries among the last round's, and `threshold` chose them.

    Without the two, the solver starts afresh.
    """

    entries: Entries
    kept: Array | None = None
    threshold: float | None = None
    final: bool = False

    @property
    def repeats_the_last(self) -> bool:
        return self.kept is not None and len(self.kept) == self.entries.pattern.count


BasicSolver = Callable[[GreedyRound], SolverRun]


class Outcome(NamedTuple):
    task: GreedyRound
    run: SolverRun


def greedy_rounds(
    entries: Entries, solve: BasicSolver, tol: float, max_rounds: int, *, as_published: bool, least_kept: float = 0.0
) -> Iterator[Outcome]:
    """Yield each round. The last one carries the reason to stop.

    as_published: take the first threshold over all cells, with M = 0 in the gaps, and count a round even if its
        threshold has dropped nothing. Otherwise only the entries count, and only the rounds after a drop.
    least_kept: a round spares each row and column that it would leave with less than this share of its first entries.
    """
    first_pattern = entries.pattern
    size = float(np.linalg.norm(entries.values))
    exact = exact_misfit(entries, tol)
    task = GreedyRound(entries, final=max_rounds == 1)
    is_a_real_test = False
    previous = None
    number = 1
    while True:
        with reporting_as(None):
            estimate, _, inner_stop = solve(task)  # step 2
        report_step(estimate)
        misfits = np.abs(entries.residual(estimate))
        stop = StopReason.MAX_ITER
        if inner_stop is StopReason.RANK_LIMIT:
            stop = inner_stop
        elif np.linalg.norm(misfits) <= _SETTLED * tol * size:  # step 5
            stop = StopReason.RESIDUAL
        elif is_a_real_test and previous and estimate.distance(previous) < _SETTLED * tol * estimate.norm():
            stop = StopReason.STATIONARY
        if stop is not StopReason.MAX_ITER or task.final:
            yield Outcome(task, SolverRun(estimate, number, stop))
            return

        if task.threshold is None:  # step 3
            in_gaps = _largest_in_gaps(estimate, entries.pattern) if as_published else 0.0
            threshold = FIRST_THRESHOLD * max(misfits.max(), in_gaps)
        else:
            threshold = THRESHOLD_DECAY * task.threshold

        kept = misfits <= threshold  # step 4
        has_dropped = not kept.all()
        # The published thresholds start far up. Two rounds then agree just because they have almost the same entries.
        least_dropped = _TELLING_SHARE * np.count_nonzero(misfits > exact) if as_published else 0
        is_a_real_test = bool(np.count_nonzero(~kept) > least_dropped)
        if least_kept and has_dropped:
            kept |= _in_stripped_lines(entries.pattern, kept, first_pattern, least_kept)
        entries = entries.select(kept)
        if np.linalg.norm(entries.values) <= _ROUNDING * size:
            yield Outcome(task, SolverRun(estimate, number, StopReason.DIVERGED))
            return
        yield Outcome(task, SolverRun(estimate, number, stop))
        previous = estimate
        number += as_published or has_dropped
        task = GreedyRound(entries, kept, threshold, number == max_rounds)


def _largest_in_gaps(estimate: Factored, pattern: Pattern) -> float:
    """Go through the rows from the longest down, until the rest are too short to hold a larger value."""
    left, right = estimate.canonical()
    bounds = np.linalg.norm(left, axis=1) * np.linalg.norm(right, axis=1).max()
    largest = 0.0
    for i in np.argsort(-bounds) if pattern.density < 1 else []:
        if bounds[i] <= largest:
            break
        sizes = np.abs(right @ left[i])
        sizes[pattern.cols[pattern.indptr[i] : pattern.indptr[i + 1]]] = 0.0
        largest = max(largest, float(sizes.max()))
    return largest


def _in_stripped_lines(pattern: Pattern, kept: Array, first: Pattern, share: float) -> Array:
    left = pattern.select(kept)
    rows = left.row_counts < share * first.row_counts
    cols = left.col_counts < share * first.col_counts
    return rows[pattern.rows] | cols[pattern.cols]
