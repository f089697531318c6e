"""Section 4's remark on the weight: the higher the error rate, the less λ has to be."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.sgmca.boundaries import rough_seconds
from lrrepro.papers.sgmca.methods import draw_corrupted, run_sgmca
from lrrepro.papers.sgmca.wording import FIXED_RANK, STOPPING
from lrrepro.papers.shared.scoring import RECOVERED

_FEWEST_SOLVED = 3  # An error rate at which fewer problems are solved is left out, and the trend stays open.
_CLAIMS = {"Truncated": "less_weight", "Shrunk": "less_weight_shrunk"}


class WeightSetup(ex.Setup):
    n: ex.Size
    r: ex.Count
    density: ex.Fraction
    error_rates: ex.Some[ex.Fraction]
    weights: ex.Some[ex.Positive]
    trials: ex.Count


def plan(setup: WeightSetup) -> Iterator[ex.Batch]:
    for reading, error_rate, lam in product(_CLAIMS, setup.error_rates, setup.weights):
        problem = ex.Call(
            draw_corrupted, n=setup.n, r=setup.r, density=setup.density, error_rate=error_rate, errors="uniform"
        )
        method = ex.Call(run_sgmca, rank=setup.r, lam=lam, shrink=reading == "Shrunk")
        seconds = rough_seconds(method, setup.n, setup.r, setup.density)
        yield ex.Batch(problem, method, setup.trials, seconds, {"lam": lam, "reading": reading})


def analyse(trials: pd.DataFrame, setup: WeightSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for reading, runs in ex.split(trials, "reading"):
        for (error_rate, lam), point in ex.split(runs, "error_rate", "lam"):
            found.plot(f"error rate {error_rate:g}", lam, ex.intervals.rate(point.error < RECOVERED), panel=reading)
        found.claim(_CLAIMS[reading], _trend(runs))
    return found


def _trend(trials: pd.DataFrame) -> ex.Estimate:
    """Fit a slope to the middle of the weights that recover a problem. Their greatest falls whenever fewer do."""
    successes = trials[trials.error < RECOVERED]
    middles = successes.assign(middle=np.log10(successes.lam)).groupby(["error_rate", "number"]).middle.mean()
    often_solved = middles.reset_index().groupby("error_rate").filter(lambda runs: len(runs) >= _FEWEST_SOLVED)
    rates, samples = ex.along(often_solved, "error_rate", "middle")
    if len(rates) < 2:
        return ex.Estimate.unknown()
    slope = ex.intervals.slope(rates, samples)
    typical = ", ".join(f"{10 ** sample.mean():.2g} at {rate:g}" for rate, sample in zip(rates, samples, strict=True))
    has_every_rate = len(rates) == trials.error_rate.nunique()
    return slope.noting(f"By error rate, that weight is {typical}.").unless_partial(has_every_rate)


def figures(found: ex.Analysis, setup: WeightSetup, published: ex.Published) -> list[ex.Figure]:
    rates = {f"error rate {rate:g}": f"{rate:.0%} corrupted" for rate in setup.error_rates}
    axes = ex.Panel("", "weight, λ", "share of trials that succeed", x_log=True)
    return [
        ex.Figure(
            "If the remark held here, the curves with more corrupted entries would peak further left.",
            [ex.Plot(axes, ex.at_settings("Truncated", rates))],
        ),
        ex.Figure(
            "ALM usually shrinks the singular values that it keeps. Elsewhere we leave them as they are.",
            [ex.Plot(axes, ex.at_settings("Shrunk", rates))],
            name="shrunk",
            question="Does the remark hold if the singular values are shrunk?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Section 4: the weight against the error rate",
    says="The weight λ sets how costly it is to call an entry corrupted. The paper remarks that the more entries are "
    "corrupted, the smaller λ has to be.",
    about=lambda setup: (
        f"We try each weight on the same problems, which are drawn as in Figure 4, with size {setup.n}, rank {setup.r} "
        f"and density {setup.density:g}. For each problem we note the geometric mean of the weights that recover it."
    ),
    setup=WeightSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "The paper shows no data for this, so the set-up is ours.",
        FIXED_RANK,
        STOPPING,
    ),
)
