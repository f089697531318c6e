"""Choose the model that best predicts hidden entries, and calibrate its standard deviations on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import gaussian, holdout, screening
from lrrepro.solvers.complete.choice import Choice
from lrrepro.solvers.complete.fit import Fit
from lrrepro.solvers.complete.forms import TABLE, LowRank
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Predictor, Transform
from lrrepro.solvers.complete.propagation import Form

_MOST_GAUSSIAN_COLUMNS = 100
_FEWEST_HIDDEN = 5
_FOLD_TOLERANCE = 1e-4
_TIE = 1.02  # a ratio of two scores
_LARGE_GAIN = 0.85  # a miss, over that of the column means
_CLEAR_EVIDENCE = 3.0  # standard errors
_COVERAGE = 0.9
_NORMAL_QUANTILE = 1.645  # standard deviations, within which a normal distribution has that coverage


class Trial(NamedTuple):
    """A candidate's misses and standard deviations at the hidden entries, fold after fold.

    `ridge` is a Gaussian's place along the ridges, and None for a model of low rank.
    """

    transform: Transform
    ridge: int | None
    misses: Array
    stds: Array


def choose(low_rank: LowRank, log: bool | None, symmetric: bool) -> Choice:
    """Fit a model of low rank. Unless that plainly suits the data, test it and its rivals on hidden entries."""
    entries = low_rank.entries
    low_rank_only = low_rank.robust or low_rank.rank is not None
    transforms = screening.transforms(entries, log, symmetric, low_rank_only)
    fit, over_offsets = replace(low_rank, entries=transforms[0].apply(entries)).best()
    first = Choice(entries, transforms[0], symmetric, fit, fit.stop, over_offsets)
    if not screening.needs_trial(first, len(transforms) > 1):
        return first
    return Selection(low_rank, first, transforms, low_rank_only).choose()


@dataclass(frozen=True)
class Selection:
    """`first` is the fit of low rank under the first of the `transforms`. If `low_rank_only`, it has no rivals."""

    low_rank: LowRank
    first: Choice
    transforms: list[Transform]
    low_rank_only: bool

    def choose(self) -> Choice:
        if sum(len(rows) for rows, _ in self._folds) < _FEWEST_HIDDEN:
            return self.first
        best, choice = self._best_candidate()
        if not self.low_rank_only and (best is None or not self._beats_means(best)):
            transform = self.transforms[0]
            *_, best = self._low_rank_trials(transform, TABLE, bound=0)
            choice = self._refit(transform, bound=0)
        assert best is not None
        if choice is None:
            entries = best.transform.apply(self.low_rank.entries)
            fit, stop = next(islice(gaussian.along_ridges(entries, self.low_rank.max_iter), best.ridge, None))
            choice = replace(self.first, transform=best.transform, fit=fit, stop=stop, over_offsets=None)
        return self._calibrated(choice, best)

    def _best_candidate(self) -> tuple[Trial | None, Choice | None]:
        """The best trial, and its fit to all entries if that was needed on the way."""
        best: Trial | None = None
        choice = None
        transforms = self.transforms
        if not self.low_rank_only and self._data.shape[1] <= _MOST_GAUSSIAN_COLUMNS:
            best = min(map(self._best_gaussian, transforms), key=self._score)
            transforms = [best.transform]
        for transform in transforms:
            rival = self.first if transform == self.first.transform else self._refit(transform)
            assert isinstance(rival.fit, Fit)
            if rival.fit.over_means > 1 and not self.low_rank_only:
                continue
            # These fits are the slow ones, so one that falls behind gets no further fold.
            for trial in self._low_rank_trials(transform, rival.fit.model.form):
                if best and self._score(trial) > _TIE * self._score(best, len(trial.misses)):
                    break
            else:
                best, choice = trial, rival
        return best, choice

    def _score(self, trial: Trial, count: int | None = None) -> float:
        """The root mean square of the first `count` misses, in standard deviations of their columns.

        Where values span many sizes, that sees the largest alone. The relative misses then get an equal say.
        """
        misses = trial.misses[:count]
        score = _rms(misses / self._units[: len(misses)])
        if not any(transform.log for transform in self.transforms):
            return score
        values = self._hidden_values[: len(misses)]
        return float(np.sqrt(score * _rms(misses / (values + np.abs(values + misses)))))

    def _beats_means(self, trial: Trial) -> bool:
        """A small gain counts only if so many entries bear it out that it is no luck."""
        gains = (self._misses_of_means**2 - trial.misses**2) / self._units**2
        is_no_luck = gains.mean() > _CLEAR_EVIDENCE * gains.std() / np.sqrt(len(gains))
        return bool(is_no_luck or self._over_means(trial) < _LARGE_GAIN)

    def _over_means(self, trial: Trial) -> float:
        return _rms(trial.misses / self._units) / (_rms(self._misses_of_means / self._units) or 1.0)

    def _best_gaussian(self, transform: Transform) -> Trial:
        paths = [gaussian.along_ridges(transform.apply(kept.entries), kept.max_iter) for kept in self._without_folds]
        trials: list[Trial] = []
        for ridge, fits in enumerate(zip(*paths, strict=True)):
            trials.append(self._trial(transform, ridge, [fit for fit, _ in fits]))
            if self._score(trials[-1]) > _TIE * min(map(self._score, trials)):
                break
        return min(trials, key=self._score)

    def _low_rank_trials(self, transform: Transform, form: Form, bound: int | None = None) -> Iterator[Trial]:
        """The trial on the first fold, that on the first two, and so on."""
        models = []
        for kept in self._without_folds:
            models.append(Posterior.of(replace(kept, entries=transform.apply(kept.entries)).fit(form, bound)))
            yield self._trial(transform, None, models)

    def _trial(self, transform: Transform, ridge: int | None, models: Sequence[Posterior | Gaussian]) -> Trial:
        misses, stds = [], []
        for model, hidden in zip(models, self._folds, strict=False):
            predictor = Predictor(model, transform.log, self.first.symmetric)
            misses.append(predictor.estimate()[hidden] - self._data[hidden])
            stds.append(predictor.std(*hidden))
        return Trial(transform, ridge, np.concatenate(misses), np.concatenate(stds))

    def _refit(self, transform: Transform, bound: int | None = None) -> Choice:
        low_rank = replace(self.low_rank, entries=transform.apply(self.low_rank.entries))
        fit = low_rank.best()[0] if bound is None else low_rank.fit(TABLE, bound)
        return replace(self.first, transform=transform, fit=fit, stop=fit.stop, over_offsets=None)

    def _calibrated(self, choice: Choice, trial: Trial) -> Choice:
        """Add to the choice what its trial showed."""
        choice = replace(choice, over_means=self._over_means(trial))
        varying = trial.stds > 0
        if not varying.any():
            return choice
        ratios = np.abs(trial.misses[varying]) / trial.stds[varying]
        calibration = float(np.quantile(ratios, _COVERAGE, method="weibull")) / _NORMAL_QUANTILE
        # Rows lack more entries in a fold than in truth. The model's standard deviations say what that costs.
        at_gaps = choice.predictor.std(*holdout.some_gaps(self._data))
        gap_miss = _rms(trial.misses) * _rms(at_gaps) / _rms(trial.stds)
        return replace(choice, calibration=calibration, gap_miss=gap_miss)

    @cached_property
    def _data(self) -> Array:
        return gaussian.to_dense(self.low_rank.entries)

    @cached_property
    def _folds(self) -> list[tuple[Array, ...]]:
        """The positions of the hidden entries. Outliers are not among them."""
        trusted = np.ones(self._data.shape, bool)
        if (outliers := self.first.outliers()) is not None:
            trusted[outliers] = False
        masks = holdout.folds(self._data, self.low_rank.rng, symmetric=self.first.symmetric)
        return [np.nonzero(hidden & trusted) for hidden in masks]

    @cached_property
    def _without_folds(self) -> list[LowRank]:
        entries = self.low_rank.entries
        # A rough fit predicts as well as a fine one, unless it is close to exact.
        is_noisy = isinstance(self.first.fit, Fit) and self.first.fit.model.error > _FOLD_TOLERANCE
        tol = max(self.low_rank.tol, _FOLD_TOLERANCE * is_noisy)
        problems = []
        for hidden in self._folds:
            keep = np.ones(entries.shape, bool)
            keep[hidden] = False
            kept = entries.select(keep[entries.pattern.rows, entries.pattern.cols])
            problems.append(replace(self.low_rank, entries=kept, tol=tol))
        return problems

    @cached_property
    def _hidden_values(self) -> Array:
        return np.concatenate([self._data[hidden] for hidden in self._folds])

    @cached_property
    def _units(self) -> Array:
        return np.concatenate([self.low_rank.units[cols] for _, cols in self._folds])

    @cached_property
    def _misses_of_means(self) -> Array:
        folds = zip(self._without_folds, self._folds, strict=True)
        return np.concatenate([kept.columns.centre[hidden[1]] - self._data[hidden] for kept, hidden in folds])


def _rms(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))
