"""From the appendix: the error of SVLS as the matrix grows and k and r stay fixed."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Estimate, Experiment, Published, Setup, intervals, largest, split
from lrrepro.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.experiment.schema import Count, Positive, Size, Some
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.papers.svls.series import ON_ROWS_AND_COLUMNS, SVLS

_FLAT_FROM = 50  # the size from which the authors' curve is flat
_LARGEST_SIZE = 1000


class SizeAloneSetup(Setup):
    r: Count
    k: Size
    sizes: Some[Size]
    noise_std: Some[Positive]
    trials: Count


def plan(setup: SizeAloneSetup) -> Iterator[Batch]:
    for tau, n in product(setup.noise_std, setup.sizes):
        problem = Call(draw_grc, n=n, r=setup.r, k=setup.k, noise_std=tau)
        yield Batch(problem, Call(run_svls, known_rank=False), setup.trials, 0.004, {"series": SVLS})


def analyse(trials: pd.DataFrame, setup: SizeAloneSetup, published: Published) -> Analysis:
    found = Analysis()
    for tau, runs in split(trials, "noise_std"):
        means = {
            n: found.plot(SVLS, n, intervals.positive_mean(point.error), panel=f"τ = {tau:g}")
            for n, point in split(runs, "n")
        }
        if curve := published.curve(SVLS, f"τ = {tau:g}"):
            flat = [mean for n, mean in means.items() if n >= _FLAT_FROM]
            distance = largest(gap for mean in flat for gap in _percent_above_and_below(mean, curve.y[0]))
            complete = {_FLAT_FROM, _LARGEST_SIZE} <= set(means)
            found.claim(f"flat_{tau:g}", distance.unless_partial(complete, could_fall=False))
    return found


def _percent_above_and_below(mean: Estimate, level: float) -> tuple[Estimate, Estimate]:
    above = mean.over(Estimate.exact(level, mean.trials)).mapped(lambda ratio: 100 * (ratio - 1))
    return above, above.mapped(lambda percent: -percent)


def figures(found: Analysis, setup: SizeAloneSetup, published: Published) -> list[Figure]:
    plots = [
        Plot(Panel(panel, "size, n", "mean relative error", x_log=True, from_zero=True), [Line(SVLS, panel)])
        for panel in (f"τ = {tau:g}" for tau in setup.noise_std)
    ]
    return [Figure("The published level is drawn at the two ends of its flat part.", plots, papers_trials="100")]


EXPERIMENT = Experiment(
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
)
