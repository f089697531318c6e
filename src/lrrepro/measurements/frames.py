"""Data frames of pandas, polars or Arrow, handled without importing any of them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from lrrepro.errors import NotNumbersError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import checks, limits

_NO_QUANTITIES = ("category", "categorical", "enum", "dictionary", "date", "time", "duration", "period", "interval")
LARGEST_WHOLE_FLOAT = 2**53
_SHORT_FLOATS = {r"float32|^float\b": np.float32, r"float16|halffloat": np.float16}  # Arrow's "float" has 32 bits.


def is_pandas(data: Any) -> bool:
    return hasattr(data, "columns") and hasattr(data, "iloc")


def column_labels(data: Any) -> Any:
    """Return the labels of a frame's columns, or None for anything else."""
    if is_pandas(data):
        return data.columns
    if hasattr(data, "column_names"):
        return np.array(data.column_names, dtype=object)
    return np.array(data.columns, dtype=object) if hasattr(data, "get_columns") else None


def same_labels(first: Any, second: Any) -> bool:
    """Say whether two sets of labels agree, in order. Data without labels matches any."""
    if first is None or second is None:
        return True
    if hasattr(first, "equals") and hasattr(second, "equals"):
        return bool(first.equals(second))
    return list(first) == list(second)


def columns_of(frame: Any) -> Iterator[Any]:
    if is_pandas(frame):
        return (column for _, column in frame.items())
    return iter(frame.get_columns() if hasattr(frame, "get_columns") else frame.columns)


def frame_values(frame: Any) -> Array:
    limits.require_memory(8 * frame.shape[0] * frame.shape[1], f"reading a frame of the shape {frame.shape}")
    values = np.empty(frame.shape)
    for position, (label, column) in enumerate(zip(column_labels(frame), columns_of(frame), strict=True)):
        values[:, position] = column_values(label, column)
    return values


def column_values(label: Any, column: Any) -> Array:
    kind = _type_name(column)
    try:
        if kind.lower().startswith(_NO_QUANTITIES):
            raise NotNumbersError(f"column {label!r} must hold quantities, not {kind} values")
        if not hasattr(column, "notna"):
            return checks.numbers(f"column {label!r}", np.asarray(column), ndim=1)
        values = np.full(len(column), np.nan)
        present = column.notna().to_numpy(bool)
        values[present] = checks.numbers(f"column {label!r}", column.array[present], ndim=1)
    except NotNumbersError as error:
        raise NotNumbersError(f"{error}; leave that column out, or convert it") from None
    return values


def as_stored(markers: Iterable[float], column: Any) -> Array:
    """Round the numbers that mark gaps as the column's type does: single precision has no -999.9."""
    kind = _type_name(column).lower()
    precision = next((short for name, short in _SHORT_FLOATS.items() if re.search(name, kind)), np.float64)
    with np.errstate(over="ignore"):
        return np.array(list(markers), float).astype(precision).astype(float)


def _type_name(column: Any) -> str:
    return str(column.dtype if hasattr(column, "dtype") else column.type)


def filled_frame(frame: Any, values: Array, gaps: Array) -> Any:
    filled = type(frame)(values, frame.index, frame.columns)
    for position, column in enumerate(columns_of(frame)):
        if column.dtype != float:
            kept = with_fills(column, values[:, position]) if gaps[:, position].any() else column.array.copy()
            filled.isetitem(position, kept)
    return filled


def with_fills(column: Any, values: Array) -> Any:
    """Return the filled pandas column. It holds objects if floats would change its large whole numbers."""
    if column.dtype.kind == "f" or np.nanmax(np.abs(values), initial=0) < LARGEST_WHOLE_FLOAT:
        return values
    return column.astype(object).where(column.notna(), values).array
