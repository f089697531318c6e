"""Geometry of the Grassmann manifold, whose points are matrices with orthonormal columns."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from lrrepro.linalg.arrays import Array


def tangent_part(point: Array, direction: Array) -> Array:
    return direction - point @ (point.T @ direction)


def geodesic(point: Array, direction: Array) -> Callable[[float], Array]:
    """Return t ↦ X R cos(Θt) Rᵀ + L sin(Θt) Rᵀ for direction = L Θ Rᵀ. It is eq. (26) of Keshavan, Montanari and Oh."""
    squares, r = lapack.dsyev(direction.T @ direction)[:2]
    speeds = np.sqrt(np.maximum(squares, 0))

    def at(t: float) -> Array:
        angles = t * speeds + 1e-100
        # L sin(Θt) = direction R sin(Θt) / Θ, where the tiny offset gives the limit as Θ tends to 0.
        return point @ ((r * np.cos(angles)) @ r.T) + direction @ ((r * (t * np.sin(angles) / angles)) @ r.T)

    return at
