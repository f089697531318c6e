"""Choose the model that best predicts hidden entries, and calibrate its standard deviations on them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import gaussian, holdout
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.cross_validation import CrossValidation, needs_validation, rms
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.posterior import Posterior
from lrrepro.solvers.complete.propagation import TABLE
from lrrepro.solvers.complete.transform import Transform
from lrrepro.solvers.shared.steps import reporting_as

_MOST_GAUSSIAN_COLUMNS = 100
_FEWEST_HIDDEN = 5
_TIE = 1.02  # a ratio of two scores
_SPARE_COMPONENTS = 1.5  # a ratio of two ranks
_COVERAGE = 0.9
_NORMAL_QUANTILE = 1.645  # standard deviations, within which a normal distribution has that coverage


class Candidate(NamedTuple):
    """A model's misses at the hidden entries, and the function that fits it to all entries."""

    transform: Transform
    misses: Array
    refit: Callable[[LowRankProblem], LowRankFit | gaussian.Gaussian]


def choose(problem: LowRankProblem, transforms: list[Transform], symmetric: bool) -> ChosenModel:
    """Fit a model of low rank. Unless that plainly suits the data, test it and its rivals on hidden entries."""
    plain = transforms[0]
    with reporting_as((lambda estimate: estimate) if plain.is_identity else None):
        fit = problem.under(plain).best_fit()
    with reporting_as(None):
        return _validated(problem, fit, transforms, symmetric)


def _validated(problem: LowRankProblem, fit: LowRankFit, transforms: list[Transform], symmetric: bool) -> ChosenModel:
    has_rivals = problem.rank is None and not problem.robust
    plain = transforms[0]
    first = ChosenModel.of(fit, problem.entries, plain, symmetric)
    if not needs_validation(problem, first, has_other_transforms=len(transforms) > 1):
        return first
    validation = CrossValidation(problem, first, transforms[-1])
    if len(validation.values) < _FEWEST_HIDDEN:
        return first

    best = None
    if has_rivals and problem.entries.shape[1] <= _MOST_GAUSSIAN_COLUMNS and not problem.spares_short_columns(fit):
        gaussians = [candidate for transform in transforms for candidate in _gaussians(validation, transform)]
        best = min(gaussians, key=lambda one: (not validation.beats_means(one.misses), validation.score(one.misses)))
        transforms = [best.transform]
    for transform in transforms:
        own = fit if transform is plain else problem.under(transform).best_fit()
        best = _low_rank_or_rival(validation, transform, own, None, best)
    assert best is not None
    if problem.robust and best.transform is not plain:  # It has other outliers, so other entries may be hidden.
        return choose(problem, [best.transform], symmetric)
    if has_rivals and not validation.beats_means(best.misses):
        best = _low_rank_or_rival(validation, plain, problem.under(plain).fit(TABLE, 0), 0, rival=None)

    winner = best.refit(problem.under(best.transform))
    return _calibrated(ChosenModel.of(winner, problem.entries, best.transform, symmetric), best.misses, validation)


def _gaussians(validation: CrossValidation, transform: Transform) -> Iterator[Candidate]:
    """Lower the ridge until the score rises."""
    paths = [gaussian.along_ridges(transform.apply(fold.entries), fold.max_iter) for fold in validation.folds]
    least_score = np.inf
    for place, models in enumerate(zip(*paths, strict=True)):
        misses = validation.misses(models, transform)
        yield Candidate(transform, misses, partial(_fit_gaussian, place))
        score = validation.score(misses)
        if score > _TIE * least_score:
            return
        least_score = min(least_score, score)


def _low_rank_or_rival(
    validation: CrossValidation, transform: Transform, fit: LowRankFit, bound: int | None, rival: Candidate | None
) -> Candidate:
    """Low rank wins a tie. Its fits are the slow ones, so it gets no further fold once it falls behind."""
    models = []
    for fold in validation.folds:
        models.append(Posterior.of(fold.under(transform).fit(fit.model.form, bound)))
        misses = validation.misses(models, transform)
        if rival and validation.score(misses) > _TIE * validation.score(rival.misses[: len(misses)]):
            return rival
    return Candidate(transform, misses, partial(_without_drift, fit, validation))


def _without_drift(fit: LowRankFit, validation: CrossValidation, problem: LowRankProblem) -> LowRankFit:
    """Stop a table's fit where those of the folds stopped, unless the further sweeps close spare components at no cost.

    Among rounded, derived columns they fit the rounding and can throw the gaps far off, which no fold has shown.
    """
    if fit.model.form is not TABLE or fit.exact or not fit.model.rank or validation.tol == problem.tol:
        return fit
    rough = replace(replace(problem, tol=validation.tol).fit(TABLE), over_offsets=fit.over_offsets)
    is_leaner = rough.model.rank >= _SPARE_COMPONENTS * fit.model.rank
    return fit if is_leaner and fit.miss(problem.units) < _TIE * rough.miss(problem.units) else rough


def _fit_gaussian(place: int, problem: LowRankProblem) -> gaussian.Gaussian:
    return next(islice(gaussian.along_ridges(problem.entries, problem.max_iter), place, None))


def _calibrated(model: ChosenModel, misses: Array, validation: CrossValidation) -> ChosenModel:
    """Add to the model what the hidden entries showed."""
    stds = validation.stds(model.predictor)
    model = replace(model, over_means=validation.over_means(misses))
    varying = stds > 0
    if not varying.any():
        return model
    ratios = np.abs(misses[varying]) / stds[varying]
    calibration = float(np.quantile(ratios, _COVERAGE, method="weibull")) / _NORMAL_QUANTILE
    # Rows lack more entries in a fold than in truth. The model's standard deviations say what that costs.
    gap_miss = rms(misses) * rms(model.predictor.std(*holdout.some_gaps(validation.data))) / rms(stds)
    return replace(model, predictor=replace(model.predictor, calibration=calibration), gap_miss=gap_miss)
