"""Phase boundaries: planning the search for one, and reading it off the trials."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.claims.estimate import Estimate
from lrrepro.experiments.definition import Setup
from lrrepro.papers.sgmca.methods import run_alm, run_sgmca
from lrrepro.problems.scoring import RECOVERED
from lrrepro.schema import Count, Positive
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

PAPER_TRIALS = 10

SEARCH = (
    "A point lies under a curve if 10 of 10 trials end with a relative error below 0.001. We search a grid of levels "
    "for the last such point. The interval is the bracket from it to the first level that fails: it shows the grid's "
    "resolution, not how far another seed would move the point."
)
UNSTATED = (
    "The paper leaves out details that decide the result. ALM cuts the rank where neighbouring singular values differ "
    "by a factor above 2, as in the code that the authors adapted, and gives up above rank 100. It uses λ = 100, the "
    "top of the paper's range, and stops at a relative residual of 1e-6. The ∞-norm in Y⁰ is the largest entry."
)
STOPPING = (
    "SGMCA stops when two rounds agree, or after 10. We score the round that it returns, since a solver cannot know "
    "which one was best."
)


class FreeRank(Setup):
    """The settings of Figures 1 to 3, where ALM finds the rank."""

    r: Count
    lam: Positive
    max_rank: Count
    trials: Count

    def methods(self) -> dict[str, Call]:
        options = {"lam": self.lam, "rank_cut": True, "max_rank": self.max_rank}
        return {"SGMCA": Call(run_sgmca, **options), "ALM": Call(run_alm, **options)}


def even_levels(step: float) -> list[float]:
    """Error rates from 0 to just below 1."""
    return [round(float(level), 6) for level in np.arange(0, 1 - step / 2, step)]


def shrinking_levels(first: float, last: float, ratio: float) -> list[float]:
    count = math.floor(math.log(last / first) / math.log(ratio)) + 1
    return [round(first * ratio**i, 6) for i in range(count)]


def rough_seconds(method: Call, n: int, r: int, density: float) -> float:
    one_solve = 0.03 + 3e-7 * n * n * density * (1 + r / 25)
    return one_solve * (1 if method.function is run_alm else 4)


def search(problem: Call, method: Call, axis: str, levels: Sequence[float], trials: int, **labels: Any) -> Search:
    given = problem.arguments
    seconds = rough_seconds(method, given["n"], given["r"], given.get("density", 0.05))
    return Search(problem, method, trials, seconds, labels, axis, levels, RECOVERED)


def bracket(runs: pd.DataFrame, axis: str, trials: int) -> Estimate:
    """The last level that passed, and the interval from it to the next.

    Where no level passes, the value is the easiest level and the interval has no width.
    """
    levels = runs.groupby("step").agg(level=(axis, "first"), passed=("success", "sum"))
    confirmed = levels.index[levels.passed == trials]
    if len(confirmed) == 0:
        return Estimate.exact(float(levels.level.iloc[0]), trials).noting("No level passes.")
    rising = axis == "error_rate"
    last = float(levels.level[confirmed.max()])
    beyond = float(levels.level.get(confirmed.max() + 1, 1.0 if rising else 0.0))
    estimate = Estimate(last, min(last, beyond), max(last, beyond), trials)
    # With fewer trials a level passes more easily, so the paper's boundary could lie anywhere before ours.
    return estimate.unless_partial(trials >= PAPER_TRIALS, could_fall=rising, could_rise=not rising)
