"""Geometry of the Grassmann manifold, whose points are matrices with orthonormal columns."""

import math
from collections.abc import Callable

import numpy as np
from scipy.linalg import lapack

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit


def tangent_part(point: Array, direction: Array) -> Array:
    return direction - point @ (point.T @ direction)


def geodesic(point: Array, direction: Array) -> Callable[[float], Array]:
    """Return t ↦ X R cos(Θt) Rᵀ + L sin(Θt) Rᵀ for direction = L Θ Rᵀ. It is eq. (26) of Keshavan, Montanari and Oh."""
    squares, r = lapack.dsyev(direction.T @ direction)[:2]
    r = np.ascontiguousarray(r)

    def at(t: float) -> Array:
        of_point, of_direction = _geodesic_weights(squares, r, t)
        moved = point @ of_point
        moved += direction @ of_direction
        return moved

    return at


@njit(nogil=True)
def _geodesic_weights(squares: Array, r: Array, t: float) -> tuple[Array, Array]:
    """Return R cos(Θt) Rᵀ and R sin(Θt) Θ⁻¹ Rᵀ, since L = direction R Θ⁻¹."""
    rank = len(squares)
    cosines = np.zeros((rank, rank))
    sines = np.zeros((rank, rank))
    for k in range(rank):
        angle = t * math.sqrt(max(squares[k], 0.0))
        cosine = math.cos(angle)
        sine = t * math.sin(angle) / angle if angle else t
        for a in range(rank):
            for b in range(rank):
                cosines[a, b] += cosine * r[a, k] * r[b, k]
                sines[a, b] += sine * r[a, k] * r[b, k]
    return cosines, sines
