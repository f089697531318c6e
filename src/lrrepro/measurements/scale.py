"""Bring data of any size near 1, so that no solver's squares overflow or vanish."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array

_ORDINARY = 2.0**16  # Data within this factor of 1 is safe as it is, which spares a copy.


def unit_of(*arrays: Array) -> float:
    """Return a power of two near the largest number. Dividing by it rounds nothing."""
    largest = max(map(_largest, arrays))
    if largest == 0 or 1 / _ORDINARY <= largest <= _ORDINARY:
        return 1.0
    return math.ldexp(1.0, math.frexp(largest)[1] - 1)


def in_units(array: Array, unit: float) -> Array:
    return array if unit == 1 else array / unit


def _largest(array: Array) -> float:
    if np.iscomplexobj(array):
        return max(_largest(array.real), _largest(array.imag))
    return float(max(array.max(initial=0), -array.min(initial=0)))
