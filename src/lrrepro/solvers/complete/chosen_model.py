"""The model that `complete` settles on, and what the result says of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import GradedColumns
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete.forms import MATRIX, RATINGS
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.low_rank_fit import LowRankFit, as_factors
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Predictor, Transform
from lrrepro.solvers.complete.symmetry import symmetrised
from lrrepro.solvers.shared.result import SolverRun


@dataclass(frozen=True)
class ChosenModel:
    """`fit` has seen the `entries` under the `transform`.

    If entries were hidden, `gap_miss` is the root mean square miss to expect in the gaps, and `over_means` is the miss
    over that of the column means.
    """

    entries: Entries
    transform: Transform
    symmetric: bool
    fit: LowRankFit | Gaussian
    calibration: float = 1.0
    gap_miss: float | None = None
    over_means: float | None = None

    @property
    def form(self) -> str:
        if isinstance(self.fit, Gaussian):
            return "gaussian"
        model = self.fit.model
        return {MATRIX: "matrix", RATINGS: "ratings"}.get(model.form, "table" if model.rank else "means")

    @property
    def plain_fit(self) -> LowRankFit | None:
        """The fit, if it is one of low rank to the entries as they are."""
        return self.fit if isinstance(self.fit, LowRankFit) and self.transform == Transform() else None

    @cached_property
    def predictor(self) -> Predictor:
        model = Posterior.of(self.fit) if isinstance(self.fit, LowRankFit) else self.fit
        return Predictor(model, self.transform.log, self.symmetric, self.calibration, self.transform.level)

    def run(self, rank: int | None, tol: float, rng: np.random.Generator) -> SolverRun:
        """Return factors of the estimate itself, and not of its transform, at full rank if need be."""
        if self.plain_fit:
            run = self.plain_fit.run(rank, tol, rng)
            return run._replace(estimate=symmetrised(run.estimate)) if self.symmetric else run
        dense = self.predictor.estimate()
        if self.transform.without_diagonal:
            np.fill_diagonal(dense, self.entries.values[self.entries.pattern.rows == self.entries.pattern.cols])
        return SolverRun(GradedColumns(*as_factors(dense)), *self.fit.stop)

    def outliers(self) -> tuple[Array, Array] | None:
        """Return the rows and the columns of the outliers, if the fit is robust."""
        if self._is_outlier is None:
            return None
        return self.entries.pattern.rows[self._is_outlier], self.entries.pattern.cols[self._is_outlier].astype(np.intp)

    def errors(self) -> tuple[float, float]:
        """Return the misses on single entries and in gaps like the real ones, each over the size of the inliers."""
        values = self.entries.values if self._is_outlier is None else self.entries.values[~self._is_outlier]
        size = float(np.linalg.norm(values)) / len(values) ** 0.5 or 1.0
        if self.plain_fit:
            miss = self.plain_fit.miss()
        else:
            squares = self.fit.column_misses[self.entries.pattern.cols]
            if self.transform.log:  # A miss of the logarithm is a relative one.
                squares = squares * self.entries.values**2
            miss = float(np.sqrt(np.mean(squares if self._is_outlier is None else squares[~self._is_outlier])))
        return miss / size, (miss if self.gap_miss is None else self.gap_miss) / size

    @cached_property
    def _is_outlier(self) -> Array | None:
        return self.fit.outliers() if isinstance(self.fit, LowRankFit) else None
