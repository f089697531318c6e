"""The iteration of ALM, which SGMCA also runs. Step numbers are Petukhov and Kozlov's."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.indexing import compress
from lrrepro.linalg.multipliers import multiplier_step
from lrrepro.linalg.operators import Operator, PlusLowRank
from lrrepro.linalg.padding import padded_columns
from lrrepro.linalg.truncated import SvdTracker, Triplets
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.default_lambda import convex_lambda
from lrrepro.solvers.shared.result import SolverRun, StopReason
from lrrepro.solvers.shared.steps import report_step

SAFE_GROWTH = 1.1
_FIRST_MU = 0.3  # over ‖M‖₂
_LARGEST_MU = 1e18  # over ‖M‖. Past it 1/μ is below rounding, and further growth could only overflow.
_FIRST_SVD_RANK = 5
_SVD_RANK_STEP = 10  # more singular values, after an iteration that kept all
_CUT_RATIO = 2  # of two singular values in a row
_NARROWEST_BLOCK = 8
_SVD_TOLERANCE = 1e-7
_NORM_TOLERANCE = 0.01
_NORM_STEPS = 20


@dataclass(frozen=True)
class AlmOptions:
    """The arguments of `alm`, and the variants that the replication compares.

    growth: None is the paper's 1.1 + density / 2.
    rank_cut: without a rank, cut the singular values at their largest ratio if it exceeds 2.
    shrink: with a rank, False truncates the SVD and leaves the kept values as they are.
    max_rank: give up beyond this rank, since an estimate that has begun to fit the errors is costly.
    power_steps: the most for one SVD. The matrix changes little from one iteration to the next.
    single: hold the values on the entries in single precision, which serves a tolerance down to 1e-6.
    row_space: an orthonormal basis. Steps 2 and 3 then only project on it, so that each row minimises its own |E|₁.
    """

    rank: int | None = None
    lam: float | None = None
    growth: float | None = None
    rank_cut: bool = False
    shrink: bool = True
    max_rank: int | None = None
    power_steps: int = 2
    single: bool = False
    row_space: Array | None = None

    def __post_init__(self) -> None:
        if self.lam is not None:
            checks.real("lam", self.lam, above=0)
        if self.growth is not None:
            checks.real("growth", self.growth, above=1)

    def with_lam(self, lam: float) -> "AlmOptions":
        return replace(self, lam=lam)


def published_growth(entries: Entries) -> float:
    """Return the paper's ρ, by which μ grows at every iteration."""
    return 1.1 + 0.5 * entries.pattern.density


class Alm:
    """The iteration's state. Unobserved entries are free, so step 2 sees A there: sparse plus low-rank."""

    def __init__(self, entries: Entries, options: AlmOptions, rng: np.random.Generator) -> None:
        self.entries = entries
        self.options = options
        self._tracker = SvdTracker(rng)
        self._m = entries.values.astype(np.float32 if options.single else float, copy=False)
        top = self._tracker.leading(entries.adjoint(self._m), 1, tol=_NORM_TOLERANCE, max_steps=_NORM_STEPS)
        norm = float(top.s[0])
        self.lam = options.lam or convex_lambda(entries)
        self.mu = _FIRST_MU / norm
        self.estimate = Factored.zeros(entries.shape)  # A
        self._y = self._m / max(norm, float(np.abs(self._m).max()) / self.lam)
        self._sparse = self._m + self._y / self.mu  # M − A − E + Y/μ on the entries
        self._matrix = self._sparse_plus_estimate()
        self._svd_rank = _FIRST_SVD_RANK

    def run(self, tol: float, max_iter: int, growth: float | None = None) -> SolverRun:
        size = float(np.linalg.norm(self.entries.values))
        growth = growth or self.options.growth or published_growth(self.entries)
        for iteration in range(1, max_iter + 1):
            self.estimate = self._low_rank_step(self._matrix, 1 / self.mu)  # steps 2 and 3
            misfit = self._entrywise_step(min(growth * self.mu, _LARGEST_MU / size))  # steps 4 to 6
            report_step(self.estimate)
            if misfit <= tol * size:
                return SolverRun(self.estimate, iteration, StopReason.RESIDUAL)
            if self.estimate.rank > (self.options.max_rank or math.inf):
                return SolverRun(self.estimate, iteration, StopReason.RANK_LIMIT)
        return SolverRun(self.estimate, max_iter, StopReason.MAX_ITER)

    def drop(self, entries: Entries, keep: Array, lam: float, mu: float | None) -> None:
        """Go on from the present estimate with the kept `entries`. A new `mu` also resets the multipliers."""
        self.entries = entries
        self.lam = lam
        self._m = compress(keep, self._m)
        if mu is None:
            self._y = compress(keep, self._y)
            self._sparse = compress(keep, self._sparse)
            self._matrix = self._sparse_plus_estimate()
        else:
            self.mu = mu
            self._y = np.zeros_like(self._m)
            self._sparse = np.empty_like(self._m)
            self._entrywise_step(mu)

    def _sparse_plus_estimate(self) -> PlusLowRank:
        return PlusLowRank(self.entries.adjoint(self._sparse), self.estimate)

    def _entrywise_step(self, next_mu: float) -> float:
        """Return ‖M − A − E‖. The estimate's right factor is the first columns of the tracker's basis."""
        state = self._m, self._y, self._sparse
        factors = self.estimate.left, self._tracker.basis
        misfit, trip = multiplier_step(
            self.entries.pattern, *state, *factors, lam=self.lam, mu=self.mu, next_mu=next_mu
        )
        self.mu = next_mu
        self._matrix = self._sparse_plus_estimate()
        self._tracker.expect(self._matrix, trip)
        return misfit

    def _low_rank_step(self, matrix: Operator, threshold: float) -> Factored:
        options = self.options
        if options.row_space is not None:
            return self._tracker.project(matrix, options.row_space)
        if options.rank is not None:
            triplets = self._follow(matrix, options.rank, columns=options.rank + 1)
            return triplets.shrunk(threshold if options.shrink else 0.0)
        if not options.rank_cut:
            return self._tracker.shrink(matrix, threshold, tol=_SVD_TOLERANCE, max_steps=options.power_steps)
        triplets = self._follow(matrix, self._svd_rank, columns=self._svd_rank)
        kept = triplets.s[triplets.s > threshold]
        ratios = kept[:-1] / kept[1:]
        rank = int(ratios.argmax()) + 1 if np.any(ratios > _CUT_RATIO) else len(kept)
        self._svd_rank = rank + (1 if rank < self._svd_rank else _SVD_RANK_STEP)
        return triplets.top(rank).shrunk(threshold)

    def _follow(self, matrix: Operator, count: int, columns: int) -> Triplets:
        width = max(padded_columns(columns, self._m.dtype), _NARROWEST_BLOCK)
        steps = self.options.power_steps
        return self._tracker.follow(matrix, count, width=width, kept=self.estimate.rank, max_steps=steps)
