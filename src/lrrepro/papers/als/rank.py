"""The figures for varying λ = r/n that the paper omits for lack of space."""

import math
from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.als import srer
from lrrepro.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED


class AlsRankSetup(ex.Setup):
    n: ex.SensedSize
    ranks: ex.Some[ex.Count]
    rho: ex.Fraction
    smnr_db: float
    runs: ex.Count


def plan(setup: AlsRankSetup) -> Iterator[ex.Batch]:
    for kind, series, r in product(srer.PAPERS_KINDS, BOUND_OF, setup.ranks):
        yield from srer.batches(kind, series, setup.smnr_db, setup.runs, n=setup.n, r=r, rho=setup.rho)


def analyse(trials: pd.DataFrame, setup: AlsRankSetup, published: ex.Published) -> ex.Analysis:
    trials = srer.with_realised_errors(trials).assign(relative_rank=lambda runs: runs.r / setup.n)
    found = ex.Analysis()
    srer.plot_srer(found, trials, "relative_rank")
    for kind, runs in ex.split(trials, "kind"):
        gains = [srer.lead(point, STRUCTURED, UNSTRUCTURED) for _, point in ex.split(runs, "r")]
        found.claim(f"{kind}_helps", ex.smallest(gains))

    differences = []
    for (kind, series, r), runs in ex.split(trials[trials.series.isin(BOUND_OF.values())], "kind", "series", "r"):
        structure = kind if series == BOUND_OF[STRUCTURED] else None
        ratios = runs.squared_error / runs.energy / _mean_bound(setup, structure, r)
        differences.append(srer.decibels(ex.intervals.positive_mean(ratios)))
    found.claim("bounds_low", ex.smallest(differences))
    found.claim("bounds_high", ex.largest(differences))
    return found


def _mean_bound(setup: AlsRankSetup, structure: str | None, r: int) -> float:
    """Give the bound on the relative squared error in closed form, as a mean over Gaussian operators."""
    n = setup.n
    degrees_of_freedom = {"hankel": 2 * r, "psd": n * r - r * (r - 1) // 2, None: r * (2 * n - r)}[structure]
    measurements = math.ceil(round(setup.rho * n**2, 6))
    return degrees_of_freedom / (measurements - degrees_of_freedom - 1) / 10 ** (setup.smnr_db / 10)


def figures(found: ex.Analysis, setup: AlsRankSetup, published: ex.Published) -> list[ex.Figure]:
    plots = [srer.srer_plot(srer.PANELS[kind], "rank over size, r / n") for kind in srer.PAPERS_KINDS]
    return [ex.Figure("Higher is better. The dashed lines are the Cramér-Rao bounds.", plots)]


EXPERIMENT = ex.Experiment(
    title="Reconstruction against the rank",
    says="The paper says that it also varied the rank, and omits those figures for lack of space.",
    about=lambda setup: (
        f"We measure {setup.n} × {setup.n} matrices as in Figure 1, at {setup.smnr_db:g} dB, for ranks from "
        f"{min(setup.ranks)} to {max(setup.ranks)}. With m Gaussian measurements and d degrees of freedom, the mean "
        "bound is SRER = SMNR · (m − d − 1) / d. We check the computed bounds against that formula."
    ),
    setup=AlsRankSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[srer.SLOT],
    rivals=srer.RIVALS,
    departures=srer.DEPARTURES,
)
