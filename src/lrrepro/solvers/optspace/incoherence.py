"""The penalty G on the long rows of a factor: eqs. (34) and (35) of Keshavan, Montanari and Oh (2009).

A row is long if its squared length times `unit` exceeds 1.
"""

import math

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_LARGEST_EXCESS = 10.0  # It keeps exp() finite.


@njit(nogil=True, inline="always")
def _excess(factor: Array, i: int, unit: float) -> float:
    square = 0.0
    for c in range(factor.shape[1]):
        square += factor[i, c] ** 2
    return min(unit * square - 1, _LARGEST_EXCESS)


@njit(nogil=True)
def total_excess(factor: Array, unit: float) -> float:
    total = 0.0
    for i in range(len(factor)):
        excess = _excess(factor, i, unit)
        if excess > 0:
            total += math.expm1(excess**2)
    return total


@njit(nogil=True)
def add_slopes(gradient: Array, factor: Array, unit: float, weight: float) -> None:
    """Add `weight` times the gradient of `total_excess`."""
    for i in range(len(factor)):
        excess = _excess(factor, i, unit)
        if excess > 0:
            slope = weight * 4 * unit * excess * math.exp(excess**2)
            for c in range(factor.shape[1]):
                gradient[i, c] += slope * factor[i, c]
