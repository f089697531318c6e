"""Turn what users hold (arrays, tables, sparse matrices) into checked `Entries`."""

import warnings
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.errors import InputError, NotUniqueWarning
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements import checks, limits
from lrrepro.measurements.entries import Entries


def read_entries(data: Any, rank: int | None = None) -> Entries:
    """Check `data`, and `rank` against it. The result shares no memory with the caller's arrays."""
    entries = data if isinstance(data, Entries) else _convert(data)
    if entries.pattern.count == 0:
        raise InputError("data has no observed entry")
    if rank is not None:
        limits.require_factors(entries.shape, checks.rank_for(entries.shape, rank))
    if entries is not data:
        _refuse_infinities(entries)
        warn_unless_unique(entries, rank or 1, stacklevel=4)
    return entries


def warn_unless_unique(entries: Entries, rank: int, *, stacklevel: int) -> None:
    if reason := _why_not_unique(entries, rank):
        warnings.warn(f"the completion is not unique: {reason}", NotUniqueWarning, stacklevel=stacklevel)


def is_table(data: Any) -> bool:
    """A DataFrame, told without importing pandas."""
    return hasattr(data, "columns") and hasattr(data, "iloc")


def with_gaps(data: Any) -> Array:
    """`data` as an array with NaN in its gaps. It may share memory with `data`."""
    if not sparse.issparse(data):
        return _from_table(data) if is_table(data) else checks.numbers("data", data, ndim=2)
    entries = _from_sparse(data)
    limits.require_dense(entries.shape)
    dense = np.full(entries.shape, np.nan)
    dense[entries.pattern.rows, entries.pattern.cols] = entries.values
    return dense


def _convert(data: Any) -> Entries:
    if sparse.issparse(data):
        return _from_sparse(data)
    dense = with_gaps(data)
    observed = ~np.isnan(dense)
    labels = (data.index, data.columns) if is_table(data) else (None, None)
    return Entries(Pattern.from_mask(observed), dense.ravel()[np.flatnonzero(observed)], labels)


def _from_table(table: Any) -> Array:
    dense = np.full(table.shape, np.nan)
    for position, label in enumerate(table.columns):
        column = table.iloc[:, position]
        present = column.notna().to_numpy()
        dense[present, position] = checks.numbers(f"column {label!r}", column[present].to_numpy(), ndim=1)
    return dense


def _from_sparse(matrix: Any) -> Entries:
    if matrix.ndim != 2:
        raise InputError(f"data must have 2 dimensions, but its shape is {matrix.shape}")
    limits.require_factors(matrix.shape)
    stored = matrix.tocoo(copy=False)
    values = checks.numbers("data", stored.data, ndim=1)
    by_rows = sparse.csr_array((values, (stored.row, stored.col)), shape=matrix.shape)
    if by_rows.nnz == len(values) and not np.isnan(values).any():  # SciPy has summed no repeated position.
        pattern = Pattern(matrix.shape, by_rows.indptr.astype(np.int64), by_rows.indices.astype(np.uint32))
        return Entries(pattern, by_rows.data)
    flat = stored.row.astype(np.int64) * matrix.shape[1] + stored.col
    order = np.argsort(flat, kind="stable")
    order = order[~np.isnan(values[order])]
    flat, values = flat[order], values[order]
    first = np.diff(flat, prepend=-1) != 0
    clashes = np.flatnonzero(~first[1:] & (values[1:] != values[:-1]))
    if len(clashes):
        at = clashes[0]
        position = divmod(int(flat[at]), matrix.shape[1])
        raise InputError(f"data gives position {position} twice, as {values[at]} and as {values[at + 1]}")
    rows, cols = np.divmod(flat[first], matrix.shape[1])
    return Entries(Pattern.from_sorted(matrix.shape, rows, cols), values[first])


def _refuse_infinities(entries: Entries) -> None:
    infinite = np.flatnonzero(np.isinf(entries.values))
    if len(infinite):
        position = int(entries.pattern.rows[infinite[0]]), int(entries.pattern.cols[infinite[0]])
        raise InputError(f"data is infinite at {position}; mark a gap with NaN")


def _why_not_unique(entries: Entries, rank: int) -> str:
    pattern = entries.pattern
    lines = ("rows", pattern.row_counts, entries.labels[0]), ("columns", pattern.col_counts, entries.labels[1])
    reasons = []
    for least, most, lack in (
        (0, 0, "no observed entry"),
        (1, rank - 1, f"fewer observed entries than the rank, {rank}"),
    ):
        short = []
        for kind, counts, labels in lines:
            if len(indices := np.flatnonzero((least <= counts) & (counts <= most))):
                more = f" and {len(indices) - 10} more" if len(indices) > 10 else ""
                short.append(f"{kind} {(indices if labels is None else labels[indices])[:10].tolist()}{more}")
        if short:
            reasons.append(f"{' and '.join(short)} have {lack}")
    if (blocks := pattern.count_blocks() - np.count_nonzero(lines[1][1] == 0)) > 1:
        reasons.append(f"the entries form {blocks} blocks that share no row or column")
    return "; ".join(reasons)
