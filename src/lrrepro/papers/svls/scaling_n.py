"""From the appendix: the error of SVLS as the matrix grows and k and r stay fixed."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.shared.scoring import with_known_rank
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import ON_ROWS_AND_COLUMNS, SVLS

_FLAT_FROM = 50  # the size from which the authors' curve is flat
_LARGEST_SIZE = 1000


class SizeAloneSetup(ex.Setup):
    r: ex.Count
    k: ex.Size
    sizes: ex.Some[ex.Size]
    noise_std: ex.Some[ex.Positive]
    trials: ex.Count


def plan(setup: SizeAloneSetup) -> Iterator[ex.Batch]:
    for tau, n in product(setup.noise_std, setup.sizes):
        problem = ex.Call(draw_grc, n=n, r=setup.r, k=setup.k, noise_std=tau)
        yield ex.Batch(problem, ex.Call(run_svls, known_rank=False), setup.trials, 0.004, {"series": SVLS})


def analyse(trials: pd.DataFrame, setup: SizeAloneSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for tau, runs in ex.split(trials, "noise_std"):
        means = {
            n: found.plot(SVLS, n, ex.intervals.positive_mean(point.error), panel=f"τ = {tau:g}")
            for n, point in ex.split(runs, "n")
        }
        if curve := published.curve(SVLS, f"τ = {tau:g}"):
            flat = [mean for n, mean in means.items() if n >= _FLAT_FROM]
            distance = ex.largest(gap for mean in flat for gap in _percent_above_and_below(mean, curve.y[0]))
            complete = {_FLAT_FROM, _LARGEST_SIZE} <= set(means)
            found.claim(f"flat_{tau:g}", distance.unless_partial(complete, could_fall=False))
    return found


def _percent_above_and_below(mean: ex.Estimate, level: float) -> tuple[ex.Estimate, ex.Estimate]:
    above = mean.over(ex.Estimate.exact(level, mean.trials)).mapped(lambda ratio: 100 * (ratio - 1))
    return above, above.mapped(lambda percent: -percent)


def figures(found: ex.Analysis, setup: SizeAloneSetup, published: ex.Published) -> list[ex.Figure]:
    plots = [
        ex.Plot(ex.Panel(panel, "size, n", "mean relative error", x_log=True, from_zero=True), [ex.Line(SVLS, panel)])
        for panel in (f"τ = {tau:g}" for tau in setup.noise_std)
    ]
    return [ex.Figure("The published level is drawn at the two ends of its flat part.", plots, papers_trials="100")]


EXPERIMENT = ex.Experiment(
    title="Appendix: error against size",
    says="The error of SVLS does not depend on the size of the matrix, if the measurements are scaled with it.",
    about=lambda setup: (
        f"SVLS sees {setup.k} Gaussian combinations of the rows and of the columns of an n × n matrix of rank "
        f"{setup.r}. The noise has standard deviation τ."
    ),
    setup=SizeAloneSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS],
    rivals={SVLS: "not told"},
    told_rank={SVLS: with_known_rank},
)
