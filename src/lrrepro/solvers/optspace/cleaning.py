"""OptSpace's cleaning: descent on a product of Grassmann manifolds (section 5.3 of the paper)."""

import math
from dataclasses import dataclass

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.optspace.cost import Cost, Point
from lrrepro.solvers.optspace.shrinkage import ridge_at
from lrrepro.solvers.shared.grassmann import geodesic, tangent_part
from lrrepro.solvers.shared.result import SolverRun, StopReason
from lrrepro.solvers.shared.steps import has_callback, report_step

Tangent = tuple[Array, Array]

_SUFFICIENT_DECREASE = 1e-4  # Armijo's constant
_MOST_HALVINGS = 40
_LEAST_DESCENT = 0.1  # the slope of a conjugate direction, over that of the scaled gradient
_DAMPING = 1e-10  # of the preconditioner, over the largest squared singular value
_STAGE_TOLERANCE = 1e-3  # A stage whose μ₀ is too small needs no accurate minimum.


@dataclass(frozen=True)
class Cleaning:
    """The arguments of `optspace`. A descent ends when a step lowers the cost by less than the fraction `least_gain`.

    shrink: add the ridge of `shrinkage.py` to the paper's cost.
    """

    conjugate: bool
    incoherence: bool
    shrink: bool
    tol: float
    least_gain: float
    max_iter: int


def clean(entries: Entries, x: Array, y: Array, options: Cleaning) -> SolverRun:
    """Descend from orthonormal x and y. With `incoherence`, μ₀ doubles from 1 until the penalty is idle."""
    mu0 = 1.0 if options.incoherence else None
    if mu0:
        x, y = _flattened(x, mu0), _flattened(y, mu0)
    iterations = 0
    while True:
        point, steps, stop = _descend(Cost(entries, mu0), x, y, options, options.max_iter - iterations)
        x, y = point.x, point.y
        iterations += steps
        if not mu0 or point.penalty == 0 or stop is not StopReason.STATIONARY:
            return SolverRun(Factored(x @ point.s, y), iterations, stop)
        mu0 *= 2


def _flattened(factor: Array, mu0: float) -> Array:
    """Shorten the rows that lie outside K(2μ₀) of eq. (36)."""
    limit = math.sqrt(2 * mu0 * factor.shape[1] / len(factor))
    return np.linalg.qr(factor * (limit / np.maximum(np.linalg.norm(factor, axis=1), limit))[:, None])[0]


def _descend(cost: Cost, x: Array, y: Array, options: Cleaning, max_iter: int) -> tuple[Point, int, StopReason]:
    point = cost.at(x, y)
    good_enough = 0.5 * options.tol**2 * cost.energy
    directions = _ConjugateDirections()
    for step in range(max_iter):
        if point.misfit <= good_enough:
            return point, step, StopReason.RESIDUAL
        if options.shrink:
            cost.ridge = ridge_at(point, cost.entries.pattern)
        gradient = cost.gradient(point)
        direction = directions.next(point, gradient) if options.conjugate else (-gradient[0], -gradient[1])
        before = cost.of(point)
        point = _armijo_step(cost, point, direction, _inner(gradient, direction))
        if has_callback():
            report_step(Factored(point.x @ point.s, point.y))
        least_gain = max(options.least_gain, _STAGE_TOLERANCE) if point.penalty else options.least_gain
        if before - cost.of(point) <= least_gain * before:
            return point, step + 1, StopReason.STATIONARY
    return point, max_iter, StopReason.RESIDUAL if point.misfit <= good_enough else StopReason.MAX_ITER


def _armijo_step(cost: Cost, point: Point, direction: Tangent, slope: float) -> Point:
    """Backtrack along the geodesic from the step that would be best if X S Yᵀ moved in a straight line."""
    x, y, s = point.x, point.y, point.s
    along_x, along_y = direction
    velocity = np.hstack([along_x @ s, x @ s]), np.hstack([y, along_y])
    curvature = cost.entries.pattern.sampled_energy(*velocity)
    if slope >= 0 or curvature == 0:
        return point
    t = -slope / curvature
    x_at = geodesic(x, along_x)
    y_at = geodesic(y, along_y)
    for _ in range(_MOST_HALVINGS):
        moved = (x_at(t), y_at(t))
        wanted = cost.of(point) + _SUFFICIENT_DECREASE * t * slope
        # The penalty needs no pass over the entries, and often rules out a step by itself.
        penalty = cost.penalty(*moved)
        if penalty <= wanted and cost.of(candidate := cost.at(*moved, s, penalty)) <= wanted:
            return candidate
        t /= 2
    return point


class _ConjugateDirections:
    """Polak-Ribière directions, scaled by (S Sᵀ)⁻¹ so that small singular values move as fast as large ones."""

    def __init__(self) -> None:
        self._last: tuple[Tangent, Tangent, float] | None = None

    def next(self, point: Point, gradient: Tangent) -> Tangent:
        u, s, v = svd(point.s)
        weights = 1 / (s**2 + _DAMPING * s[0] ** 2 + np.finfo(float).tiny)
        scaled = (gradient[0] @ u * weights) @ u.T, (gradient[1] @ v * weights) @ v.T
        size = _inner(gradient, scaled)
        direction = -scaled[0], -scaled[1]
        if self._last is not None:
            (last_x, last_y), last_gradient, last_size = self._last
            beta = max(0.0, (size - _inner(last_gradient, scaled)) / last_size)
            conjugate = (
                direction[0] + beta * tangent_part(point.x, last_x),
                direction[1] + beta * tangent_part(point.y, last_y),
            )
            if _inner(gradient, conjugate) < -_LEAST_DESCENT * size:
                direction = conjugate
        self._last = direction, gradient, size
        return direction


def _inner(a: Tangent, b: Tangent) -> float:
    return float(np.vdot(a[0], b[0]) + np.vdot(a[1], b[1]))
