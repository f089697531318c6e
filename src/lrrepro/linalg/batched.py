"""Many small symmetric matrices, one for each row of a matrix. Each is packed: its lower triangle, row by row."""

from functools import cache

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.padding import aligned
from lrrepro.linalg.simd import load, multiply_add, store, width_of, zeros

_LEAST_PIVOT = 1e-14  # of its diagonal entry
_TILE = 16  # systems that are solved side by side, one in each place of a vector
_WIDTH = width_of(_TILE, _TILE)


@cache
def packed_places(size: int) -> Array:
    """Return for each entry of a symmetric matrix its place in the packed one."""
    rows, columns = np.indices((size, size))
    longer = np.maximum(rows, columns)
    return longer * (longer + 1) // 2 + np.minimum(rows, columns)


@njit(nogil=True)
def row_outers(factor: Array) -> Array:
    """Row i of the result is outer(factor[i], factor[i]), packed."""
    rows, rank = factor.shape
    out = np.empty((rows, _start(rank)))
    for i in range(rows):
        for a in range(rank):
            for b in range(a + 1):
                out[i, np.uint64(_start(a) + b)] = factor[i, a] * factor[i, b]
    return out


class RowSystems:
    """The Cholesky factors of packed matrices, each with a positive `ridge` added to its diagonal."""

    def __init__(self, packed: Array, size: int, ridge: float) -> None:
        tiles = -(-len(packed) // _TILE)
        self._factors = aligned(np.empty, tiles * packed.shape[1], _TILE, float).reshape(tiles, -1, _TILE)
        _factorise(packed, size, ridge, self._factors)

    def solve(self, sides: Array) -> Array:
        """Row i of the result solves the i-th system for row i of `sides`."""
        solution = np.array(sides, order="C")
        _substitute(self._factors, solution)
        return solution


@njit(nogil=True, inline="always")
def _start(row: int) -> int:
    return row * (row + 1) // 2


@njit(nogil=True, error_model="numpy")
def _factorise(packed: Array, size: int, ridge: float, factors: Array) -> None:
    """The diagonal ends up holding its reciprocals, which spares the substitutions all division."""
    zero = zeros(factors, _WIDTH)
    known = np.empty((1, _TILE))
    for tile in range(len(factors)):
        lower = factors[tile]
        for k in range(_TILE):
            matrix = packed[min(tile * _TILE + k, len(packed) - 1)]
            for place in range(len(matrix)):
                lower[place, k] = matrix[place]
        for a in range(size):
            for b in range(a + 1):
                here = _start(a) + b
                products = zero
                for c in range(b):
                    products = multiply_add(
                        load(lower, _start(a) + c, 0, zero), load(lower, _start(b) + c, 0, zero), products
                    )
                if b < a:
                    rest = multiply_add(-1.0, products, load(lower, here, 0, zero))
                    store(lower, here, 0, multiply_add(rest, load(lower, _start(b) + b, 0, zero), zero))
                    continue
                store(known, 0, 0, products)
                for k in range(_TILE):  # The floor absorbs a pivot that rounding has pushed to zero.
                    diagonal = lower[here, k] + ridge
                    lower[here, k] = 1 / np.sqrt(max(diagonal - known[0, k], _LEAST_PIVOT * diagonal, 1e-300))


@njit(nogil=True)
def _substitute(factors: Array, sides: Array) -> None:
    """Solve each L Lᵀ x = side in place, forwards and then backwards."""
    size = sides.shape[1]
    zero = zeros(factors, _WIDTH)
    x = np.zeros((size, _TILE))
    for tile in range(len(factors)):
        lower = factors[tile]
        rows = sides[tile * _TILE : (tile + 1) * _TILE]
        for k in range(len(rows)):
            for a in range(size):
                x[a, k] = rows[k, a]
        for a in range(size):
            products = zero
            for c in range(a):
                products = multiply_add(load(lower, _start(a) + c, 0, zero), load(x, c, 0, zero), products)
            rest = multiply_add(-1.0, products, load(x, a, 0, zero))
            store(x, a, 0, multiply_add(rest, load(lower, _start(a) + a, 0, zero), zero))
        for a in range(size - 1, -1, -1):
            products = zero
            for c in range(size - 1, a, -1):
                products = multiply_add(load(lower, _start(c) + a, 0, zero), load(x, c, 0, zero), products)
            rest = multiply_add(-1.0, products, load(x, a, 0, zero))
            store(x, a, 0, multiply_add(rest, load(lower, _start(a) + a, 0, zero), zero))
        for k in range(len(rows)):
            for a in range(size):
                rows[k, a] = x[a, k]
