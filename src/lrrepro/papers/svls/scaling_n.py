"""From the appendix: the error of SVLS as the matrix grows and k and r stay fixed."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import Estimate, largest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import split
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import (
    ON_ROWS_AND_COLUMNS,
    SVLS,
)
from lrrepro.schema import Count, Positive, Some
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch

_FLAT_FROM, _LARGEST = 50, 1000


class ScalingN(Setup):
    r: Count
    k: Count
    sizes: Some[Count]
    noise_std: Some[Positive]
    trials: Count


def plan(setup: ScalingN) -> Iterator[Batch]:
    for tau, n in product(setup.noise_std, setup.sizes):
        problem = Call(draw_grc, n=n, r=setup.r, k=setup.k, noise_std=tau)
        yield Batch(problem, Call(run_svls, known_rank=False), setup.trials, 0.004, {"series": SVLS})


def analyse(trials: pd.DataFrame, setup: ScalingN, published: Published) -> Findings:
    found = Findings([Panel(f"τ = {tau:g}", "n", "mean relative error", x_log=True) for tau in setup.noise_std])
    for tau, runs in split(trials, "noise_std"):
        means = {
            n: found.plot(SVLS, n, intervals.positive_mean(point.error), panel=f"τ = {tau:g}")
            for n, point in split(runs, "n")
        }
        if (curve := published.curve(SVLS, f"τ = {tau:g}")) is not None:
            ratios = [
                mean.over(Estimate.exact(curve.y[0], mean.trials)) for n, mean in means.items() if n >= _FLAT_FROM
            ]
            deviations = [ratio.mapped(change) for ratio in ratios for change in (_rise, _fall)]
            complete = {_FLAT_FROM, _LARGEST} <= set(means)
            found.claim(f"flat_{tau:g}", largest(deviations).unless_partial(complete, could_fall=False), runs)
    return found


def _rise(ratio: float) -> float:
    return 100 * (ratio - 1)


def _fall(ratio: float) -> float:
    return 100 * (1 - ratio)


EXPERIMENT = Experiment(
    title="Appendix: error against size",
    about="SVLS on GRC measurements with r = 3 and k = 20. The paper says that the error, properly scaled, does not "
    "depend on n.",
    setup=ScalingN,
    plan=plan,
    analyse=analyse,
    slots=[ON_ROWS_AND_COLUMNS],
)
