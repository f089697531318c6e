"""Theorem 2: how many plain rows and columns it takes, on matrices of a chosen coherence.

The theorem says that from k > C β r μ log n on, recovery fails with a chance below 6 / n^β, for every β > 1. We take
β = 1, find the k at which the chance is 6 / n, and divide by r μ log n to get C.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.growth import greatest_growth, listed
from lrrepro.papers.shared.scoring import RECOVERED, Metrics
from lrrepro.solvers.svls.elimination import recover_by_elimination

THEOREM_2 = "Theorem 2, RCMC"
SYMBOLS = {"n": "n", "r": "r", "coherence": "μ"}
CLAIMED_RANGE = 16  # The limits of the claims are for this ratio of the greatest value to the least.
_ALLOWED_FAILURES = 6  # in n trials


class CoherentMatrices(ex.Strict):
    n: ex.Size = Field(gt=_ALLOWED_FAILURES)
    r: ex.Count
    coherence: ex.Count
    trials: ex.Count

    @model_validator(mode="after")
    def _has_whole_groups(self) -> Self:
        if self.n % (self.r * self.coherence):
            raise ValueError("n must be a multiple of the rank times the coherence")
        return self


CoherenceSweeps = dict[Literal["n", "r", "coherence"], ex.Some[CoherentMatrices]]


@dataclass(frozen=True)
class OrderedLines:
    """At a given k, the rows and columns are seen whose thresholds are at most k.

    The thresholds are uniform between 0 and n, so each line is seen with the theorem's probability k / n.
    """

    truth: Factored
    row_thresholds: Array
    column_thresholds: Array


def draw_coherent(rng: np.random.Generator, *, n: int, r: int, coherence: int) -> OrderedLines:
    """Each column of a factor lives on its own group of n / (r μ) rows, which gives exactly the coherence μ."""
    group = n // (r * coherence)
    support = np.zeros((n, r))
    support[: r * group] = np.repeat(np.eye(r), group, axis=0)
    left, right = (support * rng.choice([-1.0, 1.0], (n, 1)) for _ in range(2))
    truth = Factored(left @ rng.standard_normal((r, r)), right)
    return OrderedLines(truth, rng.uniform(0, n, n), rng.uniform(0, n, n))


def least_sufficient_k(problem: OrderedLines) -> Metrics:
    """The k from which Algorithm 1 recovers the matrix, or n if it never does. More lines cannot spoil a recovery."""
    ks = np.sort(np.concatenate([problem.row_thresholds, problem.column_thresholds]))
    start, stop = 0, 4 * problem.truth.rank
    while stop < len(ks) and not _is_recovered(problem, ks[stop]):  # Bisecting all of ks would begin with n / 2 lines.
        start, stop = stop + 1, 2 * stop
    first = bisect_left(ks, True, start, min(stop, len(ks)), key=lambda k: _is_recovered(problem, k))
    return {"least_k": ks[first] if first < len(ks) else len(problem.row_thresholds)}


def _is_recovered(problem: OrderedLines, k: float) -> bool:
    left, right = truth = problem.truth
    rows = np.flatnonzero(problem.row_thresholds <= k)
    columns = np.flatnonzero(problem.column_thresholds <= k)
    if min(len(rows), len(columns)) < truth.rank:
        return False
    a_rows, a_cols = ((lines[:, None] == np.arange(len(left))).astype(float) for lines in (rows, columns))
    measured = RowsAndColumns(a_rows, left[rows] @ right.T, a_cols.T, left @ right[columns].T)
    result = recover_by_elimination(measured, truth.rank)
    return Factored(result.left, result.right).distance(truth) < RECOVERED * truth.norm()


def batches(sweeps: CoherenceSweeps) -> Iterator[ex.Batch]:
    for varied, sweep in sweeps.items():
        for matrices in sweep:
            problem = ex.Call(draw_coherent, n=matrices.n, r=matrices.r, coherence=matrices.coherence)
            labels = {"part": "theorem 2", "varied": varied}
            yield ex.Batch(problem, ex.Call(least_sufficient_k), matrices.trials, 0.003 * matrices.r, labels)


def add_claims(found: ex.Analysis, trials: pd.DataFrame, k_over_r_log_n: Sequence[float]) -> None:
    for varied, sweep in ex.split(trials, "varied"):
        constants = {}
        least = sweep[varied].min()
        for (n, r, coherence), runs in ex.split(sweep, "n", "r", "coherence"):
            value = runs[varied].iloc[0]
            scaled_k = runs.least_k / (r * math.log(n))
            for x in k_over_r_log_n:
                found.plot(_curve(value / least), x, ex.intervals.rate(scaled_k <= x), panel=_panel(varied))
            constant = ex.intervals.quantile_by_order(scaled_k / coherence, 1 - _ALLOWED_FAILURES / n)
            constants[value] = found.plot(f"varying {varied}", value / least, constant, panel=THEOREM_2)
        growth = greatest_growth(constants).noting(f"The constant is {listed(constants, SYMBOLS[varied])}.")
        is_whole = max(constants) >= CLAIMED_RANGE * least
        found.claim(f"theorem_2_{varied}", growth.unless_partial(is_whole, could_fall=False))


def _panel(varied: str) -> str:
    return f"Theorem 2, varying {varied}"


def _curve(multiple: float) -> str:
    return "the least value" if multiple == 1 else f"{multiple:g} times that"


def threshold_figure(sweeps: CoherenceSweeps) -> ex.Figure:
    plots = []
    for varied, sweep in sweeps.items():
        values = sorted(getattr(matrices, varied) for matrices in sweep)
        title = f"{SYMBOLS[varied]} = {', '.join(map(str, values))}"
        curves = {name: name for name in (_curve(value / values[0]) for value in values)}
        axes = ex.Panel(title, "k / (r log n)", "share of trials that succeed", x_log=True)
        plots.append(ex.Plot(axes, ex.at_settings(_panel(varied), curves)))
    return ex.Figure(
        "Each panel varies the size n, the rank r or the coherence μ. By the theorem, four times the coherence may "
        "take four times the rows and columns.",
        plots,
        name="threshold",
        question="From how many plain rows and columns does recovery succeed?",
        share_y=True,
    )
