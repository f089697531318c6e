"""The iteration of ALM, which SGMCA also runs. Step numbers are Petukhov and Kozlov's."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.multipliers import multiplier_step
from lrrepro.linalg.operators import Operator, PlusLowRank
from lrrepro.linalg.padding import padded_columns
from lrrepro.linalg.truncated import SvdTracker
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.default_lambda import convex_lambda
from lrrepro.solvers.shared.result import Run, StopReason

SAFE_GROWTH = 1.1


@dataclass(frozen=True)
class AlmOptions:
    """The arguments of `alm`, and the variants that the replication compares.

    growth: None is the paper's 1.1 + density / 2.
    rank_cut: without a rank, cut the singular values at their largest ratio if it exceeds 2.
    shrink: with a rank, False truncates the SVD and leaves the kept values as they are.
    max_rank: give up beyond this rank, since an estimate that has begun to fit the errors is costly.
    power_steps: the most for one SVD. The matrix changes little from one iteration to the next.
    single: hold the values on the entries in single precision, which serves a tolerance down to 1e-6.
    """

    rank: int | None = None
    lam: float | None = None
    growth: float | None = None
    rank_cut: bool = False
    shrink: bool = True
    max_rank: int | None = None
    power_steps: int = 2
    single: bool = False

    def __post_init__(self) -> None:
        if self.lam is not None:
            checks.real("lam", self.lam, above=0)
        if self.growth is not None:
            checks.real("growth", self.growth, above=1)

    def with_lam(self, lam: float) -> "AlmOptions":
        return replace(self, lam=lam)


class Alm:
    """The iteration's state. Unobserved entries are free, so step 2 sees A there: sparse plus low-rank."""

    def __init__(self, entries: Entries, options: AlmOptions, rng: np.random.Generator) -> None:
        self.entries, self.options, self._tracker = entries, options, SvdTracker(rng)
        self.lam = options.lam or convex_lambda(entries)
        norm = float(self._tracker.leading(entries, 1, tol=0.01, max_steps=20).s[0])
        self.mu = 0.3 / norm
        self.estimate = Factored.zeros(entries.shape)
        self._m = entries.values.astype(np.float32 if options.single else float, copy=False)
        self._y = self._m / max(norm, float(np.abs(self._m).max()) / self.lam)
        self._sparse = self._m + self._y / self.mu
        self._wanted = 5

    def run(self, tol: float, max_iter: int, growth: float | None = None) -> Run:
        size = float(np.linalg.norm(self.entries.values))
        growth = growth or self.options.growth or 1.1 + 0.5 * self.entries.pattern.density
        for iteration in range(1, max_iter + 1):
            matrix = PlusLowRank(self.entries.adjoint(self._sparse), self.estimate)
            self.estimate = self._low_rank_step(matrix, 1 / self.mu)  # steps 2 and 3
            self.entries.pattern.sample(*self.estimate, out=self._sparse)
            # Past this bound 1/μ is below rounding, and further growth could only overflow.
            next_mu = min(growth * self.mu, 1e18 / size)  # step 6
            misfit = multiplier_step(self._m, self._sparse, self._y, self.lam, self.mu, next_mu)  # steps 4 and 5
            self.mu = next_mu
            if misfit <= tol * size:
                return Run(self.estimate, iteration, StopReason.RESIDUAL)
            if self.estimate.rank > (self.options.max_rank or math.inf):
                return Run(self.estimate, iteration, StopReason.RANK_LIMIT)
        return Run(self.estimate, max_iter, StopReason.MAX_ITER)

    def drop(self, entries: Entries, keep: Array, lam: float, mu: float | None) -> None:
        """Go on from the present estimate with the kept `entries`. A new `mu` also resets the multipliers."""
        self.entries, self._m, self.lam = entries, self._m[keep], lam
        if mu is None:
            self._y, self._sparse = self._y[keep], self._sparse[keep]
        else:
            self.mu, self._y = mu, np.zeros_like(self._m)
            self._sparse = entries.pattern.sample(*self.estimate, out=np.empty_like(self._m))
            multiplier_step(self._m, self._sparse, self._y, lam, mu, mu)

    def _low_rank_step(self, matrix: Operator, threshold: float) -> Factored:
        rank, steps = self.options.rank, self.options.power_steps
        if rank is None and not self.options.rank_cut:
            return self._tracker.shrink(matrix, threshold, tol=1e-7, max_steps=steps)
        wanted = rank or self._wanted
        width = max(padded_columns(rank + 1 if rank else wanted, self._m.dtype), 8)
        triplets = self._tracker.follow(matrix, wanted, width=width, kept=self.estimate.rank, max_steps=steps)
        if rank is not None:
            return triplets.shrunk(threshold if self.options.shrink else 0.0)
        kept = triplets.s[triplets.s > threshold]
        ratios = kept[:-1] / kept[1:]
        count = int(ratios.argmax()) + 1 if np.any(ratios > 2) else len(kept)
        self._wanted = count + (1 if count < self._wanted else 10)
        return triplets.top(count).shrunk(threshold)
