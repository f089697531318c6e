"""Checks on arguments, with errors that name the argument."""

import math
from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.errors import InputError, NotNumbersError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits


def numbers(name: str, value: Any, *, ndim: int | None, complex_ok: bool = False) -> Array:
    """Return `value` in double precision, with NaN for a gap. It may share memory with `value`."""
    if sparse.issparse(value):
        limits.require_memory(8 * math.prod(value.shape), f"{name} as a dense array of the shape {value.shape}")
        value = value.toarray()
    try:
        rows_are_masked = isinstance(value, list | tuple) and any(map(np.ma.isMaskedArray, value))
        if rows_are_masked:
            value = np.ma.array(value)
        array = np.asarray(value)
    except ValueError as error:
        raise InputError(f"{name} is not a rectangular array: {error}") from error
    if ndim is not None and array.ndim != ndim:
        raise InputError(f"{name} must have {ndim} dimensions, but its shape is {array.shape}")
    if array.dtype.kind == "c" and not complex_ok:
        raise InputError(f"{name} is complex, but this function takes real numbers only")
    if array.dtype.kind not in "biufcO":
        raise NotNumbersError(f"{name} must hold numbers, not {array.dtype} values such as text or dates")
    if array.dtype.kind == "O":
        array = _without_markers(name, array, np.ma.getmask(value))
    try:
        array = array.astype(complex if array.dtype.kind == "c" else float, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise NotNumbersError(f"{name} must hold real numbers: {error}") from error
    return np.where(np.ma.getmaskarray(value), np.nan, array) if np.ma.isMaskedArray(value) else array


def _without_markers(name: str, objects: Array, mask: Any) -> Array:
    """Put None in place of pandas' and NumPy's markers of a gap, and of whatever lies under the mask."""
    objects = np.where(mask, np.array(None), objects)
    kinds = set(map(type, objects.flat))
    if wrong := [kind for kind in kinds if issubclass(kind, np.datetime64 | np.timedelta64 | np.complexfloating)]:
        raise NotNumbersError(f"{name} must hold real numbers, not {wrong[0].__name__} values")
    if markers := {kind for kind in kinds if kind.__name__ in ("NAType", "NaTType", "MaskedConstant")}:
        objects[np.array([type(cell) in markers for cell in objects.flat]).reshape(objects.shape)] = None
    return objects


def finite(name: str, value: Any, *, ndim: int | None, complex_ok: bool = False) -> Array:
    array = numbers(name, value, ndim=ndim, complex_ok=complex_ok)
    if array.size == 0:
        raise InputError(f"{name} is empty: its shape is {array.shape}")
    if not np.isfinite(array).all():
        where = tuple(int(i) for i in np.argwhere(~np.isfinite(array))[0])
        raise InputError(f"{name} must be finite, but it holds {array[where]} at {where}")
    return array


def integer(name: str, value: Any, least: int, most: int | None = None, why: str = "") -> int:
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    if not whole or value < least or (most is not None and value > most):
        allowed = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise InputError(f"{name} must be a whole number {allowed}{why}, not {value!r}")
    return int(value)


def rank_for(shape: tuple[int, int], rank: Any, name: str = "rank") -> int:
    return integer(name, rank, 1, min(shape), f" for a {shape[0]} × {shape[1]} matrix")


def real(name: str, value: Any, *, above: float | None = None) -> float:
    """Require a finite number that is greater than `above`, or at least zero if that is not given."""
    usable = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
    if not usable or (value < 0 if above is None else value <= above):
        limit = "of at least 0" if above is None else f"above {above:g}"
        raise InputError(f"{name} must be a finite number {limit}, not {value!r}")
    return float(value)


def one_of(name: str, value: Any, options: Collection[str]) -> str:
    if not isinstance(value, str) or value not in options:
        raise InputError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}")
    return value


def matrix_shape(shape: Any) -> tuple[int, int]:
    if not isinstance(shape, tuple | list | np.ndarray) or len(shape) != 2:
        raise InputError(f"shape must be a pair (rows, columns), not {shape!r}")
    return integer("shape[0]", shape[0], 1), integer("shape[1]", shape[1], 1)


def bounds(value: Any) -> tuple[float, float] | None:
    """Return the pair (low, high), with an infinity for an open end."""
    if value is None:
        return None
    if isinstance(value, tuple | list | np.ndarray) and len(value) == 2:
        low = -np.inf if value[0] is None else value[0]
        high = np.inf if value[1] is None else value[1]
        if isinstance(low, Real) and isinstance(high, Real) and np.inf > float(low) <= float(high) > -np.inf:
            return float(low), float(high)
    raise InputError(f"bounds must be a pair (low, high) of numbers or None, with low ≤ high, not {value!r}")


def iteration_options(tol: Any, max_iter: Any, seed: Any) -> np.random.Generator:
    """Check the options that all iterative solvers share, and return the solver's random stream."""
    real("tol", tol)
    integer("max_iter", max_iter, 1)
    return np.random.default_rng(integer("seed", seed, 0))
