"""The one score by which `complete` compares its candidates: their miss on hidden entries."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import holdout
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Predictor, Transform

_FOLD_TOLERANCE = 1e-4
_LARGE_GAIN = 0.85  # a miss, over that of the column means
_CLEAR_EVIDENCE = 3.0  # standard errors


class CrossValidation:
    """Each of the `folds` is the problem without some entries. `values` holds those, one fold's after the other's."""

    def __init__(self, problem: LowRankProblem, first: ChosenModel, *, spans_many_sizes: bool) -> None:
        self._spans_many_sizes = spans_many_sizes
        self._symmetric = first.symmetric
        entries = problem.entries
        self.data = entries.with_nan_in_gaps()
        masks = list(holdout.folds(self.data, problem.rng, symmetric=first.symmetric))
        if (outliers := first.outliers()) is not None:
            for hidden in masks:
                hidden[outliers] = False

        # A rough fit predicts as well as a fine one, unless it is close to exact.
        assert isinstance(first.fit, LowRankFit)
        self.tol = max(problem.tol, _FOLD_TOLERANCE) if first.fit.model.error > _FOLD_TOLERANCE else problem.tol
        positions = entries.pattern.rows, entries.pattern.cols
        self.folds = [replace(problem, entries=entries.select(~hidden[positions]), tol=self.tol) for hidden in masks]
        self._hidden = [np.nonzero(hidden) for hidden in masks]

        fold, rows, cols = np.nonzero(np.reshape(masks, (-1, *entries.shape)))
        means = np.reshape([kept.columns.centre for kept in self.folds], (-1, entries.shape[1]))
        self.values = self.data[rows, cols]
        self._units = problem.units[cols]
        self._misses_of_means = (means[fold, cols] - self.values) / self._units

    def predict(self, models: Sequence[Posterior | Gaussian], transform: Transform) -> tuple[Array, Array]:
        """Return the misses and the standard deviations on as many folds as there are models."""
        misses = []
        stds = []
        for model, hidden in zip(models, self._hidden, strict=False):
            predictor = Predictor(model, transform.log, self._symmetric, level=transform.level)
            misses.append(predictor.estimate()[hidden] - self.data[hidden])
            stds.append(predictor.std(*hidden))
        return np.concatenate(misses), np.concatenate(stds)

    def score(self, misses: Array) -> float:
        """Return the root mean square of the misses, in standard deviations of their columns.

        Where values span many sizes, that sees the largest alone. The relative misses then get an equal say.
        """
        score = rms(misses / self._units[: len(misses)])
        if not self._spans_many_sizes:
            return score
        values = self.values[: len(misses)]
        return float(np.sqrt(score * rms(misses / (values + np.abs(values + misses)))))

    def over_means(self, misses: Array) -> float:
        return rms(misses / self._units) / (rms(self._misses_of_means) or 1.0)

    def beats_means(self, misses: Array) -> bool:
        """A small gain counts only if so many entries bear it out that it is no luck."""
        gains = self._misses_of_means**2 - (misses / self._units) ** 2
        is_no_luck = gains.mean() > _CLEAR_EVIDENCE * gains.std() / np.sqrt(len(gains))
        return bool(is_no_luck or self.over_means(misses) < _LARGE_GAIN)


def rms(values: Array) -> float:
    return float(np.sqrt(values @ values / len(values)))
