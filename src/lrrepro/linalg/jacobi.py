"""The SVD of a small square matrix whose rows are almost orthogonal, by one-sided Jacobi rotations.

A subspace iteration meets such a matrix at every step. A few sweeps finish it, while LAPACK starts from nothing.
"""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit, step
from lrrepro.linalg.dense import svd
from lrrepro.linalg.simd import load, multiply_add, store, total, width_of, zeros

_LANES = 8
_WIDTH = width_of(_LANES)
_LARGEST_SIZE = 48  # Beyond it LAPACK is faster.
_MOST_SWEEPS = 20
_LAST_COSINE = 1e-9  # A sweep about squares the cosines between rows, so after this one only rounding is left.
_ORTHOGONAL = 1e-16  # a cosine
_RANGE = 1e120  # of squared lengths, within which their products neither overflow nor vanish


def core_svd(core: Array) -> tuple[Array, Array, Array]:
    """Return what `svd` does."""
    size = len(core)
    if size % _LANES == 0 and size <= _LARGEST_SIZE:
        u = np.empty((size, size))
        s = np.empty(size)
        v = np.empty((size, size))
        if _decompose(core.copy(), np.eye(size), np.empty((3, size)), u, s, v):
            return u, s, v
    return svd(core)


@njit(nogil=True, _nrt=False, error_model="numpy")
def _decompose(rows: Array, rotation: Array, scratch: Array, u: Array, s: Array, v: Array) -> bool:
    size = len(rows)
    squares = scratch[0]
    if not _orthogonalise_rows(rows, rotation, squares, scratch[1], scratch[2]):
        return False
    for a in range(size):
        place = 0  # among the values, the largest first
        for b in range(size):
            place += squares[b] > squares[a] or (squares[b] == squares[a] and b < a)
        s[place] = math.sqrt(squares[a])
        for c in range(size):
            u[c, place] = rotation[a, c]
            v[c, place] = rows[a, c] / s[place]
    return True


@step(forceinline=True)
def _pair(size: int, turn: int, k: int) -> tuple[int, int]:
    """Pair the rows as the players of a round robin, so that the rotations of a turn do not wait for each other."""
    last = size - 1
    a = turn + k if turn + k < last else turn + k - last
    b = turn - k if turn >= k else turn - k + last
    return a, b if k else last


@step()
def _dot(rows: Array, a: int, b: int) -> float:
    products = zero = zeros(rows, _WIDTH)
    for c in range(0, len(rows), _LANES):
        products = multiply_add(load(rows, a, c, zero), load(rows, b, c, zero), products)
    return total(products)


@step()
def _rotate(rows: Array, a: int, b: int, cosine: float, sine: float) -> None:
    zero = zeros(rows, _WIDTH)
    for c in range(0, len(rows), _LANES):
        first = load(rows, a, c, zero)
        second = load(rows, b, c, zero)
        store(rows, a, c, multiply_add(cosine, first, multiply_add(-sine, second, zero)))
        store(rows, b, c, multiply_add(cosine, second, multiply_add(sine, first, zero)))


@step(error_model="numpy")
def _orthogonalise_rows(rows: Array, rotation: Array, squares: Array, products: Array, tangents: Array) -> bool:
    """Rotate both matrices alike, and leave the rows' squared lengths in `squares`. False means that it failed."""
    size = len(rows)
    is_last = False
    for _ in range(_MOST_SWEEPS):
        for a in range(size):
            squares[a] = _dot(rows, a, a)
            if not 1 / _RANGE < squares[a] < _RANGE:
                return False
        if is_last:
            return True
        is_last = True
        for turn in range(size - 1):
            for k in range(size // 2):
                a, b = _pair(size, turn, k)
                products[k] = _dot(rows, a, b)
                tangents[k] = squares[b] - squares[a]
            for k in range(size // 2):
                gap = tangents[k]
                twice = 2 * products[k]
                tangents[k] = twice / (gap + math.copysign(math.sqrt(gap * gap + twice * twice), gap))
            for k in range(size // 2):
                a, b = _pair(size, turn, k)
                lengths = squares[a] * squares[b]
                if products[k] ** 2 > _ORTHOGONAL**2 * lengths:
                    is_last &= products[k] ** 2 < _LAST_COSINE**2 * lengths
                    cosine = 1 / math.sqrt(1 + tangents[k] ** 2)
                    _rotate(rows, a, b, cosine, cosine * tangents[k])
                    _rotate(rotation, a, b, cosine, cosine * tangents[k])
                    squares[a] -= tangents[k] * products[k]
                    squares[b] += tangents[k] * products[k]
    return False
