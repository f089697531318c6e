"""What a problem gives to a user's solver. A problem that takes such solvers has the method `for_solver`."""

from typing import Any, NamedTuple, Self

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import with_gaps
from lrrepro.measurements.rows_columns import RowsAndColumns


class Handover(NamedTuple):
    """The solver gets the `arguments` alone. They are copies, since the next solver needs the problem unchanged."""

    arguments: tuple[Any, ...]
    truth: Factored
    seen: Pattern | None = None

    @classmethod
    def of_entries(cls, entries: Entries, truth: Factored, sparse: bool) -> Self:
        data = entries.pattern.to_sparse(entries.values).copy()
        return cls((data if sparse else with_gaps(data), truth.rank), truth, entries.pattern)

    @classmethod
    def of_rows_and_columns(cls, lines: RowsAndColumns, truth: Factored, seen: Pattern | None = None) -> Self:
        arrays = (part.copy() for part in (lines.a_rows, lines.b_rows, lines.a_cols, lines.b_cols))
        return cls((*arrays, truth.rank), truth, seen)

    @classmethod
    def of_operator(cls, own_matrix: Array, y: Array, truth: Factored, rank: int) -> Self:
        """The matrix is large, so it must be a copy already."""
        return cls((own_matrix, y.copy(), (len(truth.left), len(truth.right)), rank), truth)
