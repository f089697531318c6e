"""The positions of the observed entries, and products with matrices that live on them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.linalg import indexing, kernels
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.padding import aligned, padded, padded_columns, sparse_width
from lrrepro.linalg.threads import Span, over_rows

_DOUBLE = np.dtype(float)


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
    def from_csr(cls, matrix: sparse.csr_array) -> "Pattern":
        return cls(matrix.shape, matrix.indptr.astype(np.int64), matrix.indices.astype(np.uint32))

    @classmethod
    def from_mask(cls, mask: Array) -> "Pattern":
        rows, columns = mask.shape
        flat = np.flatnonzero(mask)
        starts = np.arange(rows + 1) * columns
        indptr = np.searchsorted(flat, starts).astype(np.int64)
        return cls((rows, columns), indptr, (flat - np.repeat(starts[:-1], np.diff(indptr))).astype(np.uint32))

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

    @cached_property
    def col_counts(self) -> Array:
        counts = np.zeros(self.shape[1], np.int64)
        np.add.at(counts, self.cols, 1)  # np.bincount would first copy the columns into 64 bits.
        counts.flags.writeable = False
        return counts

    def select(self, keep: Array) -> "Pattern":
        return Pattern(self.shape, indexing.kept_indptr(self.indptr, keep), indexing.compress(keep, self.cols))

    def to_sparse(self, values: Array) -> sparse.csr_array:
        fits = max(self.count, *self.shape) < 2**31  # Otherwise SciPy copies the indices into 64 bits.
        indices = (self.cols.view(np.int32), self.indptr.astype(np.int32)) if fits else (self.cols, self.indptr)
        return sparse.csr_array((values, *indices), shape=self.shape)

    def sample(self, left: Array, right: Array, out: Array | None = None) -> Array:
        """Return the values of left @ right.T at these positions, in the precision of `out`."""
        if out is None:
            out = np.empty(self.count)
        if left.shape[1] == 0:
            out[:] = 0.0
        else:
            left = padded(left, out.dtype)
            right = padded(right, out.dtype)
            self._run(kernels.sample, left, right, out, sparse_width(right))
        return out

    def multiply(self, values: Array, block: Array) -> Array:
        """Multiply the matrix of `values` by the block, in the precision of `values`."""
        source = padded(block, values.dtype)
        out = np.empty((self.shape[0], source.shape[1]), values.dtype)
        self._run(kernels.multiply, values, source, out, sparse_width(source))
        return out[:, : block.shape[1]]

    def multiply_transposed(self, values: Array, block: Array) -> Array:
        source = padded(block, values.dtype)
        return self._scatter(kernels.multiply_transposed, values, source, source)[:, : block.shape[1]]

    def multiply_two_transposed(self, first: tuple[Array, Array], second: tuple[Array, Array]) -> Array:
        """Return the sum of `multiply_transposed` for two pairs of values and a block, in one pass."""
        values, blocks = zip(first, second, strict=True)
        sources = tuple(padded(block, _DOUBLE) for block in blocks)
        return self._scatter(kernels.multiply_two_transposed, values, sources, sources[0])[:, : blocks[0].shape[1]]

    def normal_equations(self, values: Array, right: Array) -> tuple[Array, Array]:
        """Return each row's packed Gram matrix and its right-hand side, for the regression of its values on `right`."""
        rank = right.shape[1]
        source = padded(right, _DOUBLE)
        columns = source.shape[1]
        grams = np.empty((self.shape[0], rank * (rank + 1) // 2))
        targets = np.empty((self.shape[0], columns))
        arguments = self.indptr, self.cols, values, source, rank, (grams, targets), sparse_width(source, lines=1)
        over_rows(self.indptr, lambda span: kernels.normal_equations(span, *arguments, np.empty((columns, columns))))
        return grams, targets[:, :rank]

    def sampled_energy(self, left: Array, right: Array) -> float:
        """Return the squared norm of `sample`, without storing a number for each entry."""
        factors = padded(left, _DOUBLE), padded(right, _DOUBLE)
        arguments = self.indptr, self.cols, *factors, sparse_width(factors[1])
        return sum(over_rows(self.indptr, lambda span: kernels.sampled_energy(span, *arguments, self._scratch_row())))

    def residual_products(self, values: Array, left: Array, right: Array) -> tuple[float, Array, Array]:
        """For the residual R = sample(left, right) − values, return ‖R‖², R @ right and R.T @ left in one pass."""
        half = padded_columns(left.shape[1], _DOUBLE)
        products = slice(half, half + left.shape[1])
        of_rows = padded(left, _DOUBLE, 2 * half)

        def part(span: Span) -> tuple[float, Array]:
            of_columns = padded(right, _DOUBLE, 2 * half)
            arguments = self.indptr, self.cols, values, of_rows, of_columns, sparse_width(of_columns, lines=1, parts=2)
            return kernels.residual_products(span, *arguments, self._scratch_row()), of_columns[:, products]

        energies, column_sums = zip(*over_rows(self.indptr, part, cost=3), strict=True)
        return sum(energies), of_rows[:, products], reduce(np.add, column_sums)

    def count_blocks(self) -> int:
        """Count the parts that share no row or column. An empty column is a part, and an empty row is none."""
        return indexing.count_blocks(self.indptr, self.cols, np.arange(self.shape[1]))

    def _scratch_row(self) -> Array:
        return np.empty(self.shape[1])

    def _run(self, kernel: Callable[..., None], *arguments: Any) -> None:
        over_rows(self.indptr, lambda span: kernel(span, self.indptr, self.cols, *arguments))

    def _scatter(self, kernel: Callable[..., None], values: Any, sources: Any, like: Array) -> Array:
        """Each thread adds to an array of its own, with the columns of `like`."""

        def part(span: Span) -> Array:
            out = aligned(np.zeros, self.shape[1], like.shape[1], like.dtype)
            width = sparse_width(out, lines=1)  # Storing two cache lines at a time proved three times slower.
            kernel(span, self.indptr, self.cols, values, sources, out, width)
            return out

        return reduce(np.add, over_rows(self.indptr, part))
