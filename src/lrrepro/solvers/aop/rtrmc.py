"""RTRMC: Boumal and Absil's (2011) Riemannian trust region for matrix completion.

The variable is the row space, an orthonormal V. The other factor W is the exact minimiser of
½ ‖P(W Vᵀ − M)‖² + ½ λ² ‖W Vᵀ off the observed entries‖².
"""

import math
from collections.abc import Callable

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.batched import RowSystems
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.grassmann import tangent_part
from lrrepro.solvers.shared.result import SolverRun, StopReason

UNOBSERVED_WEIGHT = 1e-8  # λ²; it only keeps W defined in rows with too few entries
_FIRST_RADIUS = math.pi / 16
_LARGEST_RADIUS = math.pi / 2
# The next three are a step's gain, over the gain that the quadratic model promised.
_ACCEPTED = 0.1
_POOR = 0.25
_GOOD = 0.75
_ROUNDING = 1e-13  # of the cost
_LEAST_WEIGHT = 1e-10  # a component's share in the preconditioner
_CG_STEPS = 50
_CG_GAIN = 0.01  # the squared residual, over the first


class RowSpaceCost:
    """The cost at V, with its gradient and Hessian on the Grassmann manifold."""

    def __init__(self, entries: Entries, v: Array, weight: float = UNOBSERVED_WEIGHT) -> None:
        self._pattern = entries.pattern
        self._weight = weight
        self.v = v
        grams, targets = entries.pattern.normal_equations(entries.values, v)
        grams *= 1 - weight
        self._systems = RowSystems(grams, v.shape[1], weight)
        self.w = self._systems.solve(targets)
        self.gram = self.w.T @ self.w
        fitted = entries.pattern.sample(self.w, v)
        misfit = fitted - entries.values
        self.misfit = float(np.linalg.norm(misfit))
        self.cost = 0.5 * self.misfit**2 + 0.5 * weight * float(np.sum(self.w**2) - fitted @ fitted)
        self._residual = misfit - weight * fitted

    def gradient(self) -> Array:
        return tangent_part(self.v, self._pattern.multiply_transposed(self._residual, self.w))

    def hessian(self, h: Array) -> Array:
        pattern = self._pattern
        v = self.v
        w = self.w
        kept = 1 - self._weight
        moved = pattern.sample(kept * w, h)
        dw = -self._systems.solve(pattern.multiply(self._residual, h) + pattern.multiply(moved, v))
        moved += pattern.sample(kept * dw, v)
        change = pattern.multiply_two_transposed((moved, w), (self._residual, dw))
        return tangent_part(v, change) + h @ (self._weight * self.gram)


def rtrmc(entries: Entries, v: Array, *, tol: float, max_iter: int, least_gain: float = 0.0) -> SolverRun:
    """Stop at a relative residual of `tol`, or when a step gains less than the fraction `least_gain`."""
    size = float(np.linalg.norm(entries.values))
    model = RowSpaceCost(entries, v)
    radius = _FIRST_RADIUS
    for iteration in range(max_iter):
        if model.misfit <= tol * size:
            return SolverRun(Factored(model.w, model.v), iteration, StopReason.RESIDUAL)
        step, promised, on_boundary = _propose(model, radius)
        if promised <= _ROUNDING * model.cost:
            return SolverRun(Factored(model.w, model.v), iteration, StopReason.STATIONARY)
        candidate = RowSpaceCost(entries, np.linalg.qr(model.v + step)[0])
        gain = model.cost - candidate.cost
        if gain < _POOR * promised:
            radius /= 4
        elif gain > _GOOD * promised and on_boundary:
            radius = min(2 * radius, _LARGEST_RADIUS)
        if gain > _ACCEPTED * promised:
            model = candidate
            if gain <= max(least_gain, tol) * model.cost:
                return SolverRun(Factored(model.w, model.v), iteration + 1, StopReason.STATIONARY)
    return SolverRun(Factored(model.w, model.v), max_iter, StopReason.MAX_ITER)


def _propose(model: RowSpaceCost, radius: float) -> tuple[Array, float, bool]:
    """Solve the trust-region problem in coordinates scaled by (WᵀW)^(1/2), which evens out the Hessian."""
    squares, rotation = np.linalg.eigh(model.gram)
    if squares[-1] <= 0:
        return np.zeros_like(model.v), 0.0, False
    scaling = rotation / np.sqrt(np.maximum(squares / squares.sum(), _LEAST_WEIGHT))
    step, promised, on_boundary = _truncated_cg(
        model.gradient() @ scaling, lambda z: model.hessian(z @ scaling.T) @ scaling, radius
    )
    return step @ scaling.T, promised, on_boundary


def _truncated_cg(gradient: Array, hessian: Callable[[Array], Array], radius: float) -> tuple[Array, float, bool]:
    """Return the step of Steihaug and Toint's method, the decrease it promises, and whether it hit the boundary."""
    step = np.zeros_like(gradient)
    residual = gradient
    direction = -gradient
    first_square = square = float(np.vdot(gradient, gradient))
    on_boundary = False
    for _ in range(_CG_STEPS):
        if on_boundary or square <= _CG_GAIN * first_square:
            break
        image = hessian(direction)
        curvature = float(np.vdot(direction, image))
        to_boundary = _length_to_boundary(step, direction, radius)
        on_boundary = square >= to_boundary * curvature
        length = to_boundary if on_boundary else square / curvature
        step = step + length * direction
        residual = residual + length * image
        last_square = square
        square = float(np.vdot(residual, residual))
        direction = square / last_square * direction - residual
    return step, -0.5 * float(np.vdot(gradient + residual, step)), on_boundary


def _length_to_boundary(step: Array, direction: Array, radius: float) -> float:
    """Solve ‖step + t · direction‖ = radius for the positive t."""
    a = float(np.vdot(direction, direction))
    b = float(np.vdot(step, direction))
    return (math.sqrt(b**2 + a * (radius**2 - float(np.vdot(step, step)))) - b) / a
