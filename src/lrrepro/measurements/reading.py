"""Turn what users hold (arrays, tables, sparse matrices) into checked `Entries`."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.errors import InputError, NotUniqueWarning, PoorFitWarning
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements import checks, limits
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.frames import column_labels, frame_values, is_pandas
from lrrepro.measurements.long_form import MOST_COLUMNS, LongForm, guess_long_form
from lrrepro.measurements.scale import unit_of

_SNIFFED_LINES = 100_000
_MOST_NAMED_LINES = 10


def read_entries(
    data: Any,
    rank: int | None = None,
    long: LongForm | None = None,
    prepare: Callable[[Entries], Entries] | None = None,
    choose_unit: Callable[[Array], float] = unit_of,
) -> Entries:
    """Check `data`, and `rank` against it. The result is normalised, and shares no memory with the caller's arrays.

    `prepare` may add entries, before the lines are checked for having enough.
    """
    is_raw = not isinstance(data, Entries)
    entries = data
    if is_raw:
        entries = long_entries(data, long) if long else _convert(data)
    if entries.pattern.count == 0:
        raise InputError("data has no observed entry")
    if rank is not None:
        limits.require_factors(entries.shape, checks.rank_for(entries.shape, rank))
    if is_raw:
        _refuse_infinities(entries)
        if long is None and entries.labels[1] is not None:
            _warn_if_long(entries)
    if prepare:
        entries = prepare(entries)
    if is_raw:
        warn_unless_unique(entries, rank or 1, stacklevel=4)
    return entries.normalised(choose_unit)


def long_entries(frame: Any, form: LongForm) -> Entries:
    entries = _from_sparse(*form.read(frame))
    _refuse_infinities(entries)
    return entries


def warn_unless_unique(entries: Entries, rank: int, *, stacklevel: int) -> None:
    if reason := _why_not_unique(entries, rank):
        warnings.warn(f"the completion is not unique: {reason}", NotUniqueWarning, stacklevel=stacklevel)


def with_gaps(data: Any) -> Array:
    """Return `data` as an array with NaN in its gaps. It may share memory with `data`."""
    if not sparse.issparse(data):
        return checks.numbers("data", data, ndim=2) if column_labels(data) is None else frame_values(data)
    entries = _from_sparse(data)
    limits.require_dense(entries.shape)
    return entries.with_nan_in_gaps()


def _convert(data: Any) -> Entries:
    if sparse.issparse(data):
        return _from_sparse(data)
    dense = with_gaps(data)
    observed = ~np.isnan(dense)
    labels = data.index if is_pandas(data) else None, column_labels(data)
    return Entries(Pattern.from_mask(observed), dense.ravel()[np.flatnonzero(observed)], labels)


def _from_sparse(matrix: Any, labels: tuple[Any, Any] = (None, None)) -> Entries:
    if matrix.ndim != 2:
        raise InputError(f"data must have 2 dimensions, but its shape is {matrix.shape}")
    limits.require_factors(matrix.shape)
    stored = matrix.tocoo(copy=False)
    if _may_be_padded(matrix) and np.count_nonzero(stored.data) < matrix.nnz:
        raise InputError(
            f"data is in {matrix.format.upper()} format, where a stored zero may be an observation or padding; "
            "give it in COO format, from which eliminate_zeros() drops the zeros if they are padding"
        )
    values = checks.numbers("data", stored.data, ndim=1)
    by_rows = sparse.csr_array((values, (stored.row, stored.col)), shape=matrix.shape)
    if by_rows.nnz == len(values) and not np.isnan(values).any():  # SciPy has summed no repeated position.
        return Entries(Pattern.from_csr(by_rows), by_rows.data, labels)
    return _without_repeats(stored, values, labels)


def _may_be_padded(matrix: Any) -> bool:
    """These formats store whole diagonals or blocks."""
    return bool(matrix.format == "dia" or (matrix.format == "bsr" and matrix.blocksize != (1, 1)))


def _without_repeats(matrix: sparse.coo_array, values: Array, labels: tuple[Any, Any]) -> Entries:
    """Leave out each NaN, and keep one copy of a repeated entry. Copies that differ are an error."""
    flat = matrix.row.astype(np.int64) * matrix.shape[1] + matrix.col
    order = np.argsort(flat, kind="stable")
    order = order[~np.isnan(values[order])]
    flat = flat[order]
    values = values[order]
    first = np.diff(flat, prepend=-1) != 0
    clashes = np.flatnonzero(~first[1:] & (values[1:] != values[:-1]))
    if len(clashes):
        at = clashes[0]
        position = _named(labels, *divmod(int(flat[at]), matrix.shape[1]))
        raise InputError(f"data gives position {position} twice, as {values[at]} and as {values[at + 1]}")
    rows, cols = np.divmod(flat[first], matrix.shape[1])
    return Entries(Pattern.from_sorted(matrix.shape, rows, cols), values[first], labels)


def _named(labels: tuple[Any, Any], *position: Any) -> tuple[Any, ...]:
    return tuple(int(i) if names is None else names[[i]].tolist()[0] for i, names in zip(position, labels, strict=True))


def _warn_if_long(entries: Entries) -> None:
    if entries.shape[1] > MOST_COLUMNS:
        return
    head = np.full((min(entries.shape[0], _SNIFFED_LINES), entries.shape[1]), np.nan)
    count = entries.pattern.indptr[len(head)]
    head[entries.pattern.rows[:count], entries.pattern.cols[:count]] = entries.values[:count]
    if found := guess_long_form(list(head.T)):
        labels = tuple(entries.labels[1][list(found)].tolist())
        message = f"data looks like one entry a line, but is fitted as a matrix; see complete(data, long={labels})"
        warnings.warn(message, PoorFitWarning, stacklevel=4)


def _refuse_infinities(entries: Entries) -> None:
    infinite = np.flatnonzero(np.isinf(entries.values))
    if len(infinite):
        position = _named(entries.labels, entries.pattern.rows[infinite[0]], entries.pattern.cols[infinite[0]])
        raise InputError(f"data is infinite at {position}; mark a gap with NaN")


def _why_not_unique(entries: Entries, rank: int) -> str:
    reasons = []
    if empty := _name_lines(entries, 0, 0):
        reasons.append(f"{empty} have no observed entry")
    if short := _name_lines(entries, 1, rank - 1):
        reasons.append(f"{short} have fewer observed entries than the rank, {rank}")
    blocks = entries.pattern.count_blocks() - np.count_nonzero(entries.pattern.col_counts == 0)
    if blocks > 1:
        reasons.append(f"the entries form {blocks} blocks that share no row or column")
    return "; ".join(reasons)


def _name_lines(entries: Entries, least: int, most: int) -> str:
    """Name the rows and the columns that have from `least` to `most` entries."""
    if most < least:
        return ""
    by_line = entries.pattern.row_counts, entries.pattern.col_counts
    parts = []
    for kind, counts, labels in zip(("rows", "columns"), by_line, entries.labels, strict=True):
        lines = np.flatnonzero((least <= counts) & (counts <= most))
        if len(lines):
            names = (lines if labels is None else labels[lines])[:_MOST_NAMED_LINES].tolist()
            more = f" and {len(lines) - len(names)} more" if len(lines) > len(names) else ""
            parts.append(f"{kind} {names}{more}")
    return " and ".join(parts)
