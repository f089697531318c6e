"""The library's default form of SGMCA: one slow ALM that drops entries as it goes, with an adaptive λ."""

import math
from dataclasses import replace

import numpy as np

from lrrepro.solvers.alm import Alm, AlmOptions
from lrrepro.solvers.greedy import THRESHOLD_DECAY, Round
from lrrepro.solvers.greedy_alm import AlmBlock, Speedups
from lrrepro.solvers.result import Run

_STEPS = 12
_STILL = 0.01  # An estimate that moves this little beside the threshold gains nothing from further rounds.
_EXACT = 10  # in units of the tolerance


class FastBlock(AlmBlock):
    def __init__(self, options: AlmOptions, rng: np.random.Generator, tol: float) -> None:
        # With μ growing slowly the matrix hardly changes, so one power step an iteration keeps up with it.
        super().__init__(replace(options, power_steps=1), rng, tol, Speedups(drop_inside=True, adaptive_lam=True))

    def __call__(self, task: Round) -> Run:
        if task.kept is None or task.threshold is None:
            self._alm = Alm(task.entries, self._options, self._rng)
            return self._run_loosely(None)
        before = self._alm.estimate
        self._prepare(task.entries, task.kept, task.threshold)
        if not task.final:
            run = self._alm.run(self._tol, _STEPS, growth=THRESHOLD_DECAY ** (-1 / _STEPS))
            threshold_as_norm = task.threshold * math.sqrt(math.prod(task.entries.shape))
            if run.estimate.distance(before) >= _STILL * min(threshold_as_norm, before.norm()):
                return run
        run = self._alm.run(self._tol, 1000)
        # Unless most entries now fit exactly, finishing was premature: the next round starts μ afresh.
        typical_misfit = np.median(np.abs(task.entries.residual(run.estimate)))
        self._inside = bool(typical_misfit <= _EXACT * self._tol * np.abs(task.entries.values).mean())
        return run
