"""Alternating least squares with structure: Algorithm 1 of Zachariah, Sundin, Jansson and Chatterjee (2012)."""

import math
from typing import Any

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements import checks, limits
from lrrepro.measurements.general import GeneralMeasurements, Sensing, Whitener
from lrrepro.measurements.structure import Structure
from lrrepro.solvers.als.cadzow import cadzow
from lrrepro.solvers.als.refinement import EXACT_FIT, can_refine, refine_structured
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, report_step, reporting_to

_ROUGH_TOLERANCE = 0.01  # enough for the start of a refinement
_CLEAR_GAIN = 0.999  # a ratio of two misfits, above which both fits have found the same minimum
_DENSE_COPIES = 4  # of the matrix, in its first singular value decomposition


def als(
    a: Any,
    y: Any,
    shape: tuple[int, int],
    rank: int,
    *,
    structure: Any = None,
    noise_cov: Any = None,
    refine: bool = True,
    stop_on_rise: bool = False,
    tol: float = 1e-6,
    max_iter: int = 500,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Fit a real or complex matrix of the given rank to y ≈ a @ X.ravel(order="F").

    structure: "hankel", "toeplitz", "psd", a matrix S with vec(X) = S θ, or a pair such as ("toeplitz", "psd").
    noise_cov: the noise's variance, its variances or its covariance matrix.
    refine: False runs Algorithm 1 alone. By default a linear structure also gets a second start, by Cadzow's iteration,
        and the better fit is kept. For "hankel", "toeplitz" or "psd" alone, each fit ends with Gauss-Newton steps.
    tol: stop when a sweep changes the squared residual J by at most this fraction.
    stop_on_rise: stop also when J rises, as the paper does. With a structure J can rise and fall again.
    callback: it is called as callback(step, (left, right)) after each sweep or Gauss-Newton step.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = np.outer(rng.standard_normal(10), rng.standard_normal(8))
    >>> a = rng.standard_normal((60, 80))
    >>> np.allclose(lr.als(a, a @ x.ravel(order="F"), x.shape, rank=1).to_dense(), x)
    True
    """
    sensing = Sensing.checked(a, shape, complex_ok=True)
    y = sensing.checked_values("y", y, complex_ok=True)
    rank = checks.rank_for(sensing.shape, rank)
    n, p = sensing.shape
    design_size = sensing.count * rank * max(n, p)
    with limits.room_for(max(_DENSE_COPIES * n * p, design_size), f"fitting a {n} × {p} matrix at rank {rank}"):
        prior = Structure.checked(structure, sensing.shape, complex_ok=True)
        checks.iteration_options(tol, max_iter, seed)
        if noise_cov is not None:
            whiten = Whitener.checked(noise_cov, sensing.count, complex_ok=True)
            sensing = Sensing(whiten(sensing.a), sensing.shape)
            y = whiten(y)
        if not y.any():
            return finish("als", nothing_to_fit(sensing.shape))
        measured = GeneralMeasurements.normalised(sensing, y)
        with reporting_to(callback, sensing.shape, measured.unit):
            run = fit(measured.sensing, measured.values, rank, prior, refine, stop_on_rise, tol, max_iter)
            return finish("als", run, measured)


def fit(
    sensing: Sensing, y: Array, rank: int, prior: Structure, refine: bool, stop_on_rise: bool, tol: float, max_iter: int
) -> SolverRun:
    """Run `als` on input that is already checked."""
    ends_refined = refine and can_refine(prior, sensing.shape, rank)

    def sweeps_from(left: Array) -> SolverRun:
        sweeps_tol = max(tol, _ROUGH_TOLERANCE) if ends_refined else tol
        return _iterate(sensing, y, left, prior, stop_on_rise, sweeps_tol, max_iter)

    def misfit(run: SolverRun) -> float:
        return float(np.linalg.norm(y - sensing.times(prior.project(run.estimate.to_dense(), rank).ravel(order="F"))))

    run = sweeps_from(svd(sensing.adjoint(y))[0][:, :rank])  # lines 2 and 3
    if ends_refined:
        run = refine_structured(sensing, y, prior, run, tol, max_iter)
    if not refine or prior.basis is None or misfit(run) <= EXACT_FIT * np.linalg.norm(y):
        return run

    start = SolverRun(cadzow(sensing, y, rank, prior), 0, StopReason.MAX_ITER)
    if ends_refined:
        rival = refine_structured(sensing, y, prior, start, tol, max_iter)
    else:
        rival = sweeps_from(start.estimate.left)
    return rival if misfit(rival) < _CLEAR_GAIN * misfit(run) else run


def _iterate(
    sensing: Sensing, y: Array, left: Array, prior: Structure, stop_on_rise: bool, tol: float, max_iter: int
) -> SolverRun:
    """Run the loop of Algorithm 1 from the factor `left`. The line numbers are the paper's.

    The fixed factor is kept orthonormal. That leaves every product L R as it is, keeps the normal equations
    well conditioned, and turns the pseudo-inverses of lines 7 and 10 into conjugate transposes.
    """
    n, p = sensing.shape
    rank = left.shape[1]
    right = np.zeros((rank, p))
    cost = math.inf
    for sweep in range(1, max_iter + 1):
        left, triangle = np.linalg.qr(left)
        design = sensing.with_left(left).reshape(len(y), -1)
        solution, _ = sensing.solve(design, y, guess=(triangle @ right).ravel(order="F"))  # line 5
        right = solution.reshape(p, rank).T
        if not prior.is_free:
            right = left.conj().T @ prior.project(left @ right, rank)  # lines 6 and 7

        right, triangle = (factor.T for factor in np.linalg.qr(right.T))
        design = sensing.with_right(right.T).reshape(len(y), -1)
        solution, residual = sensing.solve(design, y, guess=(left @ triangle).ravel(order="F"))  # line 8
        left = solution.reshape(rank, n).T
        if not prior.is_free:
            left = prior.project(left @ right, rank) @ right.conj().T  # lines 9 and 10
            residual = y - design @ left.ravel(order="F").astype(design.dtype)

        estimate = Factored(left, right.conj().T)
        report_step(estimate)
        previous = cost
        cost = float(np.linalg.norm(residual)) ** 2  # eq. (4)
        if math.sqrt(cost) <= EXACT_FIT * np.linalg.norm(y):
            return SolverRun(estimate, sweep, StopReason.RESIDUAL)
        if abs(previous - cost) <= tol * cost or (stop_on_rise and cost > previous):  # line 4
            return SolverRun(estimate, sweep, StopReason.STATIONARY)
    return SolverRun(estimate, max_iter, StopReason.MAX_ITER)
