"""Singular value thresholding: Cai, Candès and Shen (2010), Algorithm 1."""

import math
from typing import Any

import numpy as np

from lrrepro.linalg.factored import Factored
from lrrepro.linalg.truncated import SvdTracker, truncated_svd
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, report_step, reporting_to

_DIVERGED = 100.0  # times the residual of the zero matrix
_SAFE_STEP = 1.9  # convergence is proved for steps below 2
_DEFAULT_TAU = 5  # times ‖P(M)‖₂ / density
_DEFAULT_STEP = 1.2  # over the density
_SVD_ACCURACY = 0.01  # over the relative residual


def svt(
    data: Any,
    tau: float | None = None,
    step: float | None = None,
    noise_std: float | None = None,
    *,
    tol: float = 1e-4,
    max_iter: int = 1000,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Minimise tau · ‖X‖* + ½ ‖X‖² among the matrices that agree with the observed entries.

    tau: by default 5 ‖P(M)‖₂ / density, which is about the paper's 5n for its test matrices.
    step: by default the paper's 1.2 / density, halved whenever it proves too long.
    noise_std: stop as soon as the residual is no larger than noise of this size.
    tol: stop at this relative residual on the observed entries.
    callback: it is called as callback(step, (left, right)) after each iteration.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> fit = lr.svt(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=0.01)
    (2, True)
    """
    entries = read_entries(data)
    rng = checks.iteration_options(tol, max_iter, seed)
    for name, value in (("tau", tau), ("step", step)):
        if value is not None:
            checks.real(name, value, above=0)
    noise_std = 0.0 if noise_std is None else checks.real("noise_std", noise_std)
    if not entries.values.any():
        return finish("svt", nothing_to_fit(entries.shape), entries)

    norm = truncated_svd(entries, 1, rng).s[0]
    noise = noise_std / entries.unit * entries.pattern.count**0.5
    tau = tau / entries.unit if tau else _DEFAULT_TAU * norm / entries.pattern.density
    delta = step or _DEFAULT_STEP / entries.pattern.density
    adaptive = step is None
    with reporting_to(callback, entries.shape, entries.unit):
        run = _iterate(entries, SvdTracker(rng), norm, tau, delta, adaptive, noise, tol, max_iter)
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
) -> SolverRun:
    size = float(np.linalg.norm(entries.values))
    y = math.ceil(tau / (delta * norm)) * delta * entries.values  # skips the steps that would give X = 0
    best = Factored.zeros(entries.shape)
    least_misfit = size
    misfit = size
    dual = -math.inf
    for iteration in range(1, max_iter + 1):
        x = tracker.shrink(entries.adjoint(y), tau, tol=_SVD_ACCURACY * min(misfit / size, 1.0))
        report_step(x)
        residual = entries.residual(x)
        misfit = float(np.linalg.norm(residual))
        if misfit <= tol * size:
            return SolverRun(x, iteration, StopReason.RESIDUAL)
        if misfit <= noise:
            return SolverRun(x, iteration, StopReason.NOISE_LEVEL)
        if misfit < least_misfit:
            best = x
            least_misfit = misfit
        if adaptive:  # The iteration is gradient ascent on this dual value, which only too long a step lowers.
            last_dual = dual
            dual = float(y @ entries.values - np.sum(x.left**2) / 2)
            if dual < last_dual and delta > _SAFE_STEP:
                delta = max(delta / 2, _SAFE_STEP)
        elif misfit > _DIVERGED * size:
            return SolverRun(best, iteration, StopReason.DIVERGED)
        y += delta * residual
    return SolverRun(x, max_iter, StopReason.MAX_ITER)
