"""`complete` as a scikit-learn transformer: fit once, then fill new rows."""

from numbers import Integral, Real
from typing import Any, Self

import numpy as np
from scipy import sparse

from lrrepro.errors import InputError, NotNumbersError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements import frames
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import with_gaps
from lrrepro.solvers.complete import complete
from lrrepro.solvers.complete.predictor import Predictor
from lrrepro.solvers.shared.result import Result

try:
    from sklearn.base import BaseEstimator, OneToOneFeatureMixin, TransformerMixin
    from sklearn.utils import check_array, check_random_state
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("LowRankImputer needs scikit-learn 1.6 or later: pip install scikit-learn") from error


class LowRankImputer(OneToOneFeatureMixin, TransformerMixin, BaseEstimator):
    """Fill gaps from the fit of `lrrepro.complete`. Observed values stay as they are.

    A row's gaps get their expected value, given its observed entries. A row without entries thus gets the mean row.

    rank, robust, bounds, log, symmetric, tol, max_iter: as in `lrrepro.complete`. `robust` also guards new rows.
    missing_values: a number that marks a gap, as NaN does. It is compared in each column's own precision.
    add_indicator: append a column of 0 and 1 for each column that had gaps in `fit`.
    keep_empty_features: for a column without entries in `fit`. True fills its gaps with 0 and False drops it, as in
        scikit-learn's own imputers. None leaves them NaN.

    After `fit`: `rank_`, `components_` (rank × columns, orthonormal), `mean_`, `held_out_error_`, `gap_error_`,
    `form_`, `log_` and `n_iter_`.

    >>> import numpy as np, lrrepro as lr
    >>> imputer = lr.LowRankImputer().fit(np.outer(np.arange(1.0, 21), [1, 2, 3, 4]))
    >>> imputer.transform([[5, 10, np.nan, 20]]).round(3)
    array([[ 5., 10., 15., 20.]])
    """

    # An imputer that was pickled without these options gets their defaults.
    log: bool | None = None
    symmetric: bool | None = None

    def __init__(
        self,
        rank: int | None = None,
        *,
        robust: bool = False,
        bounds: tuple[float | None, float | None] | None = None,
        log: bool | None = None,
        symmetric: bool | None = None,
        missing_values: Any = np.nan,
        add_indicator: bool = False,
        keep_empty_features: bool | None = None,
        tol: float = 1e-8,
        max_iter: int = 500,
        random_state: Any = 0,
    ) -> None:
        self.rank = rank
        self.robust = robust
        self.bounds = bounds
        self.log = log
        self.symmetric = symmetric
        self.missing_values = missing_values
        self.add_indicator = add_indicator
        self.keep_empty_features = keep_empty_features
        self.tol = tol
        self.max_iter = max_iter
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> Self:
        self._fit(self._read(X, reset=True))
        return self

    def fit_transform(self, X: Any, y: Any = None) -> Array:
        """Fit, and fill the gaps of X.

        For a symmetric matrix, `fit(X).transform(X)` does not equal `fit_transform(X)`, because only the latter can
        use an entry's mirror image.
        """
        data = self._read(X, reset=True)
        fit = self._fit(data)
        filled = fit.fill(data) if fit.symmetric else self._predictor_of(data).estimate()
        return self._output(data, np.where(np.isnan(filled), self.mean_, filled))

    def transform(self, X: Any) -> Array:
        data = self._read(X, reset=False)
        return self._output(data, self._predictor_of(data).estimate())

    def transform_std(self, X: Any) -> Array:
        """Return for each cell of X the standard deviation of what `transform` fills in, or 0 if it is observed."""
        data = self._read(X, reset=False)
        stds = np.zeros_like(data)
        gaps = np.nonzero(np.isnan(data))
        stds[gaps] = np.where(np.isnan(self.mean_[gaps[1]]), np.nan, self._predictor_of(data).std(*gaps))
        return stds

    def get_feature_names_out(self, input_features: Any = None) -> Array:
        names = super().get_feature_names_out(input_features)
        indicators = [f"missingindicator_{name}" for name in names[self._indicated]]
        return np.array([*names[self._kept], *indicators], dtype=object)

    def _fit(self, data: Array) -> Result:
        seed = self.random_state
        seed = int(seed if isinstance(seed, Integral) else check_random_state(seed).randint(2**31))
        options = {name: getattr(self, name) for name in ("robust", "bounds", "log", "symmetric", "tol", "max_iter")}
        fit = complete(data, self.rank, seed=seed, **options)
        self.rank_ = fit.rank
        self.components_ = fit.right.T.copy()
        self.held_out_error_ = fit.held_out_error
        self.gap_error_ = fit.gap_error
        self.form_ = fit.form
        self.log_ = fit.log
        self.n_iter_ = fit.iterations
        self.mean_ = fit.right @ np.delete(fit.left, fit.empty_rows, axis=0).mean(axis=0)
        self.mean_[fit.empty_cols] = np.nan
        self._posterior = fit._posterior.without_rows()
        self._bounds = fit.bounds or (-np.inf, np.inf)
        keeps_empty = self.keep_empty_features is None or bool(self.keep_empty_features)
        self._kept = ~np.isnan(self.mean_) | keeps_empty
        self._indicated = np.isnan(data).any(axis=0) & bool(self.add_indicator)
        return fit

    def _output(self, data: Array, expected: Array) -> Array:
        """Return the kept columns of `data` with `expected` in their gaps, and then the indicators."""
        gaps = np.isnan(data)
        expected[:, np.isnan(self.mean_)] = 0.0 if self.keep_empty_features else np.nan
        np.copyto(data, np.clip(expected, *self._bounds), where=gaps)
        return np.hstack([data[:, self._kept], gaps[:, self._indicated]])

    def _predictor_of(self, data: Array) -> Predictor:
        seen = ~np.isnan(data) & ~np.isnan(self.mean_)
        return self._posterior.for_rows(Entries(Pattern.from_mask(seen), data[seen].astype(float)))

    def _read(self, X: Any, *, reset: bool) -> Array:
        """Read the values as the solvers do. scikit-learn then checks the shape, in the words that its tests expect."""
        if not reset:
            check_is_fitted(self)
        if sparse.issparse(X):
            raise NotNumbersError(
                "LowRankImputer takes no sparse matrix, since scikit-learn reads its unstored entries as zeros and "
                "lrrepro as gaps; use lrrepro.complete, or a dense array with NaN"
            )
        labels = frames.column_labels(X)
        data = X if labels is None and _left_to_scikit_learn(X) else with_gaps(X)
        precision = np.float32 if _types(X) == {"float32"} else float
        data = check_array(data, dtype=precision, ensure_all_finite=False, copy=True)
        columns = [np.asarray(X)] if labels is None else frames.columns_of(X)
        markers = np.concatenate([frames.as_stored([self._marker()], column) for column in columns])
        data[data == markers] = np.nan
        check_array(data, ensure_all_finite="allow-nan", input_name="X")
        named = labels is not None and all(isinstance(label, str) for label in labels)
        validate_data(self, X if named else data, reset=reset, skip_check_array=True)
        if reset:
            self._labels = labels
        elif not frames.same_labels(self._labels, labels) and not _one_is_unlabelled(self._labels, labels):
            raise InputError("the columns' labels differ from those in fit, or are in another order")
        return data

    def _marker(self) -> float:
        if self.missing_values is None or type(self.missing_values).__name__ == "NAType":
            return np.nan
        if not isinstance(self.missing_values, Real):
            raise InputError(f"missing_values must be a number, None or pandas' NA, not {self.missing_values!r}")
        return float(self.missing_values)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags


def _types(X: Any) -> set[str]:
    return {str(kind).lower() for kind in getattr(X, "dtypes", [getattr(X, "dtype", float)])}


def _left_to_scikit_learn(X: Any) -> bool:
    array = np.asarray(X)
    return array.ndim != 2 or array.dtype.kind == "c"


def _one_is_unlabelled(first: Any, second: Any) -> bool:
    """Say whether one frame merely counts its columns from 0, as one does that was made from an array."""
    return set(first) != set(second) and list(range(len(first))) in (list(first), list(second))
