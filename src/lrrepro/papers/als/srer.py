"""Planning and summarising SRER curves, which both figures consist of."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.als.sensing import bound_at_0_db, draw_sensed, run_als

Kind = Literal["hankel", "psd", "toeplitz"]

GAP_SMNR_DB = 10.0
PAPER_RUNS = "500"
SMNR_AXIS = "signal over noise, SMNR (dB)"
RHO_AXIS = "measurements for each entry, ρ"
PANELS = {"hankel": "Hankel", "psd": "Positive semidefinite", "toeplitz": "Toeplitz"}
PAPERS_KINDS = "hankel", "psd"
STRUCTURED = "ALS with the structure"
UNSTRUCTURED = "ALS without it"
BOUND_OF = {STRUCTURED: "Bound with the structure", UNSTRUCTURED: "Bound without it"}
SLOT = ex.SolverSlot("operator", UNSTRUCTURED, carried=["smnr_db"])
RIVALS: ex.Rivals = {STRUCTURED: "told the rank", UNSTRUCTURED: "told the rank"}

PAIRED_GAPS = (
    "A gap to a bound is measured against the error of least squares in the true tangent space, on the same noise. "
    "The mean of that error is exactly the bound, and the pairing narrows the interval."
)
DEPARTURES = (
    "The paper does not list its grid. Scripts of its authors have an SMNR from 0 to 20 dB in steps of 5, and ρ from "
    "0.1 to 0.5. The paper scale has the paper's 500 runs there, and fewer at the points that we added.",
    "To spare memory traffic, the Gaussian operator is drawn in 16 bits an entry and the sweeps run in single "
    "precision. The rounded operator is the true one, so the rounding adds no noise.",
    "Each least-squares step is solved by conjugate gradients from the last answer, until the gradient has fallen to a "
    "thousandth.",
    "ALS stops when a sweep lowers the residual by less than 1%, as in the authors' routines that survive in a "
    "follow-up project; the paper says that it stops when the residual no longer decreases.",
    "As in those routines, the noise variance is set from each X, SRER is a ratio of means over the runs, and the "
    "Hankel matrix comes from Prony's fit to the border of a Gaussian matrix that was first cut to rank r.",
    "The middle block of the paper's matrix P in bound (5) has its Kronecker factors swapped. We use an orthonormal "
    "basis of the tangent space, which a numerical Jacobian confirms.",
    f"{PAIRED_GAPS} The curves show the bounds.",
)


class AgainstSmnrSetup(ex.Setup):
    """`gap_runs` applies at GAP_SMNR_DB, where the paper prints its gaps."""

    n: ex.SensedSize
    r: ex.Count
    rho: ex.Fraction
    smnr_db: ex.Some[float]
    runs: ex.Count
    gap_runs: dict[Kind, ex.Count]


def rough_seconds(n: int, r: int, rho: float) -> float:
    """Guess the time of one solve, which only sizes the jobs."""
    return 0.1 * rho * r * (n / 100) ** 4


def batches(kind: str, series: str, smnr_db: float, runs: int, *, n: int, r: int, rho: float) -> Iterator[ex.Batch]:
    """Plan one point of a curve, and the bound that goes with it."""
    problem = ex.Call(draw_sensed, kind=kind, n=n, r=r, rho=rho)
    structure = kind if series == STRUCTURED else None
    seconds = rough_seconds(n, r, rho)
    if structure is None and rho * n * n < r * (2 * n - r):  # Too few measurements take hundreds of sweeps.
        seconds *= 100
    method = ex.Call(run_als, structure=structure, smnr_db=smnr_db)
    yield ex.Batch(problem, method, runs, seconds, {"series": series, "smnr_db": smnr_db})
    bound = ex.Call(bound_at_0_db, structure=structure)
    from_0_db = dict.fromkeys(("squared_error", "efficient_error"), 10 ** (-smnr_db / 10))
    yield ex.Batch(problem, bound, runs, 0.003, {"series": BOUND_OF[series], "smnr_db": smnr_db}, from_0_db)


def with_realised_errors(trials: pd.DataFrame) -> pd.DataFrame:
    """Give each bound the error that it stands for under this very noise. An infinite bound is NaN."""
    is_bound = trials.series.isin(BOUND_OF.values())
    realised = trials.efficient_error.where(is_bound, trials.squared_error)
    return trials.assign(squared_error=trials.squared_error.astype(float), realised_error=realised.astype(float))


def decibels(ratio: ex.Estimate) -> ex.Estimate:
    return ratio.mapped(lambda value: 10 * np.log10(value))


def plot_srer(found: ex.Analysis, trials: pd.DataFrame, axis: str) -> None:
    for (kind, series, x), runs in ex.split(trials, "kind", "series", axis):
        if runs.squared_error.notna().all():
            srer = decibels(ex.intervals.ratio_of_means(runs[["energy", "squared_error"]]))  # eq. (9)
            found.plot(series, x, srer, panel=PANELS[kind])


def srer_plot(panel: str, x_label: str) -> ex.Plot:
    lines = [ex.Line(name, panel) for series, bound in BOUND_OF.items() for name in (series, bound)]
    return ex.Plot(ex.Panel(panel, x_label, "signal over error, SRER (dB)"), lines)


def lead(point: pd.DataFrame, better: str, worse: str) -> ex.Estimate:
    """Estimate by how many dB the SRER of one series exceeds another's, on the problems that both met."""
    pairs = ex.paired(point, "realised_error", worse, better)
    return decibels(ex.intervals.ratio_of_means(pairs)) if len(pairs) else ex.Estimate.unknown()
