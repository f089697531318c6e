"""Singular value thresholding: Cai, Candès and Shen (2010), Algorithm 1."""

import math
from typing import Any

import numpy as np

from lrrepro.linalg.factored import Factored
from lrrepro.linalg.truncated import SvdTracker, truncated_svd
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.shared.result import Result, Run, StopReason, finish, nothing_to_fit

_DIVERGED = 100.0  # times the residual of the zero matrix
_SAFE_STEP = 1.9  # convergence is proved for steps below 2


def svt(
    data: Any,
    tau: float | None = None,
    step: float | None = None,
    noise_std: float | None = None,
    *,
    tol: float = 1e-4,
    max_iter: int = 1000,
    seed: int = 0,
) -> Result:
    """Minimise tau · ‖X‖* + ½ ‖X‖² among the matrices that agree with the observed entries.

    tau: by default 5 ‖P(M)‖₂ / density, which is about the paper's 5n for its test matrices.
    step: by default the paper's 1.2 / density, halved whenever it proves too long.
    noise_std: stop as soon as the residual is no larger than noise of this size.
    tol: stop at this relative residual on the observed entries.
    """
    entries = read_entries(data)
    rng = checks.iteration_options(tol, max_iter, seed)
    for name, value in (("tau", tau), ("step", step)):
        if value is not None:
            checks.real(name, value, above=0)
    noise = 0.0 if noise_std is None else checks.real("noise_std", noise_std) * entries.pattern.count**0.5
    if not entries.values.any():
        return finish("svt", nothing_to_fit(entries.shape), entries)

    norm = truncated_svd(entries, 1, rng).s[0]
    tau = tau or 5 * norm / entries.pattern.density
    delta = step or 1.2 / entries.pattern.density
    run = _iterate(entries, SvdTracker(rng), norm, tau, delta, step is None, noise, tol, max_iter)
    return finish("svt", run, entries)


def _iterate(
    entries: Entries,
    tracker: SvdTracker,
    norm: float,
    tau: float,
    delta: float,
    adaptive: bool,
    noise: float,
    tol: float,
    max_iter: int,
) -> Run:
    size = float(np.linalg.norm(entries.values))
    y = math.ceil(tau / (delta * norm)) * delta * entries.values  # skips the steps that would give X = 0
    best, least_misfit, misfit, dual = Factored.zeros(entries.shape), size, size, -math.inf
    for iteration in range(1, max_iter + 1):
        x = tracker.shrink(entries.adjoint(y), tau, tol=0.01 * min(misfit / size, 1.0))
        residual = entries.residual(x)
        misfit = float(np.linalg.norm(residual))
        if misfit <= tol * size:
            return Run(x, iteration, StopReason.RESIDUAL)
        if misfit <= noise:
            return Run(x, iteration, StopReason.NOISE_LEVEL)
        if misfit < least_misfit:
            best, least_misfit = x, misfit
        if adaptive:  # The iteration is gradient ascent on this dual value, which only too long a step lowers.
            last_dual, dual = dual, float(y @ entries.values - np.sum(x.left**2) / 2)
            delta = max(delta / 2, min(delta, _SAFE_STEP)) if dual < last_dual else delta
        elif misfit > _DIVERGED * size:
            return Run(best, iteration, StopReason.DIVERGED)
        y += delta * residual
    return Run(x, max_iter, StopReason.MAX_ITER)
