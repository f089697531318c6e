"""From the appendix: the error of SVLS as n, k and r grow together."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Experiment, Published, Setup, intervals, split
from lrrepro.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.experiment.schema import Count, Positive, Some, Strict
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import BOUND, ON_ROWS_AND_COLUMNS, SVLS

_LARGEST_BOUNDED_RANK = 20  # The bound costs r⁶.


class RangeOfRanks(Strict):
    r: Some[Count]
    trials: Count


class JointGrowthSetup(Setup):
    n_per_rank: Count
    k_per_rank: Count
    ranks: Some[RangeOfRanks]
    noise_std: Some[Positive]


def plan(setup: JointGrowthSetup) -> Iterator[Batch]:
    for tau, group in product(setup.noise_std, setup.ranks):
        for r in group.r:
            problem = Call(draw_grc, n=setup.n_per_rank * r, r=r, k=setup.k_per_rank * r, noise_std=tau)
            seconds = 0.002 + (r / 100) ** 3
            yield Batch(problem, Call(run_svls, known_rank=False), group.trials, seconds, {"series": SVLS})
            if r <= _LARGEST_BOUNDED_RANK:
                yield Batch(problem, Call(error_bound), group.trials, seconds, {"series": BOUND})


def analyse(trials: pd.DataFrame, setup: JointGrowthSetup, published: Published) -> Analysis:
    found = Analysis()
    for (tau, n), point in split(trials, "noise_std", "n"):
        means = {
            series: found.plot(series, n, intervals.positive_mean(runs.error), panel=f"τ = {tau:g}")
            for series, runs in split(point, "series")
        }
        remark = f"The Cramér-Rao bound is {means[BOUND].value:.3g}." if BOUND in means else ""
        found.claim(f"n{n}_{tau:g}", means[SVLS].noting(remark))
    return found


def figures(found: Analysis, setup: JointGrowthSetup, published: Published) -> list[Figure]:
    plots = [
        Plot(
            Panel(panel, "size, n", "mean relative error", x_log=True, from_zero=True),
            [Line(SVLS, panel), Line(BOUND, panel)],
        )
        for panel in (f"τ = {tau:g}" for tau in setup.noise_std)
    ]
    caption = "The Cramér-Rao bound is the least error that an unbiased estimator can have."
    return [Figure(caption, plots, papers_trials="not known to us")]


EXPERIMENT = Experiment(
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
)
