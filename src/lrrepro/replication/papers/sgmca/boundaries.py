"""Phase boundaries: planning the search for one, and reading it off the trials."""

import math
import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.linalg.arrays import Array
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.experiment.definition import Setup
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.sgmca.methods import run_alm, run_sgmca
from lrrepro.replication.papers.shared.scoring import RECOVERED
from lrrepro.replication.schema import Count, Positive
from lrrepro.replication.trials.success_curve import BOUNDARY_RATE, SuccessCurve
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Search

SUBDIVISIONS = 4  # A search places its trials on so many levels for each step that a grid names.

DENSITY_AXIS, SURVIVED_AXIS = "density: the share of entries seen", "share of corrupted entries survived"
PAPER_TRIALS = "10 at each level tried"

SEARCH = (
    "The paper puts a point under a curve if 10 of 10 trials end with a relative error below 0.001. We estimate the "
    "level at which that happens half the time, which is a rate of success of 0.933. A search spends its trials near "
    "that level, and a logistic curve fitted to them gives the level and its interval."
)
FIXED_RANK = (
    "The paper fixes the rank inside ALM without saying how. We keep the leading singular values as they are "
    "(truncated), because only then does its λ = 0.02 recover anything."
)
UNSTATED = (
    "The paper leaves out details that decide the result. ALM cuts the rank where neighbouring singular values differ "
    "by a factor above 2, as in the code that the authors adapted, and gives up above rank 100. It uses λ = 100, the "
    "top of the paper's range, and stops at a relative residual of 1e-6. The ∞-norm in Y⁰ is the largest entry."
)
STOPPING = (
    "SGMCA stops when two rounds agree, or after 10. We score the round that it returns, since a solver cannot know "
    "which one was best. We skip a threshold that would drop no entry, so our 10 rounds can reach a lower one than "
    "the paper's. ALM holds its entries in single precision."
)
THINNED = "To save time, we thinned the paper scale's grid from {} after we had seen a run."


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
    return [round(float(level), 6) for level in np.arange(0, 1 - step / 2, step / SUBDIVISIONS)]


def shrinking_levels(first: float, last: float, ratio: float) -> list[float]:
    ratio **= 1 / SUBDIVISIONS
    count = math.floor(math.log(last / first) / math.log(ratio)) + 1
    return [round(first * ratio**i, 6) for i in range(count)]


def rough_seconds(method: Call, n: int, r: int, density: float) -> float:
    one_solve = 0.03 + 3e-7 * n * n * density * (1 + r / 25)
    return one_solve * (1 if method.function is run_alm else 4)


def search(problem: Call, method: Call, axis: str, levels: Sequence[float], trials: int, **labels: Any) -> Search:
    given = problem.arguments
    seconds = rough_seconds(method, given["n"], given["r"], given.get("density", 0.05))
    return Search(problem, method, trials, seconds, labels, axis, levels, RECOVERED)


def boundary(runs: pd.DataFrame, *, metric: str = "error", rate: float = BOUNDARY_RATE) -> Array:
    """Draws from the posterior of one search's boundary. Arithmetic on draws carries their uncertainty along.

    A boundary outside the levels counts as the nearest of them.
    """
    first = runs.iloc[0]
    curve = SuccessCurve(len(first.levels))
    for step, value in zip(runs.step, runs[metric], strict=True):
        curve.add(int(step), value < RECOVERED)
    rng = np.random.default_rng(zlib.crc32(f"{first.series} {runs.step.tolist()} {first.get('work')}".encode()))
    return np.interp(curve.draws(rng, rate), range(len(first.levels)), first.levels)


class Boundaries:
    """Those of all the searches among some trials, by the values of `columns`."""

    def __init__(self, trials: pd.DataFrame, *columns: str) -> None:
        self.runs = dict(split(trials, *columns))
        self.draws = {key: boundary(runs) for key, runs in self.runs.items()}

    def __getitem__(self, key: Any) -> Array:
        return self.draws[key]

    def estimate(self, draws: Array, *keys: Any) -> Estimate:
        """Of a quantity that rests on the searches with these keys. Its count is the longest one's."""
        return intervals.of_draws(draws, max(len(self.runs[key]) for key in keys))

    def part(self, draws: Array, *keys: Any) -> tuple[Estimate, pd.DataFrame]:
        """The same, with the trials to run more of while it leaves a claim open."""
        return self.estimate(draws, *keys), pd.concat([self.runs[key] for key in keys])
