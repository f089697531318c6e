"""Choose the rank, the ridge and the stop by how well they predict entries that the fit has not seen."""

import math
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.ridge_als import ROUGH_GAIN, RidgeAls
from lrrepro.solvers.shared.result import Run, StopReason

_SHARE, _MOST_HELD = 0.1, 100_000
_WORTHWHILE = 0.99  # A change must bring the held-out error below this fraction of the best so far.
_PATIENCE = 3
_STRENGTH_STEP, _STRONGEST = 2.0, 64.0


class Choice(NamedTuple):
    """`estimate` has the rank to fit. `misses` are those on the held-out entries, or None if none can be spared."""

    estimate: Factored
    strength: float
    least_gain: float
    misses: Array | None


def choose(
    entries: Entries, held: Array, rank: int | None, rng: np.random.Generator, tol: float, max_iter: int
) -> Choice:
    training, validation = entries.select(~held), entries.select(held)
    if not (training.values.any() and validation.values.any()):
        start, solver = Factored.zeros(entries.shape), RidgeAls(entries)
        while start.rank < (rank or 1):
            start = solver.fit_roughly(solver.widened(start, rank or 1, rng), 1.0, tol).estimate
        return Choice(start, 1.0, math.sqrt(tol), None)
    search = _Search(training, validation, rng, tol)
    if rank is None:
        search.grow()
    else:
        search.reach(rank)
    # A stronger ridge can make room for more components, which can in turn call for a stronger ridge.
    while search.strengthen() and rank is None:
        search.grow()
    least_gain = math.sqrt(tol) if search.settle(math.sqrt(tol), max_iter) else ROUGH_GAIN
    return Choice(search.best.estimate, search.strength, least_gain, validation.residual(search.best.estimate))


def spare_entries(entries: Entries, rng: np.random.Generator) -> Array:
    """A random mask that leaves each row and column at least half of its entries."""
    pattern = entries.pattern
    held = np.zeros(pattern.count, dtype=bool)
    count = min(math.ceil(_SHARE * pattern.count), _MOST_HELD)
    places = np.sort(rng.choice(pattern.count, count, replace=False, shuffle=False))
    rows, cols = np.searchsorted(pattern.indptr, places, side="right") - 1, pattern.cols[places]
    spare = 2 * np.bincount(rows)[rows] <= pattern.row_counts[rows]
    spare &= 2 * np.bincount(cols)[cols] <= pattern.col_counts[cols]
    held[places[spare]] = True
    return held


class _Search:
    def __init__(self, training: Entries, validation: Entries, rng: np.random.Generator, tol: float) -> None:
        self._solver, self._validation, self._rng, self._tol = RidgeAls(training), validation, rng, tol
        self.best = Run(Factored.zeros(training.shape), 0, StopReason.STATIONARY)
        self.strength, self.error = 1.0, math.inf

    def grow(self) -> None:
        run, misses, most = self.best, 0, min(self._validation.shape)
        while misses < _PATIENCE and run.estimate.rank < most and run.stop_reason is not StopReason.RESIDUAL:
            start = self._solver.widened(run.estimate, most, self._rng)
            run = self._solver.fit_roughly(start, self.strength, self._tol)
            misses = 0 if self._improves(run) else misses + 1

    def reach(self, rank: int) -> None:
        run = self.best
        while run.estimate.rank < rank:
            start = self._solver.widened(run.estimate, rank, self._rng, eager=True)
            run = self._solver.fit_roughly(start, self.strength, self._tol)
        self._improves(run)

    def strengthen(self) -> bool:
        if self.best.stop_reason is StopReason.RESIDUAL or self.strength >= _STRONGEST:
            return False
        stronger = _STRENGTH_STEP * self.strength
        if improved := self._improves(self._solver.fit_roughly(self.best.estimate, stronger, self._tol)):
            self.strength = stronger
        return improved

    def settle(self, least_gain: float, max_iter: int) -> bool:
        """Iterate to the end, unless that overfits."""
        if self.best.stop_reason is StopReason.RESIDUAL:
            return True
        run = self._solver.fit(
            self.best.estimate, self.strength, tol=self._tol, least_gain=least_gain, max_iter=max_iter
        )
        return self._improves(run, 1 / _WORTHWHILE)

    def _improves(self, run: Run, fraction: float = _WORTHWHILE) -> bool:
        """Keep the run if it does."""
        error = float(np.linalg.norm(self._validation.residual(run.estimate)) / np.linalg.norm(self._validation.values))
        if improved := error <= fraction * self.error:
            self.best, self.error = run, error
        return improved
