"""Adaptive outlier pursuit around RTRMC: Yan, Yang and Osher (2013)."""

import warnings
from typing import Any

import numpy as np

from lrrepro.errors import PoorFitWarning
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.truncated import truncated_svd
from lrrepro.measurements import checks
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.aop.rtrmc import rtrmc
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish

_ROUGH_GAIN = 0.01  # While the flags still change, the fit only has to rank the residuals.
_ROUGH_STEPS = 10
_FINAL_STEPS = 100
_LEAST_SEEN = 0.6  # of the share that chance would show
_MOST_LEVERAGE = 0.7  # of one line
_LINES_FOR_A_COMPONENT = 8  # With fewer, a high leverage is usual.
_NEGLIGIBLE = 1e-8  # a component's share of the squared norm


def aop(data: Any, rank: int, n_outliers: int, *, tol: float = 1e-6, max_iter: int = 100, seed: int = 0) -> Result:
    """Complete a matrix of known rank in which `n_outliers` observed entries are wrong.

    Each round fits the unflagged entries, then flags the largest residuals among all of them.
    tol: stop at this relative residual on the unflagged entries. It also stops when the flags repeat.
    max_iter: the most rounds.
    """
    entries = read_entries(data, rank)
    rank = checks.rank_for(entries.shape, rank)
    count = entries.pattern.count
    n_outliers = checks.integer("n_outliers", n_outliers, 0, count - 1, f" for {count} observed entries")
    rng = checks.iteration_options(tol, max_iter, seed)

    v = truncated_svd(entries, rank, rng).v
    trusted = np.ones(count, dtype=bool)
    settled = False
    for round_ in range(1, max_iter + 1):
        steps = _FINAL_STEPS if settled else _ROUGH_STEPS
        gain = 0.0 if settled else _ROUGH_GAIN
        fit = rtrmc(entries.select(trusted), v, tol=tol, max_iter=steps, least_gain=gain)
        v = fit.estimate.right
        last_trusted = trusted
        trusted = np.ones(count, dtype=bool)
        trusted[np.argpartition(-np.abs(entries.residual(fit.estimate)), n_outliers)[:n_outliers]] = False
        repeated = np.array_equal(trusted, last_trusted)
        if fit.stop_reason is StopReason.RESIDUAL or (settled and repeated):
            _warn_of_unseen_components(entries.pattern.select(trusted), fit.estimate)
            return finish("aop", SolverRun(fit.estimate, round_, fit.stop_reason), entries, rank)
        settled = repeated
    return finish("aop", SolverRun(fit.estimate, max_iter, StopReason.MAX_ITER), entries, rank)


def _warn_of_unseen_components(trusted: Pattern, estimate: Factored) -> None:
    """Warn of a component that the data does not need. It can grow in one line, in gaps and on flagged entries."""
    left, right = estimate.canonical()
    energies = np.sum(left**2, axis=0)
    seen_energies = np.sum(left**2 * trusted.multiply(np.ones(trusted.count), right**2), axis=0)
    matters = energies > _NEGLIGIBLE * energies.sum()
    is_unseen = np.any(matters & (seen_energies < _LEAST_SEEN * trusted.density * energies))
    if is_unseen or _is_spiky(left[:, matters] / np.sqrt(energies[matters])) or _is_spiky(right[:, matters]):
        message = (
            "a component of aop's fit lies mostly in one line or off the trusted entries; the rank may be too high"
        )
        warnings.warn(message, PoorFitWarning, stacklevel=3)


def _is_spiky(basis: Array) -> bool:
    lines, rank = basis.shape
    return lines > _LINES_FOR_A_COMPONENT * rank and bool(np.sum(basis**2, axis=1).max() > _MOST_LEVERAGE)
