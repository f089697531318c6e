"""APGL: accelerated proximal gradient with continuation and line search, Toh and Yun (2010)."""

import math
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.operators import PlusLowRank
from lrrepro.linalg.truncated import SvdTracker, truncated_svd
from lrrepro.measurements import checks
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.general import GeneralMeasurements, Sensing
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, report_step, reporting_to

_DEFAULT_MU = 1e-4  # times ‖A*(b)‖₂
_CONTINUATION = 0.7  # the factor on mu in each iteration
_LINE_SEARCH = 0.8  # the factor on the curvature that each iteration tries first
_TRUNCATION_GAP = 5.0  # the ratio of two singular values in a row
_FIRST_SVD_ACCURACY = 1e-2
_SVD_ACCURACY = 0.05  # over the relative length of the last step
_ROUNDING = 1e-13  # a relative length of a step


def apgl(
    data: Any,
    mu: float | None = None,
    *,
    operator: Any = None,
    shape: tuple[int, int] | None = None,
    tol: float = 1e-3,
    max_iter: int = 1000,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Minimise ½ ‖A(X) − b‖² + mu · ‖X‖*.

    data: observed entries; or, with `operator` and `shape`, the vector b = operator @ X.ravel(order="F").
    mu: by default 1e-4 ‖A*(b)‖₂, which suits data without noise.
    tol: stop when the optimality condition holds to this fraction of mu.
    callback: it is called as callback(step, (left, right)) after each iteration.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> fit = lr.apgl(data)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=0.01)
    (2, True)
    """
    measured: Entries | GeneralMeasurements
    if (operator is None) != (shape is None):
        raise InputError("operator and shape must be given together")
    if operator is None:
        measured = read_entries(data)
        gain = 1.0
    else:
        sensing = Sensing.checked(operator, shape, name="operator")
        measured = GeneralMeasurements.normalised(sensing, sensing.checked_values("data", data))
        gain = measured.gain
    rng = checks.iteration_options(tol, max_iter, seed)
    if mu is not None:
        mu = checks.real("mu", mu, above=0) / (measured.unit * gain) / gain

    top = truncated_svd(measured.adjoint(measured.values), 1, rng)
    if top.s[0] == 0:
        return finish("apgl", nothing_to_fit(measured.shape), measured)
    curvature = float(np.sum(measured.forward(Factored(top.u, top.v)) ** 2))
    target = mu or _DEFAULT_MU * top.s[0]
    with reporting_to(callback, measured.shape, measured.unit):
        run = _iterate(measured, SvdTracker(rng), top.s[0], target, curvature, tol, max_iter)
        return finish("apgl", run, measured)


def _iterate(
    measured: Entries | GeneralMeasurements,
    tracker: SvdTracker,
    mu: float,
    target: float,
    curvature: float,
    tol: float,
    max_iter: int,
) -> SolverRun:
    b = measured.values
    x = previous = Factored.zeros(measured.shape)
    image = previous_image = np.zeros_like(b)  # A(X)
    t = 1.0
    momentum = 0.0
    accuracy = _FIRST_SVD_ACCURACY
    objective = math.inf
    least_rank = 1
    for iteration in range(1, max_iter + 1):
        mu = max(_CONTINUATION * mu, target)
        y = x.scaled(1 + momentum).plus(previous, -momentum) if momentum else x
        y_image = image + momentum * (image - previous_image)
        descent = measured.adjoint(b - y_image)
        previous = x
        previous_image = image

        curvature *= _LINE_SEARCH
        while True:
            # The proximal step from Y, with both terms multiplied by the curvature.
            whole = tracker.shrink(PlusLowRank(descent, y.scaled(curvature)), mu, tol=accuracy)
            x = _before_gap(whole, least_rank).scaled(1 / curvature)
            image = measured.forward(x)
            step = x.distance(y)
            size = float(np.linalg.norm(x.left))
            needed = float(np.sum((image - y_image) ** 2)) / step**2 if step > _ROUNDING * size else 0.0
            if needed <= curvature:
                break
            curvature = max(curvature / _LINE_SEARCH, min(needed, 2 * curvature))

        report_step(x)
        if mu == target and curvature * step <= tol * mu:
            if x.rank == whole.rank:
                return SolverRun(x, iteration, StopReason.STATIONARY)
            # What the truncation held back belongs to the optimum. Admit it, by a new continuation.
            least_rank = x.rank + 1
            mu = mu + float(np.linalg.norm(whole.left[:, x.rank]))
        accuracy = _SVD_ACCURACY * step / size if size else _FIRST_SVD_ACCURACY
        last_objective = objective
        objective = 0.5 * float(np.sum((image - b) ** 2)) + mu * float(np.linalg.norm(x.left, axis=0).sum())
        if objective > last_objective:  # The restart of O'Donoghue and Candès stops the momentum's ripples.
            t = 1.0
        last_t = t
        t = (1 + math.sqrt(1 + 4 * t**2)) / 2
        momentum = (last_t - 1) / t
    return SolverRun(x, max_iter, StopReason.MAX_ITER)


def _before_gap(x: Factored, least_rank: int) -> Factored:
    """Truncate as Toh and Yun do. Small values behind a wide gap are mostly traces of a weight that fell too fast."""
    values = np.linalg.norm(x.left, axis=0)
    cuts = 1 + np.flatnonzero(values[:-1] > _TRUNCATION_GAP * values[1:])
    rank = cuts[cuts >= least_rank].min(initial=x.rank)
    return Factored(x.left[:, :rank], x.right[:, :rank])
