"""Decide which transforms may suit the data, and whether it is worth hiding entries to test a fit."""

import math

import numpy as np

from lrrepro.errors import InputError
from lrrepro.measurements import limits
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.complete import holdout, standardisation
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.complete.predictor import Transform

_MANY_SIZES = 10  # the ratio of a column's largest value to its least
_SPARSE = 0.25  # a share of the cells
_MOST_SPARSE_CELLS = 2_000_000
_LINES_FOR_A_COMPONENT = 8
_DETERMINED = 1e-3  # a standard deviation, over that of the column
_DENSE_COPIES = 6


def transforms(problem: LowRankProblem, log: bool | None, symmetric: bool, has_rivals: bool) -> list[Transform]:
    """List the transforms that are worth testing. The first is the one to use if no entries are hidden."""
    entries = problem.entries
    if log:
        limits.require_memory(8 * _DENSE_COPIES * entries.shape[0] * entries.shape[1], "a fit with log=True")
        if (least := entries.values.min()) <= 0:
            raise InputError(f"log=True needs positive values, but data holds {least * entries.unit:g}")
    if not has_rivals or not _may_be_dense(entries):
        return [_transform(problem, log=bool(log), without_diagonal=False)]
    logs = [False, True] if log is None and _spans_many_sizes(entries) else [bool(log)]
    # A diagonal of ones or zeros follows no pattern of the other entries.
    has_diagonal = symmetric and np.sum(entries.pattern.rows == entries.pattern.cols) == entries.shape[0]
    diagonals = [False, True] if has_diagonal else [False]
    return [_transform(problem, log=log, without_diagonal=without) for log in logs for without in diagonals]


def _transform(problem: LowRankProblem, *, log: bool, without_diagonal: bool) -> Transform:
    """A given rank is that of the user's own logarithms. Otherwise they are centred, so that no unit matters."""
    if not log:
        return Transform(without_diagonal=without_diagonal)
    entries = problem.entries
    level = -math.log(entries.unit) if problem.rank else float(np.mean(np.log(entries.values)))
    return Transform(log, without_diagonal, level)


def needs_validation(first: ChosenModel, transforms: list[Transform]) -> bool:
    """The leave-one-out miss can be trusted where a few components explain a matrix with scattered gaps."""
    fit = first.fit
    assert isinstance(fit, LowRankFit)
    pattern = first.entries.pattern
    has_gaps = pattern.count < fit.model.rows.present * np.count_nonzero(pattern.col_counts)
    if not has_gaps or not _may_be_dense(first.entries):
        return False
    is_table = fit.model.form.noise_by_column
    if not fit.exact and (len(transforms) > 1 or first.symmetric or (is_table and fit.over_means > 1)):
        return True
    if pattern.density < _SPARSE:
        return False
    counts = pattern.row_counts, pattern.col_counts
    has_scattered_gaps = holdout.are_scattered(*counts) and holdout.are_scattered(*counts[::-1])
    has_few_components = fit.model.rank * _LINES_FOR_A_COMPONENT <= min(
        fit.model.rows.present, fit.model.columns.present
    )
    if has_scattered_gaps and has_few_components and not (is_table and standardisation.grain(first.entries.values)):
        return False
    return not (fit.exact and _determines_gaps(first))


def _determines_gaps(first: ChosenModel) -> bool:
    """An exact fit can still leave gaps open, as when a row lacks all columns that carry some component."""
    rows, cols = holdout.some_gaps(first.entries.with_nan_in_gaps())
    model = first.predictor.model
    return bool(np.all(model.std(rows, cols) <= _DETERMINED * model.scaling.unit[cols]))


def _may_be_dense(entries: Entries) -> bool:
    return entries.pattern.density >= _SPARSE or entries.shape[0] * entries.shape[1] <= _MOST_SPARSE_CELLS


def _spans_many_sizes(entries: Entries) -> bool:
    if entries.values.min() <= 0:
        return False
    data = entries.with_nan_in_gaps()[:, entries.pattern.col_counts > 0]
    return bool(np.median(np.nanmax(data, axis=0) / np.nanmin(data, axis=0)) > _MANY_SIZES)
