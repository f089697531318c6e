"""`complete` as a scikit-learn transformer: fit once, then fill new rows."""

from numbers import Integral
from typing import Any, Self

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import complete
from lrrepro.solvers.complete.posterior import Posterior

try:
    from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils import check_random_state
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("LowRankImputer needs scikit-learn 1.6 or later: pip install scikit-learn") from error

_READING = {"dtype": [np.float64, np.float32], "ensure_all_finite": "allow-nan"}


class LowRankImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Fill NaN gaps from the fit of `lrrepro.complete`. Observed values stay as they are.

    A row's gaps get their expected value, given its observed entries. A row without entries thus gets the mean row. A
    column without entries in `fit` stays NaN.

    rank, robust, bounds, tol, max_iter: as in `lrrepro.complete`. `robust` also guards the rows that it fills.

    After `fit`: `rank_`, `components_` (rank × columns, orthonormal), `mean_`, `held_out_error_` and `n_iter_`.
    """

    def __init__(
        self,
        rank: int | None = None,
        *,
        robust: bool = False,
        bounds: tuple[float | None, float | None] | None = None,
        tol: float = 1e-8,
        max_iter: int = 500,
        random_state: Any = 0,
    ) -> None:
        self.rank, self.robust, self.bounds, self.tol, self.max_iter = rank, robust, bounds, tol, max_iter
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        data = validate_data(self, X, **_READING)
        seed = self.random_state
        seed = int(seed if isinstance(seed, Integral) else check_random_state(seed).randint(2**31))
        fit = complete(
            data, self.rank, robust=self.robust, bounds=self.bounds, tol=self.tol, max_iter=self.max_iter, seed=seed
        )
        self.rank_, self.components_ = fit.rank, fit.right.T.copy()
        self.held_out_error_, self.n_iter_ = fit.held_out_error, fit.iterations
        self.mean_ = fit.right @ np.delete(fit.left, fit.empty_rows, axis=0).mean(axis=0)
        self.mean_[fit.empty_cols] = np.nan
        self._posterior, self._bounds = fit._posterior.without_rows(), fit.bounds
        return self

    def transform(self, X: Any) -> Array:
        data, posterior = self._read(X)
        expected = np.clip(posterior.estimate(), *self._bounds or (-np.inf, np.inf))
        np.copyto(data, expected, where=np.isnan(data) & ~np.isnan(self.mean_))
        return data

    def transform_std(self, X: Any) -> Array:
        """The standard deviation of the value in each gap that `transform` fills, and 0 at the observed ones."""
        data, posterior = self._read(X)
        stds, gaps = np.zeros_like(data), np.nonzero(np.isnan(data))
        stds[gaps] = np.where(np.isnan(self.mean_[gaps[1]]), np.nan, posterior.std(*gaps))
        return stds

    def _read(self, X: Any) -> tuple[Array, Posterior]:
        check_is_fitted(self)
        data = validate_data(self, X, reset=False, copy=True, **_READING)
        seen = ~np.isnan(data) & ~np.isnan(self.mean_)
        return data, self._posterior.for_rows(Entries(Pattern.from_mask(seen), data[seen].astype(float)))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags
