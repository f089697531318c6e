"""Raise the rank for as long as the new components stay open and the fit predicts better."""

import math
from typing import NamedTuple

import numpy as np

from lrrepro.linalg.factored import Factored
from lrrepro.solvers.complete.components import candidates, prune, widen
from lrrepro.solvers.complete.propagation import Propagation
from lrrepro.solvers.complete.rescue import rescue_lost_lines
from lrrepro.solvers.shared.result import StopReason, negligible
from lrrepro.solvers.shared.steps import report_step

_ROUGH_GAIN = 0.01
_GAIN_OF_A_NEW_RANK = 0.001
_LENIENCY = 100  # of a pruning between sweeps, while components still grow
_FAST = 0.6  # the ratio of two errors in a row
_ROUNDING = 1e-14
_WINDOW = 5  # sweeps, over which damped messages take effect
_SWEEPS_TO_A_PRUNING = 10


class Stop(NamedTuple):
    iterations: int
    reason: StopReason


def search(model: Propagation, bound: int, rng: np.random.Generator, tol: float, max_iter: int) -> Stop:
    """Fit at most `bound` components. Each rank gets `max_iter` sweeps, and the result counts those of the last."""
    stop = _settle(model, tol, _ROUGH_GAIN, max_iter if model.form.offsets else 1)
    while model.rank < bound and stop.reason is not StopReason.RESIDUAL:
        rank = model.rank
        error = model.error
        found = candidates(model, bound - rank, rng)
        if not len(found.s):
            break
        widen(model, found)
        stop = _settle(model, tol, _ROUGH_GAIN, max_iter)
        needed_gain = _GAIN_OF_A_NEW_RANK if model.rank > rank else _ROUGH_GAIN
        if model.error > error * (1 - needed_gain):
            break
    if stop.reason is StopReason.RESIDUAL:
        return stop
    if math.sqrt(tol) < _ROUGH_GAIN or not stop.reason.converged:
        last = _settle(model, tol, math.sqrt(tol), max_iter - stop.iterations)
        stop = Stop(stop.iterations + last.iterations, last.reason)
    prune(model, last=True)
    return stop


def _settle(model: Propagation, tol: float, gain: float, max_iter: int) -> Stop:
    stop = _sweep(model, tol, gain, max_iter)
    if model.outliers.share and model.rank and stop.iterations < max_iter and rescue_lost_lines(model):
        more = _sweep(model, tol, gain, max_iter - stop.iterations)
        return Stop(stop.iterations + more.iterations, more.reason)
    return stop


def _sweep(model: Propagation, tol: float, gain: float, max_iter: int) -> Stop:
    """Sweep until the residual is below `tol`, or a sweep changes the error by less than the fraction `gain`."""
    errors = [model.error]
    window = _WINDOW if model.per_entry else 1
    stop = Stop(max_iter, StopReason.MAX_ITER)
    for sweep in range(1, max_iter + 1):
        model.sweep(over_relax=sweep > 1 and errors[-1] < _FAST * errors[-2])
        report_step(Factored(model.rows.means, model.columns.means))
        error = model.error
        errors.append(error)
        if error <= tol and model.residual() <= tol:
            stop = Stop(sweep, StopReason.RESIDUAL)
            break
        if error < _ROUNDING or (sweep >= window and abs(errors[-1 - window] - error) <= window * gain * error):
            stop = Stop(sweep, StopReason.STATIONARY)
            break
        if sweep % _SWEEPS_TO_A_PRUNING == 0:
            prune(model, leniency=_LENIENCY)
    prune(model, least=negligible(tol) if stop.reason is StopReason.RESIDUAL else 0.0)
    return stop
