"""Figure 2: SRER against the fraction of measurements."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.claims.estimate import Estimate
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import split
from lrrepro.papers.als import srer
from lrrepro.papers.als.srer import BOUND_OF, UNSTRUCTURED, Kind
from lrrepro.schema import Count, Fraction, Some
from lrrepro.trials.work import Batch

_LAST_RHO = 0.5


class Fig2(Setup):
    n: Count
    r: Count
    rho: Some[Fraction]
    smnr_db: float
    runs: Count
    last_point_runs: dict[Kind, Count]


def plan(setup: Fig2) -> Iterator[Batch]:
    for kind, series, rho in product(setup.last_point_runs, BOUND_OF, setup.rho):
        more = setup.last_point_runs[kind] if (series, rho) == (UNSTRUCTURED, _LAST_RHO) else 0
        yield from srer.batches(kind, series, setup.smnr_db, max(setup.runs, more), n=setup.n, r=setup.r, rho=rho)


def analyse(trials: pd.DataFrame, setup: Fig2, published: Published) -> Findings:
    trials = srer.with_scaled_bounds(trials)
    found = Findings(
        [Panel(srer.PANELS[kind], "measurement fraction ρ", "SRER (dB)") for kind in setup.last_point_runs]
    )
    srer.plot_srer(found, trials, "rho")
    for kind, point in split(trials[trials.rho == _LAST_RHO], "kind"):
        found.claims[f"{kind}_approaches"] = srer.lead(point, BOUND_OF[UNSTRUCTURED], UNSTRUCTURED)

    bounds = trials[trials.series == BOUND_OF[UNSTRUCTURED]]
    too_few = bounds.rho * setup.n**2 < setup.r * (2 * setup.n - setup.r)
    if too_few.any() and not too_few.all():
        as_predicted = (bounds.squared_error.isna() == too_few).mean()
        found.claims["bound_breaks_down"] = Estimate.exact(as_predicted, setup.runs).noting(
            f"The bound exists from ρ = {bounds.rho[bounds.squared_error.notna()].min():g} on this grid."
        )
    return found


EXPERIMENT = Experiment(
    title="Figure 2: reconstruction against the number of measurements",
    about="As Figure 1, at an SMNR of 10 dB, with ρ n² measurements. Without structure the matrix has 591 free "
    "parameters, so no bound exists below ρ = 0.0591.",
    setup=Fig2,
    plan=plan,
    analyse=analyse,
    slots=[srer.SLOT],
    departures=srer.DEPARTURES,
)
