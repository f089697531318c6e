"""A Gaussian operator in 16 bits an entry, for experiments whose time would go into reading it from memory."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy import sparse
from scipy.special import ndtri

from lrrepro.linalg import tiles
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.conjugate import improve_in_place
from lrrepro.linalg.padding import aligned, round_up
from lrrepro.measurements.general import Sensing

_STEPS_PER_STD = 4096
_LEVELS = 2**16
_CHUNK = 2**12  # lines drawn at a time, which stay in the cache


@dataclass(frozen=True, eq=False)
class PackedSensing(Sensing):
    """The operator is exactly `unit` times the integers in `a`, which are laid out as `linalg.tiles` says.

    Products with a factor are in single precision, and those with a whole matrix in double.
    """

    rows: int
    unit: float

    @classmethod
    def gaussian(cls, rng: np.random.Generator, count: int, shape: tuple[int, int], std: float) -> "PackedSensing":
        """Draw each entry from 65,536 equally likely quantiles of the normal distribution, rounded to std / 4096."""
        tile_count = round_up(count, tiles.TILE) // tiles.TILE
        a = aligned(np.empty, tile_count * shape[0] * shape[1], tiles.TILE, np.int16)
        for start in range(0, len(a), _CHUNK):
            part = a[start : start + _CHUNK].reshape(-1)
            _look_up(_quantiles(), rng.bit_generator.random_raw(len(part) // 4), part)
        return cls(a, shape, count, std / _STEPS_PER_STD)

    @property
    def count(self) -> int:
        return self.rows

    def normalised(self) -> tuple[Sensing, float]:
        return self, 1.0

    def to_dense(self) -> Array:
        size = self.shape[0] * self.shape[1]
        return self.unit * self.a.reshape(-1, size, tiles.TILE).transpose(0, 2, 1).reshape(-1, size)[: self.rows]

    def times(self, matrix: Any) -> Array:
        if matrix.ndim == 1:
            indptr = np.array([0, len(matrix)])
            indices = np.arange(len(matrix))
            values = matrix
        else:
            columns = sparse.csc_array(matrix)
            indptr = columns.indptr.astype(np.int64)
            indices = columns.indices.astype(np.int64)
            values = columns.data
        out = aligned(np.empty, len(indptr) - 1, self._padded_rows, np.float64)
        tiles.times_columns(self.a, indptr, indices, self.unit * values, out)
        return out[0, : self.rows] if matrix.ndim == 1 else out[:, : self.rows].T

    def adjoint(self, y: Array) -> Array:
        weights = np.zeros(self._padded_rows)
        out = aligned(np.empty, self.shape[0] * self.shape[1], 8, np.float64)
        weights[: self.rows] = self.unit * y
        out[:] = 0.0
        tiles.transposed_times(self.a, weights.reshape(-1, tiles.TILE), out)
        return (out @ np.ones(8)).reshape(self.shape, order="F")

    def with_left(self, left: Array) -> Array:
        (n, p) = self.shape
        rank = left.shape[1]
        return self._contract(left, p, steps=(n, 1), out_steps=(rank, 1)).reshape(self.rows, p, rank)

    def with_right(self, right: Array) -> Array:
        n = self.shape[0]
        rank = right.shape[1]
        return self._contract(right, n, steps=(1, n), out_steps=(1, n)).reshape(self.rows, rank, n)

    def solve(self, design: Array, y: Array, guess: Array) -> tuple[Array, Array]:
        """Solve by conjugate gradients. A tall Gaussian design is so well conditioned that they beat a Gram matrix."""
        x = guess.astype(np.float32)
        residual = y.astype(np.float32)
        # The design's columns lie in memory one after the other, with the padding of the last tile between them.
        columns = np.lib.stride_tricks.as_strided(design.T, (len(x), self._padded_rows))
        if len(y) > len(x) and improve_in_place(columns, x, residual):
            return x.astype(float), residual
        return super().solve(design.astype(float), y, guess)

    @property
    def _padded_rows(self) -> int:
        return round_up(self.rows, tiles.TILE)

    def _contract(self, factor: Array, kept: int, steps: tuple[int, int], out_steps: tuple[int, int]) -> Array:
        rank = factor.shape[1]
        grouped = np.zeros((len(factor), round_up(rank, tiles.GROUP)), np.float32)
        grouped[:, :rank] = self.unit * factor
        out = aligned(np.empty, kept * rank, self._padded_rows, np.float32)
        tiles.contract(self.a, grouped, steps, out, out_steps)
        return out[:, : self.rows].T


@cache
def _quantiles() -> Array:
    return np.round(_STEPS_PER_STD * ndtri((np.arange(_LEVELS) + 0.5) / _LEVELS)).astype(np.int16)


@njit(nogil=True)
def _look_up(table: Array, bits: Array, out: Array) -> None:
    for i in range(len(bits)):
        for quarter in range(4):
            out[4 * i + quarter] = table[np.uint16(bits[i] >> np.uint64(16 * quarter))]
