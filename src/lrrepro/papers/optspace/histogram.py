"""Count all the singular values of a large sparse matrix in bins, without a dense decomposition."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.operators import Operator
from lrrepro.linalg.truncated import Triplets

_PROBES = 16  # A count c then has a standard error of about √(2c / 16).
_MOMENTS_PER_BIN = 8  # They blur an edge by about a fifth of a bin.
_MARGIN = 1.01  # Chebyshev polynomials explode outside their interval.


def singular_value_counts(matrix: Operator, leading: Triplets, width: float, rng: np.random.Generator) -> Array:
    """The counts of a square matrix in bins from 0. The `leading` values are counted exactly.

    The others are estimated by the kernel polynomial method: random probes give the Chebyshev moments of their
    density, and Jackson's kernel damps the ripples of the truncated series.
    """
    top = _MARGIN * leading.s[0]
    probes = rng.choice([-1.0, 1.0], (matrix.shape[1], _PROBES))
    probes -= leading.v @ (leading.v.T @ probes)
    moments = _chebyshev_moments(matrix, top, probes, math.ceil(_MOMENTS_PER_BIN * top / width / 2))
    moments *= (matrix.shape[1] - len(leading.s)) / moments[0]
    moments *= _jackson_kernel(len(moments))

    # No other value lies above the last leading one, so the bin of that one takes all that is left.
    lower_edges = width * np.arange(leading.s[-1] // width + 1)
    angles = 2 * np.arccos(lower_edges / top)
    orders = np.arange(1, len(moments))
    above = (moments[0] * angles + 2 * np.sin(np.outer(angles, orders)) @ (moments[1:] / orders)) / math.pi
    counts = np.bincount((leading.s // width).astype(int)).astype(float)
    counts[: len(above)] -= np.diff(above, append=0.0)
    return counts


def _chebyshev_moments(matrix: Operator, top: float, probes: Array, steps: int) -> Array:
    """The sums of zᵀ Tₖ(B) z over the probes z, where B = 2 AᵀA / top² − I. Each product with B gives two of them."""

    def times_b(block: Array) -> Array:
        return 2 / top**2 * matrix.transposed_times(matrix.times(block)) - block

    previous, current = probes, times_b(probes)
    moments: list[float] = [float(np.vdot(probes, probes)), float(np.vdot(probes, current))]
    for _ in range(steps):
        previous, current = current, 2 * times_b(current) - previous
        moments.append(2 * float(np.vdot(previous, previous)) - moments[0])
        moments.append(2 * float(np.vdot(current, previous)) - moments[1])
    return np.array(moments)


def _jackson_kernel(count: int) -> Array:
    orders = np.arange(count)
    step = math.pi / (count + 1)
    return ((count + 1 - orders) * np.cos(step * orders) + np.sin(step * orders) / math.tan(step)) / (count + 1)
