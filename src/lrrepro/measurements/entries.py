"""Observed entries of a real matrix."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.indexing import compress
from lrrepro.linalg.operators import Sparse
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.scale import in_units, unit_of


@dataclass(frozen=True, eq=False)
class Entries(Sparse):
    """As an operator, this is the matrix with zeros in its gaps. A table gives it row and column `labels`.

    The data is `unit` times the values.
    """

    labels: tuple[Any, Any] = (None, None)
    unit: float = 1.0

    def normalised(self, choose_unit: Callable[[Array], float] = unit_of) -> "Entries":
        unit = choose_unit(self.values)
        return replace(self, values=in_units(self.values, unit), unit=self.unit * unit)

    def forward(self, matrix: Factored) -> Array:
        return self.pattern.sample(*matrix)

    def adjoint(self, values: Array) -> Sparse:
        return Sparse(self.pattern, values)

    def residual(self, matrix: Factored) -> Array:
        fitted = self.forward(matrix)
        return np.subtract(self.values, fitted, out=fitted)

    def with_nan_in_gaps(self) -> Array:
        dense = np.full(self.shape, np.nan)
        dense[self.pattern.rows, self.pattern.cols] = self.values
        return dense

    def select(self, keep: Array) -> "Entries":
        return Entries(self.pattern.select(keep), compress(keep, self.values), unit=self.unit)

    def of_rows(self, rows: Array) -> "Entries":
        return self._like(self.pattern.to_sparse(self.values)[rows])

    def transposed(self) -> "Entries":
        return self._like(self.pattern.to_sparse(self.values).tocsc().T)

    def _like(self, by_rows: Any) -> "Entries":
        return Entries(Pattern.from_csr(by_rows), by_rows.data, unit=self.unit)
