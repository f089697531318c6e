"""ALM as the basic solver of the greedy rounds, plain or with the speed-ups that the paper proposes."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.default_lambda import convex_lambda
from lrrepro.solvers.alm.iteration import Alm, AlmOptions
from lrrepro.solvers.sgmca.rounds import FIRST_THRESHOLD, THRESHOLD_DECAY, GreedyRound
from lrrepro.solvers.shared.result import SolverRun, StopReason

_INNER_MAX_ITER = 1000
_LOOSE_FRACTION = 0.01  # A residual this far below the threshold rarely changes which entries go.
_WARM_MARGIN = 0.3  # ALM does its work while its threshold λ/μ falls from some 3 T to well below T.
_STILL = 0.01  # An estimate that moves this little beside the threshold gains nothing from further rounds.
_EXACT = 10  # in units of the tolerance
_CLOSE_ENOUGH = 4  # the tolerance that was met, over the one that is needed


@dataclass(frozen=True)
class SpeedupOptions:
    """The first four options are proposed in the paper's section 5. With none of them, each round is a fresh ALM.

    steps_inside: ALM's iterations in a round, with `drop_inside`.
    finish_early: with `drop_inside`, run ALM to its end once the estimate stands still.
    one_power_step: for each SVD. With μ growing slowly the matrix hardly changes, so one keeps up with it.
    """

    warm_start: bool = False
    loose_early: bool = False
    drop_inside: bool = False
    adaptive_lam: bool = False
    steps_inside: int = 20
    finish_early: bool = False
    one_power_step: bool = False


DEFAULT_SPEEDUPS = SpeedupOptions(
    drop_inside=True, adaptive_lam=True, steps_inside=12, finish_early=True, one_power_step=True
)


class InnerAlm:
    """The basic solver for the rounds on these `entries`."""

    def __init__(
        self, entries: Entries, options: AlmOptions, rng: np.random.Generator, tol: float, speedups: SpeedupOptions
    ) -> None:
        self._first = entries
        self._options = replace(options, power_steps=1) if speedups.one_power_step else options
        self._rng = rng
        self._tol = tol
        self._speedups = speedups
        self._alm: Alm
        self._keeps_multipliers = False

    def __call__(self, task: GreedyRound) -> SolverRun:
        speedups = self._speedups
        if task.kept is None or task.threshold is None:
            self._alm = Alm(task.entries, self._options.with_lam(self._lam(task.entries)), self._rng)
        elif speedups.drop_inside or not task.repeats_the_last:
            self._prepare(task.entries, task.kept, task.threshold)
            if speedups.drop_inside and not task.final:
                return self._run_inside(task.threshold)
        if not task.final and (speedups.loose_early or speedups.drop_inside):
            return self._run_loosely(task.threshold)
        return self._alm.run(self._tol, _INNER_MAX_ITER)

    def _run_inside(self, threshold: float) -> SolverRun:
        """Run a stretch of one slow ALM, whose μ keeps pace with the threshold."""
        entries = self._alm.entries
        before = self._alm.estimate
        steps = self._speedups.steps_inside
        run = self._alm.run(self._tol, steps, growth=THRESHOLD_DECAY ** (-1 / steps))
        if not self._speedups.finish_early:
            return run
        threshold_as_norm = threshold * math.sqrt(math.prod(entries.shape))
        if run.estimate.distance(before) >= _STILL * min(threshold_as_norm, before.norm()):
            return run
        run = self._alm.run(self._tol, _INNER_MAX_ITER)
        # Unless most entries now fit exactly, finishing was premature: the next round starts μ afresh.
        typical_misfit = np.median(np.abs(entries.residual(run.estimate)))
        self._keeps_multipliers = bool(typical_misfit <= _EXACT * self._tol * np.abs(entries.values).mean())
        return run

    def _prepare(self, entries: Entries, kept: Array, threshold: float) -> None:
        alm = self._alm
        speedups = self._speedups
        lam = self._lam(entries)
        if speedups.drop_inside:
            alm.drop(entries, kept, lam, None if self._keeps_multipliers else min(alm.mu, lam / threshold))
            self._keeps_multipliers = True
        elif speedups.warm_start:
            alm.drop(entries, kept, lam, min(alm.mu, _WARM_MARGIN * lam / threshold))
        else:
            self._alm = Alm(entries, self._options.with_lam(lam), self._rng)

    def _lam(self, entries: Entries) -> float:
        """The convex theory has λ ∝ 1/√density. A fixed λ shrinks the estimate more as entries go."""
        rise = math.sqrt(self._first.pattern.count / entries.pattern.count) if self._speedups.adaptive_lam else 1.0
        return rise * (self._options.lam or convex_lambda(self._first))

    def _run_loosely(self, threshold: float | None) -> SolverRun:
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
            if tol <= max(_CLOSE_ENOUGH * needed, self._tol) or run.stop_reason is not StopReason.RESIDUAL:
                return run
