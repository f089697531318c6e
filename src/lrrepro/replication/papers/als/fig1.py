"""Figure 1: SRER against the signal-to-noise ratio of the measurements."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment
from lrrepro.replication.experiment.figures import Figure, Printed
from lrrepro.replication.experiment.grouping import paired, split
from lrrepro.replication.papers.als import bias, srer
from lrrepro.replication.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED, Kind
from lrrepro.replication.schema import Count
from lrrepro.replication.trials.work import Batch

_FULL_GRID = 9
_FEWEST_HANKEL_RUNS = 50  # The gap comes from rare bad runs, which a small sample misses.


class Fig1(srer.AgainstSmnr):
    last_point_runs: dict[Kind, Count]
    bias_runs: Count
    runs_at: dict[float, Count] = Field(default_factory=dict)


def plan(setup: Fig1) -> Iterator[Batch]:
    for kind, series, smnr_db in product(setup.gap_runs, BOUND_OF, setup.smnr_db):
        more = {
            (STRUCTURED, srer.GAP_SMNR_DB): setup.gap_runs[kind],
            (UNSTRUCTURED, max(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
            (UNSTRUCTURED, min(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
        }
        runs = max(setup.runs_at.get(smnr_db, setup.runs), more.get((series, smnr_db), 0))
        yield from srer.batches(kind, series, smnr_db, runs, n=setup.n, r=setup.r, rho=setup.rho)
    for kind in setup.gap_runs:
        yield from bias.batches(kind, setup.bias_runs, n=setup.n, r=setup.r, rho=setup.rho)


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Analysis:
    biased, trials = trials[trials.series == bias.BIAS], srer.with_scaled_bounds(trials[trials.series != bias.BIAS])
    found = Analysis()
    srer.plot_srer(found, trials, "smnr_db")
    shrinkages, gains = [], []
    for kind, runs in split(trials, "kind"):
        points = dict(split(runs, "smnr_db"))
        if srer.GAP_SMNR_DB in points:
            found.claim(f"{kind}_gap", *srer.lead_and_runs(points[srer.GAP_SMNR_DB], BOUND_OF[STRUCTURED], STRUCTURED))
        gap = srer.lead(points[max(points)], BOUND_OF[UNSTRUCTURED], UNSTRUCTURED)
        enough = kind != "hankel" or gap.trials >= _FEWEST_HANKEL_RUNS
        found.claims[f"{kind}_approaches"] = gap.unless_partial(enough, could_fall=False)
        shrinkages.append(_shrinkage(points[min(points)], points[max(points)]))
        gains += [srer.lead_and_runs(point, STRUCTURED, UNSTRUCTURED) for point in points.values()]
    for name, parts in ("approaches", shrinkages), ("helps", gains):
        least = found.claim_at_every_point(name, smallest, parts)
        found.claims[name] = least.unless_partial(len(setup.smnr_db) >= _FULL_GRID, could_rise=name == "approaches")
    bias.add_findings(found, biased)
    return found


def _shrinkage(first: pd.DataFrame, last: pd.DataFrame) -> tuple[Estimate, pd.DataFrame]:
    """By how many dB the unstructured gap falls from one SMNR to another, on the same problems."""
    series = UNSTRUCTURED, BOUND_OF[UNSTRUCTURED]
    errors = pd.concat([paired(point, "realised_error", *series) for point in (first, last)], axis=1).dropna()
    fall = intervals.bootstrap([errors], lambda samples: 10 * np.log10(samples[0].sum(axis=0)) @ [1, -1, -1, 1])
    return fall, pd.concat([first, last]).query("series in @series")


def figures(found: Analysis, setup: Fig1, published: Published) -> list[Figure]:
    plots = []
    for kind in setup.gap_runs:
        panel = srer.PANELS[kind]
        gap = published.printed(f"{kind}_gap")
        bound = found.curve(BOUND_OF[STRUCTURED], panel).get(srer.GAP_SMNR_DB)
        printed = (
            [Printed(f"Printed: {gap} dB below the bound", [srer.GAP_SMNR_DB], [bound - gap])] if gap and bound else []
        )
        plots.append(replace(srer.srer_plot(panel, srer.SMNR_AXIS), printed=printed))
    return [
        Figure(
            "Higher is better, and no unbiased estimator can pass its dashed Cramér-Rao bound on average. A mean of "
            "few trials can, by chance. The numbers below compare with the bound on the same noise, so they are more "
            "precise.",
            plots,
            papers_trials=srer.PAPER_RUNS,
        ),
        bias.figure(setup.gap_runs),
    ]


EXPERIMENT = Experiment(
    title="Figure 1: reconstruction against noise",
    says="Alternating least squares (ALS) comes close to the least possible error as the noise falls. If it also uses "
    "the structure of the matrix, its error is smaller at every level of noise, though more of it is bias. At 10 dB "
    "it then stays 2.75 dB short of its bound for Hankel matrices, and 0.77 dB for positive semidefinite ones.",
    about="ALS sees 3000 noisy Gaussian combinations of the entries of a 100 × 100 matrix of rank 3. SMNR is the "
    "ratio of the signal to the noise of the measurements, and SRER its ratio to the error of the estimate. Both are "
    "in decibels, so 3 dB more is half the squared error.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[srer.SLOT],
    departures=(
        *srer.DEPARTURES,
        "The bias is that under six draws of the noise for one matrix and operator, at 10 dB.",
    ),
)
