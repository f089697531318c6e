"""Row-and-column measurements, eq. (1) of Wagner and Zuk."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks
from lrrepro.measurements.scale import in_units, unit_of


@dataclass(frozen=True, eq=False)
class RowsAndColumns:
    """The measurements are b_rows ≈ a_rows @ X and b_cols ≈ X @ a_cols. The user's matrix is `unit` times X."""

    a_rows: Array
    b_rows: Array
    a_cols: Array
    b_cols: Array
    unit: float = 1.0

    @classmethod
    def checked(cls, a_rows: Any, b_rows: Any, a_cols: Any, b_cols: Any) -> "RowsAndColumns":
        given = {"a_rows": a_rows, "b_rows": b_rows, "a_cols": a_cols, "b_cols": b_cols}
        data = cls(**{name: checks.finite(name, value, ndim=2) for name, value in given.items()}, unit=1.0)
        for name, expected in (
            ("b_rows", (data.a_rows.shape[0], data.a_cols.shape[0])),
            ("b_cols", (data.a_rows.shape[1], data.a_cols.shape[1])),
        ):
            if getattr(data, name).shape != expected:
                raise InputError(
                    f"{name} has shape {getattr(data, name).shape}, but a_rows {data.a_rows.shape} "
                    f"and a_cols {data.a_cols.shape} call for {expected}"
                )
        return data._normalised()

    def _normalised(self) -> "RowsAndColumns":
        """Rows and columns share their factors, so that the loss weighs them as before."""
        gain = unit_of(self.a_rows, self.a_cols)
        size = unit_of(self.b_rows, self.b_cols)
        rows = in_units(self.a_rows, gain), in_units(self.b_rows, size)
        columns = in_units(self.a_cols, gain), in_units(self.b_cols, size)
        return RowsAndColumns(*rows, *columns, size / gain)

    @property
    def shape(self) -> tuple[int, int]:
        return self.a_rows.shape[1], self.a_cols.shape[0]

    def checked_rank(self, rank: Any) -> int:
        most = min(*self.b_rows.shape, *self.b_cols.shape)
        return checks.integer("rank", rank, 1, most, " (the smallest dimension of b_rows and b_cols)")

    def transposed(self) -> "RowsAndColumns":
        """Return the same measurements, read as those of X.T."""
        return RowsAndColumns(self.a_cols.T, self.b_cols.T, self.a_rows.T, self.b_rows.T, self.unit)

    def loss(self, x: Factored) -> float:
        """Return the loss F of eq. (2)."""
        row_misfit = (self.a_rows @ x.left) @ x.right.T - self.b_rows
        column_misfit = x.left @ (x.right.T @ self.a_cols) - self.b_cols
        return float(np.sum(row_misfit**2) + np.sum(column_misfit**2))
