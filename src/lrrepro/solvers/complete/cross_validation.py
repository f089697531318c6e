"""When `complete` hides entries, and the one score by which it compares its candidates: their miss on those."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import holdout, standardisation
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Predictor
from lrrepro.solvers.complete.transform import Transform

_LINES_FOR_A_COMPONENT = 8
_DETERMINED = 1e-3  # a standard deviation, over that of the column
_FOLD_TOLERANCE = 1e-4
_LARGE_GAIN = 0.85  # a miss, over that of the column means
_CLEAR_EVIDENCE = 3.0  # standard errors


def needs_validation(problem: LowRankProblem, first: ChosenModel, *, has_other_transforms: bool) -> bool:
    """The leave-one-out miss can be trusted where a few components explain a matrix with scattered gaps."""
    fit = first.fit
    assert isinstance(fit, LowRankFit)
    entries = problem.entries
    pattern = entries.pattern
    has_gaps = pattern.count < fit.model.rows.present * np.count_nonzero(pattern.col_counts)
    if not has_gaps or not holdout.may_be_dense(entries):
        return False
    is_table = fit.model.form.noise_by_column
    if not fit.exact and (has_other_transforms or first.predictor.symmetric or (is_table and fit.over_means > 1)):
        return True
    if pattern.density < holdout.SPARSE:
        return False
    counts = pattern.row_counts, pattern.col_counts
    has_scattered_gaps = holdout.are_scattered(*counts) and holdout.are_scattered(*counts[::-1])
    most_components = min(fit.model.rows.present, fit.model.columns.present) / _LINES_FOR_A_COMPONENT
    is_easy = has_scattered_gaps and (fit.model.rank <= most_components or fit.model.is_very_wide)
    if is_easy and not (is_table and standardisation.grain(entries.values)):
        return False
    if not fit.exact:
        return True
    # An exact fit can still leave gaps open, as when a row lacks all columns that carry some component.
    rows, cols = holdout.some_gaps(entries.with_nan_in_gaps())
    return bool(np.any(first.predictor.model.std(rows, cols) > _DETERMINED * fit.scaling.unit[cols]))


class CrossValidation:
    """Each of the `folds` is the problem without some entries. `values` holds those, one fold's after the other's.

    `logarithms` is the transform that takes the most of them.
    """

    def __init__(self, problem: LowRankProblem, first: ChosenModel, logarithms: Transform) -> None:
        self._predictor = first.predictor
        entries = problem.entries
        self.data = entries.with_nan_in_gaps()
        masks = list(holdout.folds(self.data, problem.rng, symmetric=first.predictor.symmetric))
        for hidden in masks if first.outliers else []:
            hidden[first.outliers] = False

        # A rough fit predicts as well as a fine one, unless it is close to exact.
        assert isinstance(first.fit, LowRankFit)
        self.tol = max(problem.tol, _FOLD_TOLERANCE) if first.fit.over_means > _FOLD_TOLERANCE else problem.tol
        positions = entries.pattern.rows, entries.pattern.cols
        self.folds = [replace(problem, entries=entries.select(~hidden[positions]), tol=self.tol) for hidden in masks]
        self._hidden = [np.nonzero(hidden) for hidden in masks]

        fold, rows, cols = np.nonzero(np.reshape(masks, (-1, *entries.shape)))
        means = np.reshape([kept.columns.centre for kept in self.folds], (-1, entries.shape[1]))
        self.values = self.data[rows, cols]
        self._units = problem.units[cols]
        self._sizes = logarithms.slopes(self.values, cols) * (logarithms.logged[cols] & (self.values > 0))
        self._misses_of_means = (means[fold, cols] - self.values) / self._units

    def misses(self, models: Sequence[Posterior | Gaussian], transform: Transform) -> Array:
        """Return the misses on as many folds as there are models."""
        estimates = (replace(self._predictor, model=model, transform=transform).estimate() for model in models)
        return np.concatenate([(one - self.data)[hidden] for one, hidden in zip(estimates, self._hidden, strict=False)])

    def stds(self, predictor: Predictor) -> Array:
        """Return the standard deviations that it gives the hidden entries, when their rows lack them."""
        folds = zip(self.folds, self._hidden, strict=True)
        return np.concatenate([predictor.for_rows(fold.entries).std(*hidden) for fold, hidden in folds])

    def score(self, misses: Array) -> float:
        """Return the root mean square of the misses, in standard deviations of their columns.

        Where values span many sizes, that sees the largest alone. The relative misses there get an equal say.
        """
        score = rms(misses / self._units[: len(misses)])
        logged = np.flatnonzero(self._sizes[: len(misses)])
        if not len(logged):
            return score
        sizes = self._sizes[logged]
        return float(np.sqrt(score * rms(misses[logged] / (sizes + np.abs(sizes + misses[logged])))))

    def over_means(self, misses: Array) -> float:
        return rms(misses / self._units) / (rms(self._misses_of_means) or 1.0)

    def beats_means(self, misses: Array) -> bool:
        """A small gain counts only if so many entries bear it out that it is no luck."""
        gains = self._misses_of_means**2 - (misses / self._units) ** 2
        is_no_luck = gains.mean() > _CLEAR_EVIDENCE * gains.std() / np.sqrt(len(gains))
        return bool(is_no_luck or self.over_means(misses) < _LARGE_GAIN)


def rms(values: Array) -> float:
    return float(np.sqrt(values @ values / len(values)))
