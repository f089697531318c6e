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
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.aop.rtrmc import rtrmc
from lrrepro.solvers.shared.large_entries import solve_despite_large_entries
from lrrepro.solvers.shared.result import Result, SolverRun, StopReason, finish, nothing_to_fit
from lrrepro.solvers.shared.steps import Callback, report_step, reporting_to

_ROUGH_GAIN = 0.01  # While the flags still change, the fit only has to rank the residuals.
_ROUGH_STEPS = 10
_FINAL_STEPS = 100
_STARTING_ROUNDS = 3
_ALIKE = 0.5  # a singular value, over the largest of those that join the start with it
_LEAST_SEEN = 0.6  # of the share that chance would show
_MOST_LEVERAGE = 0.7  # of one line
_LINES_FOR_A_COMPONENT = 8  # With fewer, a high leverage is usual.
_NEGLIGIBLE = 1e-8  # a component's share of the squared norm


def aop(
    data: Any,
    rank: int,
    n_outliers: int,
    *,
    as_published: bool = False,
    tol: float = 1e-6,
    max_iter: int = 100,
    seed: int = 0,
    callback: Callback | None = None,
) -> Result:
    """Complete a matrix of known rank in which `n_outliers` observed entries are wrong.

    Each round fits the unflagged entries, then flags the largest residuals among all of them.

    as_published: start only from a fit to all entries, of which a large outlier can take a whole component for good.
        By default a second start grows from the strongest components, and very large entries are treated as in `alm`.
    tol: stop at this relative residual on the unflagged entries. It also stops when the flags repeat.
    max_iter: the most rounds.
    callback: it is called as callback(step, (left, right)) after each round.

    >>> import numpy as np, lrrepro as lr
    >>> rng = np.random.default_rng(0)
    >>> x = rng.standard_normal((80, 2)) @ rng.standard_normal((2, 60))
    >>> data = np.where(rng.random(x.shape) < 0.5, x, np.nan)
    >>> data[3, 4] = data[50, 7] = 9.0
    >>> fit = lr.aop(data, rank=2, n_outliers=2)
    >>> fit.rank, np.allclose(fit.to_dense(), x, atol=0.001)
    (2, True)
    """
    entries = read_entries(data, rank)
    rank = checks.rank_for(entries.shape, rank)
    count = entries.pattern.count
    n_outliers = checks.integer("n_outliers", n_outliers, 0, count - 1, f" for {count} observed entries")
    rng = checks.iteration_options(tol, max_iter, seed)
    if not entries.values.any():
        return finish("aop", nothing_to_fit(entries.shape), entries)

    def from_all_entries(part: Entries, flags: int) -> SolverRun:
        return _pursue(part, flags, truncated_svd(part, rank, rng).v, np.ones(part.pattern.count, bool), tol, max_iter)

    def from_the_better_start(part: Entries) -> SolverRun:
        left_out = count - part.pattern.count
        flags = max(n_outliers - left_out, 0)
        grown = _pursue(part, flags, *_grown_start(part, rank, flags, rng, tol), tol, max_iter)
        if grown.stop_reason is StopReason.RESIDUAL:
            return grown
        return min(grown, from_all_entries(part, flags), key=lambda run: _trusted_misfit(part, run.estimate, flags))

    with reporting_to(callback, entries.shape, entries.unit):
        if as_published:
            run = from_all_entries(entries, n_outliers)
        else:
            run = solve_despite_large_entries(entries, from_the_better_start)
        if run.stop_reason.converged:
            trusted = entries.pattern.select(_trusted(entries, run.estimate, n_outliers))
            _warn_of_unseen_components(trusted, run.estimate)
        return finish("aop", run, entries, rank)


def _pursue(entries: Entries, n_outliers: int, v: Array, trusted: Array, tol: float, max_iter: int) -> SolverRun:
    """Alternate between fitting and flagging, from the row space `v` and the `trusted` entries."""
    settled = False
    for round_ in range(1, max_iter + 1):
        steps = _FINAL_STEPS if settled else _ROUGH_STEPS
        gain = 0.0 if settled else _ROUGH_GAIN
        fit = rtrmc(entries.select(trusted), v, tol=tol, max_iter=steps, least_gain=gain)
        report_step(fit.estimate)
        v = fit.estimate.right
        last_trusted = trusted
        trusted = _trusted(entries, fit.estimate, n_outliers)
        repeated = np.array_equal(trusted, last_trusted)
        if fit.stop_reason is StopReason.RESIDUAL or (settled and repeated):
            return SolverRun(fit.estimate, round_, fit.stop_reason)
        settled = repeated
    return SolverRun(fit.estimate, max_iter, StopReason.MAX_ITER)


def _trusted(entries: Entries, estimate: Factored, n_outliers: int) -> Array:
    trusted = np.ones(entries.pattern.count, dtype=bool)
    trusted[np.argpartition(-np.abs(entries.residual(estimate)), n_outliers)[:n_outliers]] = False
    return trusted


def _trusted_misfit(entries: Entries, estimate: Factored, n_outliers: int) -> float:
    return float(np.linalg.norm(entries.residual(estimate)[_trusted(entries, estimate, n_outliers)]))


def _grown_start(
    entries: Entries, rank: int, n_outliers: int, rng: np.random.Generator, tol: float
) -> tuple[Array, Array]:
    """Return a row space and the trusted entries. An outlier is flagged before a component is left over to fit it."""
    estimate = Factored.zeros(entries.shape)
    while True:
        trusted = _trusted(entries, estimate, n_outliers)
        residual = Entries(entries.pattern, entries.residual(estimate)).select(trusted)
        _, s, directions = truncated_svd(residual, rank - estimate.rank, rng)
        alike = max(int(np.count_nonzero(s >= _ALIKE * s[0])), 1)
        v = np.linalg.qr(np.hstack([estimate.right, directions[:, :alike]]))[0]
        if v.shape[1] == rank:
            return v, trusted
        estimate = _pursue(entries, n_outliers, v, trusted, tol, _STARTING_ROUNDS).estimate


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
