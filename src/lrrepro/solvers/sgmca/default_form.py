"""The default of `sgmca`: cautious rounds inside one ALM, and once more at a larger weight if those fall short."""

from dataclasses import replace

import numpy as np

from lrrepro.measurements.entries import Entries
from lrrepro.solvers.alm.iteration import AlmOptions
from lrrepro.solvers.sgmca.cautious_rounds import Signal, cautious_rounds
from lrrepro.solvers.sgmca.inner_alm import DEFAULT_SPEEDUPS, InnerAlm
from lrrepro.solvers.shared.explanation import Explanation, exact_misfit
from lrrepro.solvers.shared.result import SolverRun

_LARGER_WEIGHT = 8  # times the first
_TIE = 1.02  # a ratio of the numbers that two estimates need


def rounds_inside_alm(
    entries: Entries, options: AlmOptions, rng: np.random.Generator, tol: float, max_rounds: int, *, may_raise_lam: bool
) -> SolverRun:
    """The convex weight finds the rank, but it shrinks the longest lines, and the rounds then drop their true entries.

    At a known rank a larger weight avoids that. It may let an outlier take a weak component, so the two are compared.
    """

    def rounds(options: AlmOptions) -> tuple[SolverRun, Signal | None]:
        return cautious_rounds(entries, InnerAlm(entries, options, rng, tol, DEFAULT_SPEEDUPS), tol, max_rounds)

    first, signal = rounds(options)
    rank = options.rank or (signal.estimate.rank if signal else 0)
    if not (may_raise_lam and options.lam and rank) or options.row_space is not None:
        return first
    estimate, limit, is_exact = signal or Signal(first.estimate, exact_misfit(entries, tol), is_exact=False)
    explanation = Explanation(entries, estimate, limit)
    if is_exact and not explanation.crowds_a_line():
        return first
    second, _ = rounds(replace(options, rank=rank, lam=_LARGER_WEIGHT * options.lam))
    return second if Explanation(entries, second.estimate, limit).numbers <= _TIE * explanation.numbers else first
