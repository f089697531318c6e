"""ALM as the basic solver of the greedy rounds, plain or with the speed-ups that the paper proposes."""

import math
from dataclasses import dataclass

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm import Alm, AlmOptions
from lrrepro.solvers.greedy import FIRST_THRESHOLD, THRESHOLD_DECAY, Round
from lrrepro.solvers.result import Run, StopReason

_INNER_MAX_ITER = 1000
_LOOSE_FRACTION = 0.01  # A residual this far below the threshold rarely changes which entries go.
_WARM_MARGIN = 0.3  # ALM does its work while its threshold λ/μ falls from some 3 T to well below T.
_STEPS_INSIDE = 20


@dataclass(frozen=True)
class Speedups:
    """The four proposals of the paper's section 5. With none of them, each round is a fresh ALM."""

    warm_start: bool = False
    loose_early: bool = False
    drop_inside: bool = False
    adaptive_lam: bool = False


class AlmBlock:
    def __init__(self, options: AlmOptions, rng: np.random.Generator, tol: float, speedups: Speedups) -> None:
        self._options, self._rng, self._tol, self._speedups = options, rng, tol, speedups
        self._alm: Alm
        self._inside = False

    def __call__(self, task: Round) -> Run:
        if task.kept is None or task.threshold is None:
            self._alm = Alm(task.entries, self._options, self._rng)
        else:
            self._prepare(task.entries, task.kept, task.threshold)
        if not task.final and self._inside:  # One slow ALM, whose μ keeps pace with the threshold.
            return self._alm.run(self._tol, _STEPS_INSIDE, growth=THRESHOLD_DECAY ** (-1 / _STEPS_INSIDE))
        if not task.final and (self._speedups.loose_early or self._speedups.drop_inside):
            return self._run_loosely(task.threshold)
        return self._alm.run(self._tol, _INNER_MAX_ITER)

    def _prepare(self, entries: Entries, kept: Array, threshold: float) -> None:
        alm, speedups = self._alm, self._speedups
        # The convex theory has λ ∝ 1/√density; a fixed λ shrinks the estimate more as entries go.
        lam = alm.lam / math.sqrt(kept.mean()) if speedups.adaptive_lam else alm.lam
        if speedups.drop_inside:
            alm.drop(entries, kept, lam, None if self._inside else min(alm.mu, lam / threshold))
            self._inside = True
        elif speedups.warm_start:
            alm.drop(entries, kept, lam, min(alm.mu, _WARM_MARGIN * lam / threshold))
        else:
            self._alm = Alm(entries, self._options.with_lam(lam), self._rng)

    def _run_loosely(self, threshold: float | None) -> Run:
        """Tighten the tolerance until it is small beside the threshold that this fit will lead to."""
        entries = self._alm.entries
        typical = math.sqrt(float(np.mean(entries.values**2)))
        # A weight below 1 shrinks the singular values by more than the entries, and needs more accuracy.
        fraction = _LOOSE_FRACTION * min(self._alm.lam, 1.0) / typical
        needed = fraction * (threshold or typical)
        while True:
            tol = max(needed, self._tol)
            run = self._alm.run(tol, _INNER_MAX_ITER)
            needed = fraction * FIRST_THRESHOLD * np.abs(entries.residual(run.estimate)).max()
            if tol <= max(4 * needed, self._tol) or run.stop_reason is not StopReason.RESIDUAL:
                return run
