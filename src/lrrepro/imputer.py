"""`complete` as a scikit-learn transformer: fit once, then fill new rows."""

from typing import Any, Self

import numpy as np
from scipy import linalg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.solvers.complete import complete

try:
    from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils import check_random_state
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("LowRankImputer needs scikit-learn 1.6 or later: pip install scikit-learn") from error

_READING = {"dtype": [np.float64, np.float32], "ensure_all_finite": "allow-nan"}


class LowRankImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Fill NaN gaps from a low-rank fit. Observed values stay as they are.

    A row's gaps get their expected value, given its observed entries, where rows are Gaussian with the mean and the
    low-rank covariance of the fit, plus noise. A row without entries thus gets the mean row. A column without entries
    in `fit` stays NaN.

    rank, robust, tol, max_iter: as in `lrrepro.complete`. `robust` guards the fit, not the rows filled later.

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
        data = np.array(validate_data(self, X, **_READING), dtype=float)
        seed = self.random_state
        seed = seed if isinstance(seed, int) else int(check_random_state(seed).randint(2**31))
        fit = complete(data, self.rank, robust=self.robust, tol=self.tol, max_iter=self.max_iter, seed=seed)
        if fit.outliers is not None:
            data[fit.outliers] = np.nan
        scores = np.delete(fit.left, fit.empty_rows, axis=0)
        self.rank_, self.components_ = fit.rank, fit.right.T.copy()
        self.held_out_error_, self.n_iter_ = fit.held_out_error, fit.iterations
        self.mean_ = fit.right @ scores.mean(axis=0)
        self.mean_[fit.empty_cols] = np.nan
        # In these coordinates the rows' scores have unit covariance, so a plain ridge is their prior.
        spread = linalg.qr((scores - scores.mean(axis=0)) / np.sqrt(len(scores)), mode="r")[0][: fit.rank]
        self._loadings = fit.right @ spread.T
        # The variance of the held-out error, since the fit's own residual understates the noise.
        self._noise = float(np.nanmean(data**2)) * max(fit.held_out_error or 0.0, 1e-7) ** 2 + np.finfo(float).tiny
        return self

    def transform(self, X: Any) -> Array:
        check_is_fitted(self)
        data = validate_data(self, X, reset=False, copy=True, **_READING)
        np.copyto(data, self._expected(data), where=np.isnan(data))
        return data

    def _expected(self, data: Array) -> Array:
        centred, rank = data - self.mean_, self._loadings.shape[1]
        if rank == 0:
            return np.broadcast_to(self.mean_, data.shape)
        seen = ~np.isnan(centred)
        scores = Pattern.from_mask(seen).regress_rows(centred[seen], self._loadings, np.full(rank, self._noise))
        return self.mean_ + scores @ self._loadings.T

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
