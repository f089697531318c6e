"""Figure 1: SRER against the signal-to-noise ratio of the measurements."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.als import bias, srer
from lrrepro.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED, Kind

_FULL_GRID = 9  # With fewer levels of noise, a claim about the whole curve stays open.
_FEWEST_HANKEL_RUNS = 50  # The gap comes from rare bad runs, which a small sample misses.


class AlsFig1Setup(srer.AgainstSmnrSetup):
    """`last_point_runs` applies at both ends of the curve without the structure, and `runs_at` by SMNR.

    The bias on Hankel matrices is very small, and gets at least `hankel_bias_runs` with the usual stop.
    """

    last_point_runs: dict[Kind, ex.Count]
    bias_runs: ex.Count
    hankel_bias_runs: ex.Count = 1
    runs_at: dict[float, ex.Count] = Field(default_factory=dict)


def plan(setup: AlsFig1Setup) -> Iterator[ex.Batch]:
    for kind, series, smnr_db in product(setup.gap_runs, BOUND_OF, setup.smnr_db):
        more = {
            (STRUCTURED, srer.GAP_SMNR_DB): setup.gap_runs[kind],
            (UNSTRUCTURED, max(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
            (UNSTRUCTURED, min(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
        }
        runs = max(setup.runs_at.get(smnr_db, setup.runs), more.get((series, smnr_db), 0))
        yield from srer.batches(kind, series, smnr_db, runs, n=setup.n, r=setup.r, rho=setup.rho)
    for kind in setup.gap_runs:
        yield from bias.batches(kind, setup.bias_runs, setup.hankel_bias_runs, n=setup.n, r=setup.r, rho=setup.rho)


def analyse(trials: pd.DataFrame, setup: AlsFig1Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    is_bias = trials.series == bias.BIAS
    curves = srer.with_realised_errors(trials[~is_bias])
    srer.plot_srer(found, curves, "smnr_db")
    shares_left, gains, gaps = [], [], []
    for kind, runs in ex.split(curves, "kind"):
        points = dict(ex.split(runs, "smnr_db"))
        _judge_gaps(found, kind, points)
        shares_left.append(_share_of_gap_left(points[min(points)], points[max(points)]))
        gains += [srer.lead(point, STRUCTURED, UNSTRUCTURED) for point in points.values()]
        gaps += [srer.lead(point, BOUND_OF[STRUCTURED], STRUCTURED) for point in points.values()]
    is_whole = len(setup.smnr_db) >= _FULL_GRID
    found.claim("approaches", ex.largest(shares_left).unless_partial(is_whole))
    found.claim("helps", ex.smallest(gains).unless_partial(is_whole, could_rise=False))
    found.claim("stays_short", ex.smallest(gaps).unless_partial(is_whole, could_rise=False))
    bias.judge(found, trials[is_bias])
    return found


def _judge_gaps(found: ex.Analysis, kind: str, points: dict[float, pd.DataFrame]) -> None:
    if srer.GAP_SMNR_DB in points:
        found.claim(f"{kind}_gap", srer.lead(points[srer.GAP_SMNR_DB], BOUND_OF[STRUCTURED], STRUCTURED))
    last_gap = srer.lead(points[max(points)], BOUND_OF[UNSTRUCTURED], UNSTRUCTURED)
    has_enough_runs = kind != "hankel" or last_gap.trials >= _FEWEST_HANKEL_RUNS
    found.claim(f"{kind}_approaches", last_gap.unless_partial(has_enough_runs, could_fall=False))


def _share_of_gap_left(first: pd.DataFrame, last: pd.DataFrame) -> ex.Estimate:
    """Divide the gap in dB without the structure at one SMNR by that at another, on the same problems."""
    series = UNSTRUCTURED, BOUND_OF[UNSTRUCTURED]
    errors = pd.concat([ex.paired(point, "realised_error", *series) for point in (first, last)], axis=1).dropna()

    def share(samples: list[Array]) -> float:
        first_als, first_bound, last_als, last_bound = np.log(samples[0].sum(axis=0))
        return float((last_als - last_bound) / (first_als - first_bound))

    return ex.intervals.bootstrap([errors], share)


def figures(found: ex.Analysis, setup: AlsFig1Setup, published: ex.Published) -> list[ex.Figure]:
    plots = []
    for kind in setup.gap_runs:
        panel = srer.PANELS[kind]
        gap = published.printed(f"{kind}_gap")
        bound = found.curve(BOUND_OF[STRUCTURED], panel).get(srer.GAP_SMNR_DB)
        printed = (
            [ex.Printed(f"Printed: {gap} dB below the bound", [srer.GAP_SMNR_DB], [bound - gap])]
            if gap and bound
            else []
        )
        plots.append(replace(srer.srer_plot(panel, srer.SMNR_AXIS), printed=printed))
    return [
        ex.Figure(
            "Higher is better, and no unbiased estimator can pass its dashed Cramér-Rao bound on average. A mean of "
            "few trials can, by chance. The numbers below compare with the bound on the same noise, so they are more "
            "precise.",
            plots,
            papers_trials=srer.PAPER_RUNS,
        ),
        bias.figure(setup.gap_runs),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 1: reconstruction against noise",
    says="Alternating least squares (ALS) comes close to the least possible error as the noise falls. If it also uses "
    "the structure of the matrix, its error is smaller at every level of noise, though more of it is bias. At 10 dB "
    "it then stays 2.75 dB short of its bound for Hankel matrices, and 0.77 dB for positive semidefinite ones.",
    about=lambda setup: (
        f"ALS sees {setup.rho * setup.n**2:.0f} noisy Gaussian combinations of the entries of a {setup.n} × {setup.n} "
        f"matrix of rank {setup.r}. SMNR is the ratio of the signal to the noise of the measurements, and SRER its "
        "ratio to the error of the estimate. Both are in decibels, so 3 dB more is half the squared error."
    ),
    setup=AlsFig1Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[srer.SLOT],
    rivals=srer.RIVALS,
    departures=(
        *srer.DEPARTURES,
        "The bias is that under six draws of the noise for one matrix and operator, at 10 dB.",
    ),
)
