"""Tables with one entry a line: its row, its column and its value, as ratings are kept."""

import warnings
from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from lrrepro.errors import InputError, PoorFitWarning
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import frames

MOST_COLUMNS = 12  # of a table that could be taken for a long one
_MOST_NUMERIC_COLUMNS = 5
_FEWEST_LINES = 6
_MANY_LINES = 1000  # In so many, a lack of repeated pairs is no accident.
_MOST_DISTINCT = 0.9  # labels in one column, for each line
_TELLING_REPEATS = 3  # pairs that chance would repeat
_REPEATS_OVER_CHANCE = 0.1  # the most that a long table may have
_MOST_CHANCE_REPEATS = 0.2  # for each line


class LongForm(NamedTuple):
    """The labels of the three columns."""

    row: Any
    column: Any
    value: Any

    @classmethod
    def checked(cls, labels: Any) -> "LongForm":
        if not isinstance(labels, tuple | list) or len(labels) != 3 or any(labels.count(x) > 1 for x in labels):
            raise InputError(f"long must be three different column labels (row, column, value), not {labels!r}")
        return cls(*labels)

    def read(self, frame: Any) -> tuple[sparse.coo_array, tuple[Any, Any]]:
        """Return the entries, with NaN for a blank value, and both sets of labels in the order of their first use."""
        values = frames.column_values(self.value, _column(frame, self.value))
        (rows, row_labels), (cols, col_labels) = (_numbered(frame, label) for label in self[:2])
        if not len(values):
            raise InputError("data has no observed entry")
        return sparse.coo_array((values, (rows, cols)), (len(row_labels), len(col_labels))), (row_labels, col_labels)

    def positions(self, frame: Any, labels: tuple[Any, Any]) -> tuple[Array, Array]:
        """Find each line's row and column among `labels`. An unknown label gets -1."""
        (rows, row_labels), (cols, col_labels) = (_numbered(frame, label) for label in self[:2])
        return _places(row_labels, labels[0])[rows], _places(col_labels, labels[1])[cols]


def _places(wanted: Any, known: Any) -> Array:
    places: Array = known.get_indexer(wanted)
    if len(places) and places.max() < 0 and (wanted.dtype.kind in "iuf") != (known.dtype.kind in "iuf"):
        message = f"no label of column {wanted.name!r} is known: it holds {wanted.dtype}, but the fit had {known.dtype}"
        warnings.warn(message, PoorFitWarning, stacklevel=5)
    return places


def _column(frame: Any, label: Any) -> Any:
    labels = frames.column_labels(frame)
    if labels is None:
        raise InputError(f"long needs a DataFrame, not {type(frame).__name__}")
    if (count := list(labels).count(label)) != 1:
        raise InputError(f"long names {label!r}, but the data has {count} such columns among {list(labels)[:20]}")
    return frame[label]


def _numbered(frame: Any, label: Any) -> tuple[Array, Any]:
    import pandas as pd

    column = _column(frame, label)
    codes, labels = pd.factorize(column if frames.is_pandas(frame) else np.asarray(column))
    if (codes < 0).any():
        raise InputError(f"column {label!r} has no label at position {np.argmax(codes < 0)}")
    return codes.astype(np.int32), pd.Index(labels.tolist(), name=label, tupleize_cols=False)


def guess_long_form(columns: Sequence[Array]) -> tuple[int, int, int] | None:
    """Return the positions of the row, the column and the value, if a table looks long.

    A column is text, or floats with NaN gaps. A long table has two columns of labels that repeat, though never as a
    pair. Beside them it has numbers in one or two columns, such as a rating and a time, and gaps in one.
    """
    if not 3 <= len(columns) <= MOST_COLUMNS or len(columns[0]) < _FEWEST_LINES:
        return None
    # A column that is empty or constant says nothing about the form.
    varied = [j for j, column in enumerate(columns) if len(np.unique(column)) > 1]
    numeric = [j for j in varied if columns[j].dtype.kind == "f"]
    gappy = [j for j in numeric if np.isnan(columns[j]).any()]
    if len(gappy) > 1 or len(numeric) > _MOST_NUMERIC_COLUMNS:
        return None
    # A first column that counts the lines holds no values.
    quantities = [j for j in numeric if j > 0 or j in gappy or np.any(np.diff(columns[j]) != 1)]
    whole = [j for j in varied if j not in numeric or np.array_equal(columns[j], columns[j].round())]
    codes = {j: np.unique(columns[j], return_inverse=True)[1] for j in whole}
    for a, b in combinations(codes, 2):
        values = [j for j in quantities if j not in (a, b)]
        is_plain = a not in numeric and len(values) == 1
        if 1 <= len(values) <= 2 and _are_row_and_column(codes[a], codes[b], needs_evidence=not is_plain):
            return a, b, (gappy or values)[0]
    return None


def _are_row_and_column(first: Array, second: Array, *, needs_evidence: bool) -> bool:
    """Say whether two columns of codes each repeat, while their pairs repeat far less often than by chance."""
    lines = len(first)
    first_counts = np.bincount(first)
    second_counts = np.bincount(second)
    fewer, more = sorted((len(first_counts), len(second_counts)))
    if not 1 < fewer <= lines / 2 or more > _MOST_DISTINCT * lines:
        return False
    by_chance = float(first_counts @ first_counts) * float(second_counts @ second_counts) / (2 * lines**2)
    if needs_evidence and by_chance < _TELLING_REPEATS and lines < _MANY_LINES:
        return False
    repeats = lines - len(np.unique(first * len(second_counts) + second))
    return repeats <= _REPEATS_OVER_CHANCE * min(by_chance, _MOST_CHANCE_REPEATS * lines)
