"""From the appendix: the error of SVLS as n, k and r grow together."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.shared.scoring import with_known_rank
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import BOUND, ON_ROWS_AND_COLUMNS, SVLS

_LARGEST_BOUNDED_RANK = 20  # The bound costs r⁶.


class RangeOfRanks(ex.Strict):
    r: ex.Some[ex.Count]
    trials: ex.Count


class JointGrowthSetup(ex.Setup):
    n_per_rank: ex.Count
    k_per_rank: ex.Count
    ranks: ex.Some[RangeOfRanks]
    noise_std: ex.Some[ex.Positive]


def plan(setup: JointGrowthSetup) -> Iterator[ex.Batch]:
    for tau, group in product(setup.noise_std, setup.ranks):
        for r in group.r:
            problem = ex.Call(draw_grc, n=setup.n_per_rank * r, r=r, k=setup.k_per_rank * r, noise_std=tau)
            seconds = 0.002 + (r / 100) ** 3
            yield ex.Batch(problem, ex.Call(run_svls, known_rank=False), group.trials, seconds, {"series": SVLS})
            if r <= _LARGEST_BOUNDED_RANK:
                yield ex.Batch(problem, ex.Call(error_bound), group.trials, seconds, {"series": BOUND})


def analyse(trials: pd.DataFrame, setup: JointGrowthSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (tau, n), point in ex.split(trials, "noise_std", "n"):
        means = {
            series: found.plot(series, n, ex.intervals.positive_mean(runs.error), panel=f"τ = {tau:g}")
            for series, runs in ex.split(point, "series")
        }
        remark = f"The Cramér-Rao bound is {means[BOUND].value:.3g}." if BOUND in means else ""
        found.claim(f"n{n}_{tau:g}", means[SVLS].noting(remark))
    return found


def figures(found: ex.Analysis, setup: JointGrowthSetup, published: ex.Published) -> list[ex.Figure]:
    plots = [
        ex.Plot(
            ex.Panel(panel, "size, n", "mean relative error", x_log=True, from_zero=True),
            [ex.Line(SVLS, panel), ex.Line(BOUND, panel)],
        )
        for panel in (f"τ = {tau:g}" for tau in setup.noise_std)
    ]
    caption = "The Cramér-Rao bound is the least error that an unbiased estimator can have."
    return [ex.Figure(caption, plots, papers_trials="not known to us")]


EXPERIMENT = ex.Experiment(
    title="Appendix: error as size, rank and measurements grow together",
    says="The error of SVLS hardly changes when the size, the rank and the number of measurements grow together.",
    about=lambda setup: (
        f"SVLS sees {setup.k_per_rank}r Gaussian combinations of the rows and of the columns of a matrix of rank r and "
        f"size n = {setup.n_per_rank}r. The noise has standard deviation τ."
    ),
    setup=JointGrowthSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS],
    rivals={SVLS: "not told"},
    told_rank={SVLS: with_known_rank},
)
