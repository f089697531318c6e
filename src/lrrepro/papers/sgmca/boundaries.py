"""Phase boundaries: planning the search for one, and reading it off the trials."""

import math
import zlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.methods import run_alm, run_sgmca
from lrrepro.papers.shared.scoring import RECOVERED

FIRST_GROWTH = "SGMCA, ρ of the first round"

SUBDIVISIONS = 4  # A search places its trials on so many levels for each step that a grid names.
_LIKELY = 0.5
_SEARCHED_DENSITY = 0.05  # This is about where a search along the density spends its trials.


class FreeRankSetup(ex.Setup):
    """Figures 1 to 3 share these settings, with which ALM finds the rank itself.

    The other reading of the growth ρ is run at the `first_growth_sizes`.
    """

    r: ex.Count
    lam: ex.Positive
    max_rank: ex.Count
    first_growth_sizes: list[ex.Count]
    trials: ex.Count

    def methods(self) -> dict[str, ex.Call]:
        options = {"lam": self.lam, "rank_cut": True, "max_rank": self.max_rank}
        return {"SGMCA": ex.Call(run_sgmca, **options), "ALM": ex.Call(run_alm, **options)}

    def with_first_growth(self) -> ex.Call:
        return self.methods()["SGMCA"].replacing(first_growth=True)


def even_levels(step: float) -> list[float]:
    """List error rates from 0 to just below 1."""
    return [round(float(level), 6) for level in np.arange(0, 1 - step / 2, step / SUBDIVISIONS)]


def shrinking_levels(first: float, last: float, ratio: float) -> list[float]:
    ratio **= 1 / SUBDIVISIONS
    count = math.floor(math.log(last / first) / math.log(ratio)) + 1
    return [round(first * ratio**i, 6) for i in range(count)]


def rough_seconds(method: ex.Call, n: int, r: int, density: float) -> float:
    """Guess the time of one trial, which only sizes the jobs."""
    one_solve = 0.03 + 3e-7 * n * n * density * (1 + r / 25)
    return one_solve * (1 if method.function is run_alm else 4)


def search(
    problem: ex.Call, method: ex.Call, axis: str, levels: Sequence[float], trials: int, **labels: Any
) -> ex.Search:
    given = problem.arguments
    seconds = rough_seconds(method, given["n"], given["r"], given.get("density", _SEARCHED_DENSITY))
    return ex.Search(problem, method, trials, seconds, labels, axis, levels, RECOVERED)


def boundary(runs: pd.DataFrame, *, metric: str = "error", rate: float = ex.BOUNDARY_RATE) -> Array:
    """Draw from the posterior of one search's boundary. Arithmetic on draws carries their uncertainty along.

    A boundary outside the levels counts as the nearest of them.
    """
    return _in_levels(_fitted(runs, metric).draws(_generator(runs), rate), runs)


def boundaries_of_a_curve(searches: Mapping[Any, pd.DataFrame], rate: float = ex.BOUNDARY_RATE) -> dict[Any, Array]:
    """Do what `boundary` does for searches along one curve, which share what they show of the edge's steepness.

    A search that has not met the edge shows nothing of that, and stays by itself.
    """
    curves = {key: _fitted(runs, "error") for key, runs in searches.items()}
    sharing = [key for key, curve in curves.items() if curve.chance_outside() < _LIKELY]
    steps = {}
    if len(sharing) > 1:
        draws = ex.joint_draws([curves[key] for key in sharing], _generator(searches[sharing[0]]), rate)
        steps = dict(zip(sharing, draws, strict=True))
    return {
        key: _in_levels(steps[key], runs) if key in steps else boundary(runs, rate=rate)
        for key, runs in searches.items()
    }


def _fitted(runs: pd.DataFrame, metric: str) -> ex.SuccessCurve:
    curve = ex.SuccessCurve(len(runs.levels.iloc[0]))
    for step, value in zip(runs.step, runs[metric], strict=True):
        curve.add(int(step), value < RECOVERED)
    return curve


def _generator(runs: pd.DataFrame) -> np.random.Generator:
    """Two searches must not get the same order of draws, or their boundaries would seem correlated."""
    first = runs.iloc[0]
    search = f"{first.series} {first.get('n', 0):g} {first.get('density', 0):g} {runs.step.tolist()}"
    return np.random.default_rng(zlib.crc32(search.encode()))


def _in_levels(steps: Array, runs: pd.DataFrame) -> Array:
    levels = runs.levels.iloc[0]
    return np.interp(steps, range(len(levels)), levels)


def won_against_alm(runs: pd.DataFrame) -> ex.Estimate:
    """Compare SGMCA with ALM on the same problems. ALM is its first round, so each trial holds both answers.

    The search chose the problems, but only by earlier trials. If ALM were as good, it would still win half of them.
    """
    return ex.intervals.share_won(runs.error < RECOVERED, runs.round_errors.str[0] < RECOVERED)


def percent(share: ex.Estimate) -> ex.Estimate:
    return share.mapped(lambda value: 100 * value)


class Boundaries:
    """The boundary of each search among some trials. A search's key is its values of `columns`.

    If the last column is the density, the searches that differ only in it are points of one curve. Searches at
    different sizes share nothing, since the edge gets much sharper as the matrix grows.
    """

    def __init__(self, trials: pd.DataFrame, *columns: str) -> None:
        self.runs = dict(ex.split(trials, *columns))
        curves: dict[Any, dict[Any, pd.DataFrame]] = defaultdict(dict)
        for key, runs in self.runs.items():
            curves[key[:-1] if columns[-1] == "density" else key][key] = runs
        drawn = {key: draws for curve in curves.values() for key, draws in boundaries_of_a_curve(curve).items()}
        self.draws = {key: drawn[key] for key in self.runs}

    def __getitem__(self, key: Any) -> Array:
        return self.draws[key]

    def recovers(self, *keys: Any) -> bool:
        """Say whether any of these searches along the error rate has its boundary above 0."""
        return any(np.median(self[key]) > 0 for key in keys)

    def estimate(self, draws: Array, *keys: Any) -> ex.Estimate:
        """Summarise the draws of a quantity that rests on these searches. Its count of trials is the longest one's."""
        return ex.intervals.of_draws(draws, max(len(self.runs[key]) for key in keys))
