"""Do the paper's gaps to the structured bounds come from its alternating projections?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Experiment, Figure, Line, Panel, Plot, Published, split
from lrrepro.papers.als import srer
from lrrepro.papers.als.srer import BOUND_OF, STRUCTURED

REFINED = "With Gauss-Newton steps"
LONGER = "More sweeps instead"
_TIGHT_TOL = 1e-6


def plan(setup: srer.AgainstSmnrSetup) -> Iterator[Batch]:
    for kind, smnr_db in product(setup.gap_runs, setup.smnr_db):
        runs = setup.gap_runs[kind] if smnr_db == srer.GAP_SMNR_DB else setup.runs
        plain, bound = srer.batches(kind, STRUCTURED, smnr_db, runs, n=setup.n, r=setup.r, rho=setup.rho)
        yield from (plain, bound)
        longer = plain.method.replacing(tol=_TIGHT_TOL)
        refined = longer.replacing(refine=True)
        yield replace(plain, method=refined, labels=plain.labels | {"series": REFINED})
        yield replace(plain, method=longer, labels=plain.labels | {"series": LONGER}, count=min(runs, setup.runs))


def analyse(trials: pd.DataFrame, setup: srer.AgainstSmnrSetup, published: Published) -> Analysis:
    found = Analysis()
    for (kind, smnr_db), point in split(srer.with_realised_errors(trials), "kind", "smnr_db"):
        gaps = {
            series: found.plot(series, smnr_db, srer.lead(point, BOUND_OF[STRUCTURED], series), panel=srer.PANELS[kind])
            for series in (STRUCTURED, REFINED, LONGER)
        }
        if smnr_db == srer.GAP_SMNR_DB:
            seconds = point.groupby("series").seconds.mean()
            note = (
                f"Algorithm 1 alone is {gaps[STRUCTURED].value:.2f} dB short on the same problems. The refined solve "
                f"takes {seconds[REFINED] / seconds[STRUCTURED]:.1f} times as long."
            )
            found.claim(f"{kind}_gap", gaps[REFINED].noting(note))
            found.claim(f"{kind}_plain_gap", gaps[STRUCTURED])
            found.claim(f"{kind}_more_sweeps", srer.lead(point, LONGER, STRUCTURED))
    return found


def figures(found: Analysis, setup: srer.AgainstSmnrSetup, published: Published) -> list[Figure]:
    plots = [
        Plot(
            Panel(panel, srer.SMNR_AXIS, "gap to the bound (dB)"),
            [Line(series, panel) for series in (STRUCTURED, REFINED, LONGER)],
        )
        for panel in (srer.PANELS[kind] for kind in setup.gap_runs)
    ]
    return [Figure("Lower is better, and 0 is the Cramér-Rao bound.", plots)]


EXPERIMENT = Experiment(
    title="Closing the gaps to the structured bounds",
    says="ALS imposes the structure by projecting on it after each step. The paper blames its gaps to the bounds on "
    "those projections, and does not test that.",
    about="If that is right, least squares within the structure should close the gaps. So we refine the paper's "
    "result by Gauss-Newton steps in the structure's own parameters, on the problems of Figure 1. This refinement is "
    "the default of lrrepro.als.",
    setup=srer.AgainstSmnrSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[replace(srer.SLOT, series=REFINED)],
    rivals={STRUCTURED: "told the rank", REFINED: "told the rank"},
    compares_times=True,
    departures=(
        "The parameters are M in X = M Mᵀ, and for a Hankel matrix the coefficients of its sequence's recurrence.",
        srer.PAIRED_GAPS,
        "The paper names Toeplitz matrices and their bound, and runs none. Ours are its Hankel matrices with the "
        "columns in reverse order, so the same gap is to be expected.",
    ),
)
