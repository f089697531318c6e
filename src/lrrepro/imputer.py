"""`complete` as a scikit-learn transformer: fit once, then fill new rows."""

from typing import Any, Self

import numpy as np
from scipy import linalg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements import checks
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.complete.outliers import fit_robustly
from lrrepro.solvers.complete.tuned import fit_tuned
from lrrepro.solvers.shared.result import finish

try:
    from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils import check_random_state
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("LowRankImputer needs scikit-learn 1.6 or later: pip install scikit-learn") from error

_READING = {"dtype": [np.float64, np.float32], "ensure_all_finite": "allow-nan"}
_OUTLIER_MISSES = 4.0


class LowRankImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Fill NaN gaps from a low-rank fit. Observed values stay as they are.

    A row's gaps get their expected value, given its observed entries, where rows are Gaussian with the mean and the
    low-rank covariance of the fit, plus noise. A row without entries thus gets the mean row. A column without entries
    in `fit` stays NaN.

    rank, robust, tol, max_iter: as in `lrrepro.complete`. `robust` also guards the rows that it fills.

    After `fit`: `rank_`, `components_` (rank × columns, orthonormal), `mean_`, `held_out_error_` and `n_iter_`.
    """

    def __init__(
        self,
        rank: int | None = None,
        *,
        robust: bool = False,
        tol: float = 1e-8,
        max_iter: int = 500,
        random_state: Any = 0,
    ) -> None:
        self.rank, self.robust, self.tol, self.max_iter = rank, robust, tol, max_iter
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        data = validate_data(self, X, **_READING)
        seed = self.random_state
        seed = seed if isinstance(seed, int) else int(check_random_state(seed).randint(2**31))
        entries = read_entries(data, self.rank)
        given = entries, self.rank, checks.iteration_options(self.tol, self.max_iter, seed), self.tol, self.max_iter
        tuned = fit_robustly(*given)[0] if self.robust else fit_tuned(*given)
        fit = finish("LowRankImputer", tuned.run, entries)
        scores = np.delete(fit.left, fit.empty_rows, axis=0)
        self.rank_, self.components_ = fit.rank, fit.right.T.copy()
        self.held_out_error_, self.n_iter_ = tuned.error, fit.iterations
        self.mean_ = fit.right @ scores.mean(axis=0)
        self.mean_[fit.empty_cols] = np.nan
        # In these coordinates the rows' scores have unit covariance, so a plain ridge is their prior.
        spread = linalg.qr((scores - scores.mean(axis=0)) / np.sqrt(len(scores)), mode="r")[0][: fit.rank]
        # The noise is that of the held-out entries, since the fit's own residual understates it.
        self._noise = tuned.miss
        self._loadings = fit.right @ spread.T / self._noise[:, None]
        return self

    def transform(self, X: Any) -> Array:
        check_is_fitted(self)
        data = validate_data(self, X, reset=False, copy=True, **_READING)
        np.copyto(data, self._expected(data), where=np.isnan(data))
        return data

    def _expected(self, data: Array) -> Array:
        if self._loadings.shape[1] == 0:
            return np.broadcast_to(self.mean_, data.shape)
        deviations = (data - self.mean_) / self._noise
        expected = self._regress(deviations)
        # A wrong entry makes others in its row look wrong too, so a row drops only its worst at a time.
        rows, spare = np.arange(len(data)), np.sum(~np.isnan(deviations), axis=1) // 2
        while self.robust and len(rows):
            misses = np.nan_to_num(np.abs(deviations[rows] - expected[rows]))
            doubtful = (misses.max(axis=1) > _OUTLIER_MISSES) & (spare[rows] > 0)
            rows = rows[doubtful]
            deviations[rows, misses[doubtful].argmax(axis=1)] = np.nan
            spare[rows] -= 1
            expected[rows] = self._regress(deviations[rows])
        return self.mean_ + expected * self._noise

    def _regress(self, deviations: Array) -> Array:
        seen, prior = ~np.isnan(deviations), np.ones(self._loadings.shape[1])
        return Pattern.from_mask(seen).regress_rows(deviations[seen], self._loadings, prior) @ self._loadings.T

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
