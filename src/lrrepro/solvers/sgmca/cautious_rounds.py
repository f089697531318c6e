"""Greedy rounds that take back those which have dropped good entries.

Under noise the threshold sinks into the bulk of the misfits, and the rounds then fit ever fewer entries ever worse.
Among many outliers it starts in such a bulk too, and leaves it later. So only the end of the rounds can tell.
"""

import math
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.factored import Factored, degrees_of_freedom
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.sgmca.rounds import THRESHOLD_DECAY, BasicSolver, GreedyRound, greedy_rounds
from lrrepro.solvers.shared.explanation import exact_misfit
from lrrepro.solvers.shared.result import SolverRun, StopReason, without_negligible_components
from lrrepro.solvers.shared.steps import reporting_as

_LEAST_KEPT = 0.25  # of a row or column, which the rounds could otherwise strip bare
_CLEAR = 0.9  # the share of the spare entries that the next threshold keeps. Gaussian noise has that at 2.5 σ.
_NOISE_PER_THRESHOLD = 0.3  # the σ of noise that a clear threshold may hide
# Either of these is enough spare entries.
_SHARE_OF_ENTRIES = 0.1
_SHARE_OF_UNKNOWNS = 0.5


class Signal(NamedTuple):
    """The components of an estimate that the entries bear out. They miss a good entry by at most `limit`."""

    estimate: Factored
    limit: float
    is_exact: bool


def cautious_rounds(
    entries: Entries, solve: BasicSolver, tol: float, max_rounds: int
) -> tuple[SolverRun, Signal | None]:
    """Return the last round that fits exactly or lies clear of the bulk. Without one, return the fit to all entries."""
    exact = exact_misfit(entries, tol)
    chosen = None
    signal = None
    for task, run in greedy_rounds(entries, solve, tol, max_rounds, as_published=False, least_kept=_LEAST_KEPT):
        run = without_negligible_components(run, tol)
        if found := _signal(entries, run.estimate, task.threshold, exact):
            chosen = run
            signal = found
    if chosen is run or task.threshold is None:
        return run, signal
    with reporting_as(None):
        chosen = chosen or without_negligible_components(solve(GreedyRound(entries, final=True)), tol)
    has_sunk = not _Support(entries, run.estimate).is_enough(task.threshold)
    return SolverRun(chosen.estimate, run.iterations, StopReason.NOISE_LEVEL if has_sunk else run.stop_reason), signal


def _signal(entries: Entries, estimate: Factored, threshold: float | None, exact: float) -> Signal | None:
    if _Support(entries, estimate).is_enough(exact):
        return Signal(estimate, exact, is_exact=True)
    if threshold is None:
        return None
    strong = _above_noise(estimate, _NOISE_PER_THRESHOLD * threshold, entries)
    return Signal(strong, threshold, is_exact=False) if _Support(entries, strong).is_clear(threshold) else None


def _above_noise(estimate: Factored, noise: float, entries: Entries) -> Factored:
    """Keep the components that exceed the largest singular value of such noise. The estimate must be canonical."""
    edge = noise * sum(map(math.sqrt, entries.shape)) / math.sqrt(entries.pattern.density)
    keep = np.linalg.norm(estimate.left, axis=0) > edge
    return Factored(estimate.left[:, keep], estimate.right[:, keep])


class _Support:
    """An estimate can meet as many entries as it has unknowns in any case. Only the spare ones bear it out."""

    def __init__(self, entries: Entries, estimate: Factored) -> None:
        self._misfits = np.abs(entries.residual(estimate))
        self._unknowns = degrees_of_freedom(entries.shape, max(estimate.rank, 1))

    def is_enough(self, threshold: float) -> bool:
        needed = min(_SHARE_OF_ENTRIES * len(self._misfits), _SHARE_OF_UNKNOWNS * self._unknowns)
        return self._spare(threshold) >= needed

    def is_clear(self, threshold: float) -> bool:
        return self.is_enough(threshold) and self._spare(THRESHOLD_DECAY * threshold) >= _CLEAR * self._spare(threshold)

    def _spare(self, threshold: float) -> int:
        return int(np.count_nonzero(self._misfits <= threshold)) - self._unknowns
