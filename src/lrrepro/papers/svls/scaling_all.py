"""From the appendix: the error of SVLS as n, k and r grow together."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import split
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import (
    BOUND,
    ON_ROWS_AND_COLUMNS,
    SVLS,
)
from lrrepro.schema import Count, Positive, Some, Strict
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch

_LARGEST_BOUNDED_RANK = 20  # The bound costs r⁶.


class Ranks(Strict):
    r: Some[Count]
    trials: Count


class ScalingAll(Setup):
    n_per_rank: Count
    k_per_rank: Count
    ranks: Some[Ranks]
    noise_std: Some[Positive]


def plan(setup: ScalingAll) -> Iterator[Batch]:
    for tau, group in product(setup.noise_std, setup.ranks):
        for r in group.r:
            problem = Call(draw_grc, n=setup.n_per_rank * r, r=r, k=setup.k_per_rank * r, noise_std=tau)
            seconds = 0.002 + (r / 100) ** 3
            yield Batch(problem, Call(run_svls, known_rank=False), group.trials, seconds, {"series": SVLS})
            if r <= _LARGEST_BOUNDED_RANK:
                yield Batch(problem, Call(error_bound), group.trials, seconds, {"series": BOUND})


def analyse(trials: pd.DataFrame, setup: ScalingAll, published: Published) -> Findings:
    found = Findings([Panel(f"τ = {tau:g}", "n", "mean relative error", x_log=True) for tau in setup.noise_std])
    for (tau, n), point in split(trials, "noise_std", "n"):
        means = {
            series: found.plot(
                series, n, intervals.positive_mean(runs.error), panel=f"τ = {tau:g}", dashed=series == BOUND
            )
            for series, runs in split(point, "series")
        }
        remark = f"The Cramér-Rao bound is {means[BOUND].value:.3g}." if BOUND in means else ""
        found.claim(f"n{n}_{tau:g}", means[SVLS].noting(remark), point[point.series == SVLS])
    return found


EXPERIMENT = Experiment(
    title="Appendix: error as size, rank and measurements grow together",
    about="SVLS on GRC measurements with n = 20r and k = 4r. The paper says that the error hardly changes.",
    setup=ScalingAll,
    plan=plan,
    analyse=analyse,
    slots=[ON_ROWS_AND_COLUMNS],
)
