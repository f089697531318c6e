"""Bring data of any size near 1, so that no solver's squares overflow or vanish."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array

_ORDINARY = 2.0**16  # Data within this factor of 1 is safe as it is, which spares a copy.
_SAFE_TO_SQUARE = 2.0**480


def unit_of(*arrays: Array) -> float:
    """Return a power of two near the largest number. Dividing by it rounds nothing."""
    largest = max(map(_largest, arrays))
    if largest == 0 or 1 / _ORDINARY <= largest <= _ORDINARY:
        return 1.0
    return _power_of_two(largest)


def unit_of_graded(values: Array) -> float:
    """Return the unit for a solver that scales each column by itself, and so needs the squares of the smallest too."""
    sizes = np.abs(values)
    largest = float(sizes.max())
    smallest = float(sizes.min(where=sizes > 0, initial=math.inf))
    if smallest >= largest / _SAFE_TO_SQUARE:
        return unit_of(values)
    return _power_of_two(max(math.sqrt(smallest) * math.sqrt(largest), largest / _SAFE_TO_SQUARE))


def in_units(array: Array, unit: float) -> Array:
    return array if unit == 1 else array / unit


def _power_of_two(size: float) -> float:
    return math.ldexp(1.0, math.frexp(size)[1] - 1)


def _largest(array: Array) -> float:
    if np.iscomplexobj(array):
        return max(_largest(array.real), _largest(array.imag))
    return float(max(array.max(initial=0), -array.min(initial=0)))
