"""The positions of the observed entries, and products with matrices that live on them."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from lrrepro.linalg import kernels
from lrrepro.linalg.arrays import Array


@dataclass(frozen=True, eq=False)
class Pattern:
    """Distinct positions in compressed-row order. A matrix on them is a vector of values in that order."""

    shape: tuple[int, int]
    indptr: Array
    cols: Array

    @classmethod
    def from_sorted(cls, shape: tuple[int, int], rows: Array, cols: Array) -> "Pattern":
        indptr = np.searchsorted(rows, np.arange(shape[0] + 1)).astype(np.int64)
        return cls(shape, indptr, cols.astype(np.uint32))

    @classmethod
    def from_mask(cls, mask: Array) -> "Pattern":
        return cls.from_sorted((mask.shape[0], mask.shape[1]), *np.nonzero(mask))

    @property
    def count(self) -> int:
        return len(self.cols)

    @property
    def density(self) -> float:
        return self.count / (self.shape[0] * self.shape[1])

    @property
    def rows(self) -> Array:
        return np.repeat(np.arange(self.shape[0]), self.row_counts)

    @property
    def row_counts(self) -> Array:
        return np.diff(self.indptr)

    @property
    def col_counts(self) -> Array:
        return np.bincount(self.cols, minlength=self.shape[1])

    def select(self, keep: Array) -> "Pattern":
        kept = np.flatnonzero(keep)
        return Pattern(self.shape, np.searchsorted(kept, self.indptr).astype(np.int64), self.cols[kept])

    def to_sparse(self, values: Array) -> sparse.csr_array:
        return sparse.csr_array((values, self.cols, self.indptr), shape=self.shape)

    def sample(self, left: Array, right: Array, out: Array | None = None) -> Array:
        """The values of left @ right.T at these positions."""
        if out is None:
            out = np.empty(self.count)
        if left.shape[1] == 0:
            out[:] = 0.0
        else:
            kernels.sample(self.indptr, self.cols, kernels.padded(left), kernels.padded(right), out)
        return out

    def multiply(self, values: Array, block: Array) -> Array:
        out = kernels.padded_zeros(self.shape[0], block.shape[1])
        kernels.multiply(self.indptr, self.cols, values, kernels.padded(block), out)
        return out[:, : block.shape[1]]

    def multiply_transposed(self, values: Array, block: Array) -> Array:
        out = kernels.padded_zeros(self.shape[1], block.shape[1])
        kernels.multiply_transposed(self.indptr, self.cols, values, kernels.padded(block), out)
        return out[:, : block.shape[1]]

    def row_grams(self, right: Array) -> Array:
        """For each row, the Gram matrix of the rows of `right` that its entries touch."""
        out = np.empty((self.shape[0], right.shape[1], right.shape[1]))
        kernels.row_grams(self.indptr, self.cols, kernels.padded(right), out)
        return out
