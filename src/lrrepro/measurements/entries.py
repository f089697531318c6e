"""Observed entries of a real matrix."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.indexing import compress
from lrrepro.linalg.operators import Sparse
from lrrepro.linalg.pattern import Pattern


@dataclass(frozen=True, eq=False)
class Entries(Sparse):
    """As an operator, this is the matrix with zeros in its gaps. A table gives it row and column `labels`."""

    labels: tuple[Any, Any] = (None, None)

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
        return Entries(self.pattern.select(keep), compress(keep, self.values))

    def transposed(self) -> "Entries":
        by_columns = self.pattern.to_sparse(self.values).tocsc()
        pattern = Pattern(
            (self.shape[1], self.shape[0]),
            by_columns.indptr.astype(np.int64),
            by_columns.indices.astype(np.uint32),
        )
        return Entries(pattern, by_columns.data)
