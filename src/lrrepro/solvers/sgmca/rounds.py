"""The greedy rounds of SGMCA, around any robust solver. Step numbers are Petukhov and Kozlov's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.result import SolverRun, StopReason

FIRST_THRESHOLD = 0.3  # step 3
THRESHOLD_DECAY = 0.65  # step 3
_SETTLED = 20  # Estimates that differ by less than this many inner tolerances count as the same.


@dataclass(frozen=True)
class GreedyRound:
    """What the basic solver is asked. In the first round `kept` and `threshold` are None."""

    entries: Entries
    kept: Array | None
    threshold: float | None
    final: bool


def greedy_rounds(
    entries: Entries, solve: Callable[[GreedyRound], SolverRun], tol: float, max_rounds: int, least_kept: float = 0.0
) -> Iterator[SolverRun]:
    """Yield the estimate of each round. The last one is the answer, and carries the reason to stop.

    least_kept: a round spares each row and column that it would leave with less than this share of its first entries.
    """
    first_pattern = entries.pattern
    negligible = _SETTLED * tol * float(np.linalg.norm(entries.values))
    kept = None
    threshold = None
    previous = None
    for number in range(1, max_rounds + 1):
        estimate, _, inner_stop = solve(GreedyRound(entries, kept, threshold, number == max_rounds))  # step 2
        misfits = np.abs(entries.residual(estimate))
        stop = StopReason.MAX_ITER
        if inner_stop is StopReason.RANK_LIMIT:
            stop = inner_stop
        elif np.linalg.norm(misfits) <= negligible:  # step 5
            stop = StopReason.RESIDUAL
        elif previous is not None and estimate.distance(previous) < _SETTLED * tol * estimate.norm():
            stop = StopReason.STATIONARY
        else:
            threshold = _next_threshold(threshold, misfits.max())  # step 3
            kept = misfits <= threshold  # step 4
            if least_kept:
                kept |= _in_stripped_lines(entries.pattern, kept, first_pattern, least_kept)
            entries = entries.select(kept)
            previous = estimate
            if not entries.values.any():
                stop = StopReason.DIVERGED
        yield SolverRun(estimate, number, stop)
        if stop is not StopReason.MAX_ITER:
            return


def _next_threshold(threshold: float | None, largest_misfit: float) -> float:
    if threshold is None:
        return FIRST_THRESHOLD * largest_misfit
    threshold *= THRESHOLD_DECAY
    while threshold >= largest_misfit:  # A round that drops nothing would repeat the last one.
        threshold *= THRESHOLD_DECAY
    return threshold


def _in_stripped_lines(pattern: Pattern, kept: Array, first: Pattern, share: float) -> Array:
    left = pattern.select(kept)
    rows = left.row_counts < share * first.row_counts
    cols = left.col_counts < share * first.col_counts
    return rows[pattern.rows] | cols[pattern.cols]
