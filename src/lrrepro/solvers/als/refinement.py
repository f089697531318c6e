"""Gauss-Newton steps in a structure's own parameters, from the result of ALS.

Alternating projections stop short of the least-squares estimate within the structure. These steps reach it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.linalg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import least_squares, svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.general import Sensing
from lrrepro.measurements.structure import Structure
from lrrepro.solvers.shared.result import SolverRun, StopReason
from lrrepro.solvers.shared.steps import has_callback, report_step

EXACT_FIT = 1e-11  # a relative residual below which rounding decides whether the cost falls
_STEP_LENGTHS = 0.5 ** np.arange(20)
_LEAST_DAMPING = 1e-10  # of the normal equations' largest diagonal entry
_DAMPED_ROUNDINGS = 100  # the same, in units of their precision
_LEAST_EIGENVALUE = 1e-6  # over the largest


class _Linearisation(NamedTuple):
    """The model at some parameters. `step` computes the Gauss-Newton step from there."""

    matrix: Array
    residual: Array
    step: Callable[[], Array]


def can_refine(prior: Structure, shape: tuple[int, int], rank: int) -> bool:
    """Say whether we know parameters for this structure's matrices of the given rank."""
    if prior.psd:
        return prior.basis is None
    return prior.is_sequence and rank < min(shape)


def refine_structured(
    sensing: Sensing, y: Array, prior: Structure, start: SolverRun, tol: float, max_iter: int
) -> SolverRun:
    rank = start.estimate.rank
    model = _psd_model if prior.psd else _recurrence_model
    parameters, fit_at = model(sensing, y, prior, start.estimate.to_dense(), rank)
    fit = fit_at(parameters)
    stop = StopReason.MAX_ITER
    steps = 0
    while steps < max_iter and stop is StopReason.MAX_ITER:
        misfit = np.linalg.norm(fit.residual)
        step = fit.step()
        steps = steps + 1
        for length in _STEP_LENGTHS:
            candidate = fit_at(parameters + length * step)
            if np.linalg.norm(candidate.residual) < misfit:
                parameters = parameters + length * step
                fit = candidate
                break
        if has_callback():
            report_step(_factored(fit.matrix, rank))
        if np.linalg.norm(fit.residual) <= EXACT_FIT * np.linalg.norm(y):
            stop = StopReason.RESIDUAL
        elif np.linalg.norm(fit.residual) ** 2 >= (1 - tol) * misfit**2:
            stop = StopReason.STATIONARY
    return SolverRun(_factored(fit.matrix, rank), start.iterations + steps, stop)


def _factored(matrix: Array, rank: int) -> Factored:
    u, s, v = svd(matrix)
    return Factored(u[:, :rank] * s[:rank], v[:, :rank])


def _psd_model(
    sensing: Sensing, y: Array, prior: Structure, start: Array, rank: int
) -> tuple[Array, Callable[[Array], _Linearisation]]:
    """Write X = M Mᴴ. Return the first M, and the function that linearises the model at any M."""

    def fit_at(m: Array) -> _Linearisation:
        with_right = sensing.with_right(m.conj()).reshape(len(y), -1)
        residual = y - with_right @ m.ravel(order="F")

        def step() -> Array:
            with_left = sensing.with_left(m).transpose(0, 2, 1).reshape(len(y), -1)
            jacobian = with_right + with_left
            target = residual
            if np.iscomplexobj(m):  # X is not holomorphic in M, so the real and imaginary parts go apart.
                jacobian = np.hstack([jacobian, 1j * (with_right - with_left)])
                jacobian = np.vstack([jacobian.real, jacobian.imag])
                target = np.r_[target.real, target.imag]
            normal = jacobian.T @ jacobian
            # M is fixed only up to a rotation; the damping settles that freedom.
            damping = max(_LEAST_DAMPING, _DAMPED_ROUNDINGS * np.finfo(normal.dtype).eps) * normal.diagonal().max()
            normal = normal + (damping + np.finfo(float).tiny) * np.eye(len(normal))
            parts = np.linalg.solve(normal, jacobian.T @ target).reshape(-1, rank, len(m))
            return (parts[0] + 1j * parts[1] if len(parts) == 2 else parts[0]).T

        return _Linearisation(m @ m.conj().T, residual, step)

    values, vectors = np.linalg.eigh((start + start.conj().T) / 2)
    # A column that starts at zero has no gradient and would stay there.
    values = np.maximum(values[-rank:], _LEAST_EIGENVALUE * np.abs(values).max())
    return vectors[:, -rank:] * np.sqrt(values), fit_at


def _recurrence_model(
    sensing: Sensing, y: Array, prior: Structure, start: Array, rank: int
) -> tuple[Array, Callable[[Array], _Linearisation]]:
    """The sequence h of a Hankel or Toeplitz matrix of rank r obeys Σ aᵢ hₜ₊ᵢ = 0 for i = 0..r.

    The parameters are a; the best sequence for them follows by linear least squares.
    """
    spread = prior.basis.sign()  # vec(X) = spread @ h
    design = sensing.times(spread)
    length = spread.shape[1]

    def windows(h: Array) -> Array:
        return np.lib.stride_tricks.sliding_window_view(h, rank + 1)

    def fit_at(a: Array) -> _Linearisation:
        recurrence = scipy.linalg.convolution_matrix(a[::-1], length, mode="valid")
        solutions = np.linalg.qr(recurrence.conj().T, mode="complete")[0][:, length - rank :]
        h = solutions @ least_squares(design @ solutions, y)
        residual = y - design @ h

        def step() -> Array:
            free = scipy.linalg.null_space(a.conj()[None, :])  # Scaling a changes nothing.
            moves = -least_squares(recurrence, windows(h) @ free) / (np.linalg.norm(h) or 1.0)
            change = least_squares(design @ np.hstack([moves, solutions]), residual)
            return free @ change[:rank] / (np.linalg.norm(h) or 1.0)

        return _Linearisation((spread @ h).reshape(sensing.shape, order="F"), residual, step)

    sequence = spread.T @ start.ravel(order="F") / spread.sum(axis=0)
    return svd(windows(sequence))[2][:, -1], fit_at
