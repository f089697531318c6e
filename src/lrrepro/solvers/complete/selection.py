"""Choose the model that best predicts hidden entries, and calibrate its standard deviations on them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import gaussian, holdout, screening
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.cross_validation import CrossValidation, rms
from lrrepro.solvers.complete.forms import TABLE, LowRankProblem
from lrrepro.solvers.complete.gaussian import Gaussian
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.predictor import Transform

_MOST_GAUSSIAN_COLUMNS = 100
_FEWEST_HIDDEN = 5
_TIE = 1.02  # a ratio of two scores
_COVERAGE = 0.9
_NORMAL_QUANTILE = 1.645  # standard deviations, within which a normal distribution has that coverage


class Candidate(NamedTuple):
    """A model's misses and standard deviations at the hidden entries, and the function that fits it to all entries."""

    transform: Transform
    misses: Array
    stds: Array
    refit: Callable[[LowRankProblem], LowRankFit | Gaussian]


def choose(problem: LowRankProblem, log: bool | None, symmetric: bool) -> ChosenModel:
    """Fit a model of low rank. Unless that plainly suits the data, test it and its rivals on hidden entries."""
    has_rivals = problem.rank is None and not problem.robust
    transforms = screening.transforms(problem, log, symmetric, has_rivals)
    fit = problem.under(transforms[0].apply).best_fit()
    first = ChosenModel(problem.entries, transforms[0], symmetric, fit)
    if not screening.needs_validation(first, transforms):
        return first
    validation = CrossValidation(problem, first, spans_many_sizes=any(transform.log for transform in transforms))
    if len(validation.values) < _FEWEST_HIDDEN:
        return first

    best = None
    if has_rivals and problem.entries.shape[1] <= _MOST_GAUSSIAN_COLUMNS:
        gaussians = [candidate for transform in transforms for candidate in _gaussians(validation, transform)]
        best = min(gaussians, key=lambda candidate: validation.score(candidate.misses))
        transforms = [best.transform]
    for transform in transforms:
        fit_fold = partial(LowRankProblem.fit, form=fit.model.form)
        refit = partial(_without_drift, fit if transform == first.transform else None, validation)
        best = _low_rank_or_rival(validation, transform, fit_fold, refit, best)
    assert best is not None
    if has_rivals and not validation.beats_means(best.misses):
        best = _low_rank_or_rival(validation, first.transform, _fit_means, _fit_means, rival=None)

    winner = replace(first, transform=best.transform, fit=best.refit(problem.under(best.transform.apply)))
    return _calibrated(winner, best, validation)


def _gaussians(validation: CrossValidation, transform: Transform) -> Iterator[Candidate]:
    """Lower the ridge until the score rises."""
    paths = [gaussian.along_ridges(transform.apply(fold.entries), fold.max_iter) for fold in validation.folds]
    least_score = np.inf
    for place, models in enumerate(zip(*paths, strict=True)):
        misses, stds = validation.predict(models, transform)
        yield Candidate(transform, misses, stds, partial(_fit_gaussian, place))
        score = validation.score(misses)
        if score > _TIE * least_score:
            return
        least_score = min(least_score, score)


def _low_rank_or_rival(
    validation: CrossValidation,
    transform: Transform,
    fit_fold: Callable[[LowRankProblem], LowRankFit],
    refit: Callable[[LowRankProblem], LowRankFit],
    rival: Candidate | None,
) -> Candidate:
    """Low rank wins a tie. Its fits are the slow ones, so it gets no further fold once it falls behind."""
    models = []
    for fold in validation.folds:
        models.append(Posterior.of(fit_fold(fold.under(transform.apply))))
        misses, stds = validation.predict(models, transform)
        if rival and validation.score(misses) > _TIE * validation.score(rival.misses[: len(misses)]):
            return rival
    return Candidate(transform, misses, stds, refit)


def _without_drift(fit: LowRankFit | None, validation: CrossValidation, problem: LowRankProblem) -> LowRankFit:
    """Stop a table's fit where those of the folds stopped, if the further sweeps leave it less sure of the gaps.

    Among rounded, derived columns they fit the rounding and can throw the gaps far off, which no fold has shown.
    """
    fit = fit or problem.best_fit()
    if fit.model.form is not TABLE or fit.exact or problem.rank or validation.tol == problem.tol:
        return fit
    rough = replace(replace(problem, tol=validation.tol).fit(TABLE), over_offsets=fit.over_offsets)
    rows, cols = holdout.some_gaps(validation.data)
    fine_std, rough_std = (rms(Posterior.of(one).std(rows, cols) / problem.units[cols]) for one in (fit, rough))
    return rough if fine_std > _TIE * rough_std else fit


def _fit_gaussian(place: int, problem: LowRankProblem) -> Gaussian:
    return next(islice(gaussian.along_ridges(problem.entries, problem.max_iter), place, None))


def _fit_means(problem: LowRankProblem) -> LowRankFit:
    return problem.fit(TABLE, bound=0)


def _calibrated(model: ChosenModel, candidate: Candidate, validation: CrossValidation) -> ChosenModel:
    """Add to the model what the hidden entries showed."""
    _, misses, stds, _ = candidate
    model = replace(model, over_means=validation.over_means(misses))
    varying = stds > 0
    if not varying.any():
        return model
    ratios = np.abs(misses[varying]) / stds[varying]
    calibration = float(np.quantile(ratios, _COVERAGE, method="weibull")) / _NORMAL_QUANTILE
    # Rows lack more entries in a fold than in truth. The model's standard deviations say what that costs.
    at_gaps = model.predictor.std(*holdout.some_gaps(validation.data))
    return replace(model, calibration=calibration, gap_miss=rms(misses) * rms(at_gaps) / rms(stds))
