"""Figure 1: SRER against the signal-to-noise ratio of the measurements."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import Estimate, smallest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel
from lrrepro.experiments.grouping import paired, split
from lrrepro.papers.als import bias, srer
from lrrepro.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED, Kind
from lrrepro.schema import Count
from lrrepro.trials.work import Batch

_FULL_GRID = 9
_FEWEST_HANKEL_RUNS = 50  # The gap comes from rare bad runs, which a small sample misses.


class Fig1(srer.AgainstSmnr):
    last_point_runs: dict[Kind, Count]
    bias_runs: Count


def plan(setup: Fig1) -> Iterator[Batch]:
    for kind, series, smnr_db in product(setup.gap_runs, BOUND_OF, setup.smnr_db):
        more = {
            (STRUCTURED, srer.GAP_SMNR_DB): setup.gap_runs[kind],
            (UNSTRUCTURED, max(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
            (UNSTRUCTURED, min(setup.smnr_db)): setup.last_point_runs.get(kind, 0),
        }
        runs = max(setup.runs, more.get((series, smnr_db), 0))
        yield from srer.batches(kind, series, smnr_db, runs, n=setup.n, r=setup.r, rho=setup.rho)
    for kind in setup.gap_runs:
        yield from bias.batches(kind, setup.bias_runs, n=setup.n, r=setup.r, rho=setup.rho)


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Findings:
    biased, trials = trials[trials.series == bias.BIAS], srer.with_scaled_bounds(trials[trials.series != bias.BIAS])
    found = Findings([Panel(srer.PANELS[kind], "SMNR (dB)", "SRER (dB)") for kind in setup.gap_runs])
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


EXPERIMENT = Experiment(
    title="Figure 1: reconstruction against noise",
    about="ALS on 3000 Gaussian measurements of a 100 × 100 matrix of rank 3, with and without knowledge of its "
    "structure, beside the Cramér-Rao bounds. SRER is the ratio of signal to reconstruction error; higher is better. "
    "A point's interval includes the spread between problems, which the paired gaps in the claims do not.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    slots=[srer.SLOT],
    departures=(
        *srer.DEPARTURES,
        "The bias is that under six draws of the noise for one matrix and operator, at 10 dB.",
    ),
)
