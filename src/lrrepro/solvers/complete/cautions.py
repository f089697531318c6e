"""Warn where a fit that has converged may still mislead."""

import warnings

import numpy as np

from lrrepro.errors import NotUniqueWarning, PoorFitWarning
from lrrepro.linalg.factored import degrees_of_freedom
from lrrepro.linalg.pattern import Pattern
from lrrepro.solvers.complete.chosen_model import ChosenModel
from lrrepro.solvers.complete.low_rank_fit import LowRankFit
from lrrepro.solvers.shared.result import Result

NO_GAIN = "the fit predicts next to nothing"

_MOST_TURNS = 20
_CLOSE = 0.1  # Beside a greater held-out error, a few loose lines are no news.
_USELESS = 1.1  # a miss, over that of a mean
_LEAST_GAIN = 0.95  # the same
_LARGE_MISS = 0.5  # the same
_GAIN_OVER_OFFSETS = 0.999
_LEAST_OVERSAMPLING = 1.25  # entries for each unknown
_OVERSAMPLING_AT_A_LARGE_MISS = 2.0
_LEAST_TRIANGLE = 4  # rows
_SPARSEST_TRIANGLE = 0.25  # a share of the cells


def warn_if_poor(chosen: ChosenModel, pattern: Pattern, result: Result, rank: int | None) -> None:
    fit = chosen.plain_fit
    reasons = [_too_few(fit, result, rank) if fit else None, _no_gain(chosen)]
    if any(reasons):
        warnings.warn("; ".join(filter(None, reasons)), PoorFitWarning, stacklevel=3)
    close = fit and not fit.model.form.offsets and (fit.exact or (result.held_out_error or 0.0) < _CLOSE)
    if close and _has_loose_lines(pattern, result.rank):
        message = f"the completion is not unique: some rows and columns have too few entries for rank {result.rank}"
        warnings.warn(f"{message}, since they need the same ones", NotUniqueWarning, stacklevel=3)
    if _is_triangle(pattern):
        advice = "if the matrix is symmetric, give both sides or symmetric=True"
        warnings.warn(f"the entries lie on one side of the diagonal; {advice}", PoorFitWarning, stacklevel=3)


def _is_triangle(pattern: Pattern) -> bool:
    """Say whether the entries lie on one side of the diagonal, as those of distances or correlations often do."""
    size, columns = pattern.shape
    fills_a_triangle = _SPARSEST_TRIANGLE < pattern.density <= 0.5 + 0.5 / size
    if size != columns or size < _LEAST_TRIANGLE or not fills_a_triangle:
        return False
    sides = pattern.rows - pattern.cols
    return bool(sides.min() >= 0 or sides.max() <= 0)


def _too_few(fit: LowRankFit, result: Result, rank: int | None) -> str | None:
    """Without a rank, the entries must leave room for one more component, or the misses may be what it would fit."""
    rows = fit.model.rows.present
    columns = fit.model.columns.present
    count = len(fit.entries.values)
    # Tables and ratings always have few entries for their unknowns. It matters where components do the work.
    form = fit.model.form
    rests_on_components = not form.offsets or (form.row_offsets and (fit.over_offsets or 1.0) < _LEAST_GAIN)
    if fit.exact or not rests_on_components or count == rows * columns:
        return None
    tested = min(rank or result.rank + 1, rows, columns)
    unknowns = degrees_of_freedom((rows, columns), tested)
    misses_much = fit.over_means > _LARGE_MISS
    if count >= unknowns * (_OVERSAMPLING_AT_A_LARGE_MISS if misses_much else _LEAST_OVERSAMPLING):
        return None
    reason = f"{count} entries are too few to determine a matrix of rank {tested}, which has {unknowns} unknowns"
    return f"{reason}, and much of the matrix is not explained" if misses_much else reason


def _no_gain(chosen: ChosenModel) -> str | None:
    fit = chosen.fit
    over_means = chosen.over_means
    if over_means is None:
        assert isinstance(fit, LowRankFit)
        if fit.exact or len(fit.entries.values) == fit.model.rows.present * fit.model.columns.present:
            return None
        over_means = fit.over_means
    if over_means > _USELESS:
        return f"{NO_GAIN}: it misses a hidden entry {over_means:.3g} times as far as a mean, so it is useless"
    if over_means > _LEAST_GAIN and chosen.form == "means":
        return f"{NO_GAIN}: no model did clearly better than the column means, so the gaps get those"
    if over_means > _LEAST_GAIN:
        return f"{NO_GAIN}: an entry that is left out is missed about as far as by a mean"
    if isinstance(fit, LowRankFit) and (fit.over_offsets or 0.0) > _GAIN_OVER_OFFSETS:
        return "the fit predicts no better than an offset for each row and column"
    return None


def _has_loose_lines(pattern: Pattern, rank: int) -> bool:
    """A line with just `rank` entries uses them up, which may leave too few to a line that crosses it.

    Lines that are short from the start have a warning of their own.
    """
    for turn in range(_MOST_TURNS if rank < min(pattern.shape) else 0):
        by_line = pattern.row_counts, pattern.col_counts
        if any(((counts > 0) & (counts < rank)).any() for counts in by_line):
            return turn > 0
        if (by_line[0] == rank).any():
            pattern = pattern.select(np.repeat(by_line[0] != rank, by_line[0]))
        elif (by_line[1] == rank).any():
            pattern = pattern.select(by_line[1][pattern.cols] != rank)
        else:
            break
    return False
