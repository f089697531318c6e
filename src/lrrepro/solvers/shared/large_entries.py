"""Shield a robust solver from entries that dwarf the rest.

Its start and its tolerances follow the norm of the data, which a single marker such as 9999 can make up. Large entries
may also be true, as in a column with another unit. Only a fit can tell which they are.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.explanation import SAVING, Explanation
from lrrepro.solvers.shared.result import SolverRun, nothing_to_fit
from lrrepro.solvers.shared.steps import Conversion, reporting_as

Solve = Callable[[Entries], SolverRun]

_GROSS = 30  # typical distances from the median. A Gaussian matrix of rank 3 reaches about 15.
_LARGE_LINE = 3  # a line's median size, over that of all entries
_FINE = 1e-3  # a misfit, over the entry's distance from the median plus the typical one
_COARSE = 0.1  # the same
_SAMPLED_ENTRIES = 5000  # enough for a median
_EXPONENT_RANGE = 4096  # wider than that of the binary logarithms of all floats


def solve_despite_large_entries(entries: Entries, solve: Solve) -> SolverRun:
    """If some entries stand out, solve in up to four ways, and keep the estimate that needs the fewest numbers."""
    sizes = _Sizes(entries)
    if not sizes.gross.any():
        return solve(entries)
    runs = [_solve_without(entries, sizes.gross, solve)]

    row_scales, col_scales = _line_scales(entries)
    if max(row_scales.max(), col_scales.max()) > 1:
        runs.append(_solve_scaled(entries, row_scales, col_scales, solve))

    # A block of large values may have markers in it that are larger still.
    gross_among_gross = sizes.distances > _GROSS * _rough_median(sizes.distances[sizes.gross])
    if gross_among_gross.any():
        runs.append(_solve_without(entries, gross_among_gross, solve))

    runs.append(solve(entries))
    return min(runs, key=lambda run: sizes.numbers_needed(run.estimate))


class _Sizes:
    """The entries' distances from their median."""

    def __init__(self, entries: Entries) -> None:
        self._entries = entries
        self.distances = np.abs(entries.values - _rough_median(entries.values))
        self._typical = _rough_median(self.distances[self.distances > 0])
        self.gross = self.distances > _GROSS * self._typical

    def numbers_needed(self, estimate: Factored) -> tuple[float, int]:
        """Count the unknowns and the missed entries. Where noise defeats the fine count, the coarse one decides."""
        most = SAVING * self._entries.pattern.count
        return min(self._numbers(estimate, _FINE), most), self._numbers(estimate, _COARSE)

    def _numbers(self, estimate: Factored, accuracy: float) -> int:
        left, right = estimate.canonical()
        matters = np.abs(left).max(axis=0) * np.abs(right).max(axis=0) > accuracy * self._typical
        limits = accuracy * (self.distances + self._typical)
        return Explanation(self._entries, Factored(left[:, matters], right[:, matters]), limits).numbers


def _solve_scaled(entries: Entries, row_scales: Array, col_scales: Array, solve: Solve) -> SolverRun:
    """Scale down the rows and columns that are large throughout, and leave out the entries that still stand out."""
    pattern = entries.pattern
    scaled = replace(entries, values=entries.values / row_scales[pattern.rows] / col_scales[pattern.cols])

    def unscaled(found: Factored) -> Factored:
        return Factored(found.left * row_scales[:, None], found.right * col_scales[:, None])

    return solve_altered(lambda part: _solve_without(part, _Sizes(part).gross, solve), scaled, unscaled)


def _solve_without(entries: Entries, left_out: Array, solve: Solve) -> SolverRun:
    kept = entries.select(~left_out).normalised()
    if not kept.values.any():
        return nothing_to_fit(entries.shape)
    return solve_altered(solve, kept, lambda found: found.scaled(kept.unit / entries.unit))


def solve_altered(solve: Solve, altered: Entries, restored: Conversion) -> SolverRun:
    """Solve a rescaled or transposed problem, and turn its estimate into one of the original."""
    with reporting_as(restored):
        run = solve(altered)
    return run._replace(estimate=restored(run.estimate))


def _rough_median(values: Array) -> float:
    if len(values) > _SAMPLED_ENTRIES:  # Even steps could meet one column alone.
        values = values[np.random.default_rng(0).integers(len(values), size=_SAMPLED_ENTRIES)]
    return float(np.median(values)) if len(values) else 0.0


def _line_scales(entries: Entries) -> tuple[Array, Array]:
    """Return for each row and each column the factor by which it is too large, or 1."""
    non_zero = entries.select(entries.values != 0)
    rows = non_zero.pattern.rows
    cols = non_zero.pattern.cols.astype(np.int64)
    logs = np.log2(np.abs(non_zero.values))
    of_cols = _excess_of_lines(logs, cols, entries.shape[1])
    of_rows = _excess_of_lines(logs - of_cols[cols], rows, entries.shape[0])
    return np.exp2(of_rows), np.exp2(of_cols)


def _excess_of_lines(logs: Array, lines: Array, line_count: int) -> Array:
    """Return by how much each line's median exceeds that of all the logarithms, or 0 if that is usual."""
    counts = np.bincount(lines, minlength=line_count)
    present = np.flatnonzero(counts)
    by_line_and_size = np.sort(_EXPONENT_RANGE * lines + logs)
    middles = (np.cumsum(counts) - 1 - counts // 2)[present]
    excess = np.zeros(line_count)
    excess[present] = by_line_and_size[middles] - _EXPONENT_RANGE * present - np.median(logs)
    return np.where(excess > np.log2(_LARGE_LINE), excess, 0.0)
