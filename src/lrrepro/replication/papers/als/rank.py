"""The figures for varying λ = r/n that the paper omits for lack of space."""

import math
from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import largest, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.als import srer
from lrrepro.replication.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED
from lrrepro.replication.schema import Count, Fraction, Some
from lrrepro.replication.trials.work import Batch


class Rank(Setup):
    n: Count
    ranks: Some[Count]
    rho: Fraction
    smnr_db: float
    runs: Count


def plan(setup: Rank) -> Iterator[Batch]:
    for kind, series, r in product(srer.PANELS, BOUND_OF, setup.ranks):
        yield from srer.batches(kind, series, setup.smnr_db, setup.runs, n=setup.n, r=r, rho=setup.rho)


def analyse(trials: pd.DataFrame, setup: Rank, published: Published) -> Analysis:
    trials = srer.with_scaled_bounds(trials).assign(relative_rank=lambda runs: runs.r / setup.n)
    found = Analysis()
    srer.plot_srer(found, trials, "relative_rank")
    for kind, runs in split(trials, "kind"):
        found.claims[f"{kind}_helps"] = smallest(
            srer.lead(point, STRUCTURED, UNSTRUCTURED) for _, point in split(runs, "r")
        )

    n, m, excess = setup.n, math.ceil(round(setup.rho * setup.n**2, 6)), []
    for (kind, series, r), runs in split(trials[trials.series.isin(BOUND_OF.values())], "kind", "series", "r"):
        structured = 2 * r if kind == "hankel" else n * r - r * (r - 1) // 2
        freedom = structured if series == BOUND_OF[STRUCTURED] else r * (2 * n - r)
        closed_form = freedom / (m - freedom - 1) / 10 ** (setup.smnr_db / 10)
        excess.append(srer.decibels(intervals.positive_mean(runs.squared_error / runs.energy / closed_form)))
    found.claims["bounds_low"], found.claims["bounds_high"] = smallest(excess), largest(excess)
    return found


def figures(found: Analysis, setup: Rank, published: Published) -> list[Figure]:
    plots = [srer.srer_plot(panel, "rank over size, r / n") for panel in srer.PANELS.values()]
    return [Figure("Higher is better. The dashed lines are the Cramér-Rao bounds.", plots)]


EXPERIMENT = Experiment(
    title="Reconstruction against the rank",
    says="The paper says that it also varied the rank, and omits those figures for lack of space.",
    about="This is the set-up of Figure 1 at 10 dB, for ranks from 1 to 10. With m Gaussian measurements and d "
    "degrees of freedom, the mean bound is SRER = SMNR · (m − d − 1) / d. We check the computed bounds against that "
    "formula.",
    setup=Rank,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[srer.SLOT],
    departures=(
        *srer.DEPARTURES,
        "To save time, we thinned the paper scale's grid from ten ranks to five after we had seen a run.",
    ),
)
