"""Figure 2: SRER against the fraction of measurements."""

from collections.abc import Iterator
from itertools import product

import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.papers.als import srer
from lrrepro.papers.als.srer import BOUND_OF, STRUCTURED, UNSTRUCTURED, Kind

_FIRST_RHO = 0.1  # Below this, the paper says, the bound breaks down.
_LAST_RHO = 0.5


class AlsFig2Setup(ex.Setup):
    n: ex.SensedSize
    r: ex.Count
    rho: ex.Some[ex.Fraction]
    smnr_db: float
    runs: ex.Count
    last_point_runs: dict[Kind, ex.Count]
    runs_at: dict[float, ex.Count] = Field(default_factory=dict)


def plan(setup: AlsFig2Setup) -> Iterator[ex.Batch]:
    for kind, series, rho in product(setup.last_point_runs, BOUND_OF, setup.rho):
        more = setup.last_point_runs[kind] if (series, rho) == (UNSTRUCTURED, _LAST_RHO) else 0
        runs = max(setup.runs_at.get(rho, setup.runs), more)
        yield from srer.batches(kind, series, setup.smnr_db, runs, n=setup.n, r=setup.r, rho=rho)


def analyse(trials: pd.DataFrame, setup: AlsFig2Setup, published: ex.Published) -> ex.Analysis:
    trials = srer.with_realised_errors(trials)
    found = ex.Analysis()
    srer.plot_srer(found, trials, "rho")
    points = dict(ex.split(trials[trials.rho >= _FIRST_RHO], "kind", "rho"))
    shares_left = []
    for kind in setup.last_point_runs:
        if (kind, _FIRST_RHO) in points and (kind, _LAST_RHO) in points:
            first_gap = srer.lead(points[kind, _FIRST_RHO], BOUND_OF[UNSTRUCTURED], UNSTRUCTURED)
            last_gap = srer.lead(points[kind, _LAST_RHO], BOUND_OF[UNSTRUCTURED], UNSTRUCTURED)
            found.claim(f"{kind}_approaches", last_gap)
            shares_left.append(_share_left(first_gap, last_gap))
    found.claim("approaches", ex.largest(shares_left))

    has_both_ends = bool(shares_left)
    for name, better, worse in ("helps", STRUCTURED, UNSTRUCTURED), ("stays_short", BOUND_OF[STRUCTURED], STRUCTURED):
        least = ex.smallest(srer.lead(point, better, worse) for point in points.values())
        found.claim(name, least.unless_partial(has_both_ends, could_rise=False))
    found.claim("breaks_down", _last_breakdown(trials).unless_partial(_FIRST_RHO in setup.rho, could_fall=False))
    return found


def _share_left(first_gap: ex.Estimate, last_gap: ex.Estimate) -> ex.Estimate:
    """A few runs can put a gap below zero by chance, and a ratio then has no interval."""
    if min(first_gap.value, last_gap.value) <= 0:
        return ex.Estimate.unknown(trials=min(first_gap.trials, last_gap.trials))
    return last_gap.over(first_gap)


def _last_breakdown(trials: pd.DataFrame) -> ex.Estimate:
    """Find the greatest ρ at which a run has no bound without the structure. It is unknown if every run has one."""
    bounds = trials[trials.series == BOUND_OF[UNSTRUCTURED]]
    broken = bounds[bounds.squared_error.isna()]
    fewest = int(bounds.groupby(["kind", "rho"]).size().min())
    return ex.Estimate.exact(broken.rho.max(), fewest) if len(broken) else ex.Estimate.unknown(trials=fewest)


def figures(found: ex.Analysis, setup: AlsFig2Setup, published: ex.Published) -> list[ex.Figure]:
    plots = [srer.srer_plot(srer.PANELS[kind], srer.RHO_AXIS) for kind in setup.last_point_runs]
    caption = (
        "Higher is better. The dashed lines are the Cramér-Rao bounds, which a mean of few trials can pass by chance."
    )
    return [ex.Figure(caption, plots, papers_trials=srer.PAPER_RUNS)]


EXPERIMENT = ex.Experiment(
    title="Figure 2: reconstruction against the number of measurements",
    says="ALS also comes close to the least possible error as the measurements grow in number, and the structure "
    "helps at every number of them. Below a tenth of the entries, the bound without the structure tends to break "
    "down.",
    about=lambda setup: (
        f"We measure as in Figure 1, at an SMNR of {setup.smnr_db:g} dB, with ρ n² measurements of a matrix of size n "
        f"= {setup.n} and rank {setup.r}. Without structure the matrix has {setup.r * (2 * setup.n - setup.r)} degrees "
        f"of freedom, so no bound exists below ρ = {setup.r * (2 * setup.n - setup.r) / setup.n**2:.3g}."
    ),
    setup=AlsFig2Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[srer.SLOT],
    rivals=srer.RIVALS,
    departures=srer.DEPARTURES,
)
