"""The model that `complete` settles on, and what the result says of it."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored, GradedColumns
from lrrepro.linalg.truncated import rough_svd
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Predictor, ranges_of
from lrrepro.solvers.complete.propagation import MATRIX, RATINGS
from lrrepro.solvers.complete.symmetry import symmetrised
from lrrepro.solvers.complete.transform import Transform
from lrrepro.solvers.shared.result import SolverRun

_UNSUPPORTED_SHARE = 0.01


@dataclass(frozen=True)
class ChosenModel:
    """`inliers` are the entries without the `outliers`, of which only a robust fit has the rows and the columns.

    If entries were hidden, `gap_miss` is the root mean square miss to expect in the gaps, and `over_means` is the miss
    over that of the column means.
    """

    fit: LowRankFit | Gaussian
    predictor: Predictor
    inliers: Entries
    outliers: tuple[Array, Array] | None
    gap_miss: float | None = None
    over_means: float | None = None

    @classmethod
    def of(cls, fit: LowRankFit | Gaussian, entries: Entries, transform: Transform, symmetric: bool) -> Self:
        """`fit` has seen the `entries` under the `transform`."""
        outliers = None
        if isinstance(fit, LowRankFit) and (among_seen := fit.outliers()) is not None:
            is_outlier = np.zeros(len(entries.values), bool)
            is_outlier[~transform.leaves_out(entries)] = among_seen
            outliers = entries.pattern.rows[is_outlier], entries.pattern.cols[is_outlier].astype(np.intp)
            entries = entries.select(~is_outlier)
        model = Posterior.of(fit) if isinstance(fit, LowRankFit) else fit
        return cls(fit, Predictor(model, transform, ranges_of(entries, symmetric), symmetric), entries, outliers)

    def for_rows(self, entries: Entries) -> Self:
        """Apply a model that was learnt from some rows to all of them."""
        predictor = replace(self.predictor.for_rows(entries), ranges=ranges_of(entries, symmetric=False))
        return replace(self, inliers=entries, predictor=predictor)

    @property
    def form(self) -> str:
        if isinstance(self.fit, Gaussian):
            return "gaussian"
        model = self.fit.model
        return {MATRIX: "matrix", RATINGS: "ratings"}.get(model.form, "table" if model.rank else "means")

    @property
    def plain_fit(self) -> LowRankFit | None:
        """The fit, if it is one of low rank to the entries as they are."""
        return self.fit if isinstance(self.fit, LowRankFit) and self.predictor.transform.is_identity else None

    def run(self, rank: int | None, tol: float, rng: np.random.Generator) -> SolverRun:
        """Return factors of the estimate itself, and not of its transform, at full rank if need be."""
        if not (fit := self.plain_fit):
            unseen = self.inliers.select(self.predictor.transform.leaves_out(self.inliers))
            return SolverRun(_meeting(unseen, self.predictor.estimate()), *self.fit.stop)
        assert isinstance(self.predictor.model, Posterior)
        estimate = fit.factors(self.predictor.model.rows.means, tol)
        if not fit.exact and (rank or min(self.inliers.shape) == 1):
            estimate = self._at_rank(estimate, rank or 1, rng)
        if fit.model.form.noise_by_column:
            estimate = GradedColumns(*estimate)
        return SolverRun(symmetrised(estimate) if self.predictor.symmetric else estimate, *fit.stop)

    def errors(self) -> tuple[float, float]:
        """Return the misses on single entries and in gaps like the real ones, each over the size of the inliers."""
        values = self.inliers.values
        size = float(np.linalg.norm(values)) / len(values) ** 0.5 or 1.0
        if self.plain_fit:
            miss = self.plain_fit.miss()
        else:
            cols = self.inliers.pattern.cols
            slopes = self.predictor.transform.slopes(values, cols)
            miss = float(np.sqrt(np.mean(self.fit.column_misses[cols] * slopes**2)))
        return miss / size, (miss if self.gap_miss is None else self.gap_miss) / size

    def _at_rank(self, estimate: Factored, rank: int, rng: np.random.Generator) -> Factored:
        """Components that the data does not support come from the residual, shrunk so that they do no harm.

        The highest rank restricts nothing, so there the estimate meets the entries.
        """
        if rank == min(self.inliers.shape):
            return _meeting(self.inliers, estimate.to_dense())
        if estimate.rank >= rank:
            return estimate
        unit = self.fit.scaling.unit
        residual = self.inliers.residual(estimate) / np.where(unit > 0, unit, np.inf)[self.inliers.pattern.cols]
        u, s, v = rough_svd(self.inliers.pattern.to_sparse(residual), rank - estimate.rank, rng)
        return estimate.plus(Factored(u * s, v * unit[:, None]), _UNSUPPORTED_SHARE)


def _meeting(entries: Entries, dense: Array) -> Factored:
    """Write the entries into the estimate, and return it as factors."""
    dense[entries.pattern.rows, entries.pattern.cols] = entries.values
    rows, columns = dense.shape
    return GradedColumns(dense, np.eye(columns)) if columns <= rows else GradedColumns(np.eye(rows), dense.T)
