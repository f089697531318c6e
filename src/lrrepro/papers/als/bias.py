"""How much of ALS's error is bias: the same matrix and operator, under several draws of the noise."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Figure, Line, Panel, Plot, intervals, smallest, split
from lrrepro.measurements.structure import Structure
from lrrepro.papers.als.sensing import MOST_SWEEPS, PAPER_TOL, SensingProblem, draw_sensed
from lrrepro.papers.als.srer import GAP_SMNR_DB, PANELS, STRUCTURED, UNSTRUCTURED, rough_seconds
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.solvers.als import fit

BIAS = "Bias"
_WITH = "Bias with the structure"
_WITHOUT = "Bias without it"
_NOISE_DRAWS = 6
_TIGHT = "Hankel, tighter stop"
_TIGHT_TOL = 1e-4


def squared_bias(problem: SensingProblem, *, structure: str | None, smnr_db: float, tol: float) -> Metrics:
    """Average the product of the errors under two draws, which the noise's own variance does not inflate."""
    prior = Structure.checked(structure, problem.sensing.shape)
    misses = []
    rng = np.random.default_rng(problem.unit_noise[:4].view(np.uint64))
    for _ in range(_NOISE_DRAWS):
        y = replace(problem, unit_noise=rng.standard_normal(len(problem.unit_noise))).measure(smnr_db)
        run = fit(problem.sensing, y, problem.rank, prior, False, True, tol, MOST_SWEEPS)
        misses.append((run.estimate.to_dense() - problem.x).ravel())
    products = np.array(misses) @ np.array(misses).T / problem.energy
    own = products.trace()
    return {"bias": (products.sum() - own) / (_NOISE_DRAWS * (_NOISE_DRAWS - 1)), "mse": own / _NOISE_DRAWS}


def _stops(kind: str) -> dict[str, float]:
    return {PANELS[kind]: PAPER_TOL} | ({_TIGHT: _TIGHT_TOL} if kind == "hankel" else {})


def batches(kind: str, runs: int, hankel_runs: int, *, n: int, r: int, rho: float) -> Iterator[Batch]:
    problem = Call(draw_sensed, kind=kind, n=n, r=r, rho=rho)
    seconds = _NOISE_DRAWS * rough_seconds(n, r, rho)
    for (case, tol), structure in product(_stops(kind).items(), (kind, None)):
        method = Call(squared_bias, structure=structure, smnr_db=GAP_SMNR_DB, tol=tol)
        labels = {"series": BIAS, "case": case, "form": _WITH if structure else _WITHOUT, "smnr_db": GAP_SMNR_DB}
        count = max(runs, hankel_runs) if case == PANELS["hankel"] else runs
        yield Batch(problem, method, count, seconds, labels)


def judge(found: Analysis, trials: pd.DataFrame) -> None:
    cases = dict(split(trials.assign(share=trials.bias / trials.mse), "case"))
    rises = {}
    for index, (case, runs) in enumerate(cases.items()):
        shares = runs.pivot(index="number", columns="form", values="share")
        for series in _WITH, _WITHOUT:
            found.plot(series, index, intervals.mean(shares[series]), panel=BIAS)
        rises[case] = intervals.mean(shares[_WITH] - shares[_WITHOUT])
    if _TIGHT in rises:
        found.claim("more_bias_tight", rises.pop(_TIGHT))
    each = " ".join(f"{case}: {rise.value:+.3f}." for case, rise in rises.items())
    least = smallest(rises.values())
    found.claim("more_bias", least.noting(each))


def figure(kinds: Iterable[str]) -> Figure:
    ticks = [case.replace(", ", ",\n").replace(" semi", "\nsemi") for kind in kinds for case in _stops(kind)]
    axes = Panel("", "", "share of the squared error that is bias", style="points", ticks=ticks)
    return Figure(
        "Bias is the part of the error that stays the same when the noise is drawn again. The paper says that it is "
        "a larger part with the structure than without. "
        "Our estimate can fall below 0 by chance.",
        [Plot(axes, [Line(_WITH, BIAS, STRUCTURED), Line(_WITHOUT, BIAS, UNSTRUCTURED)])],
        name="bias",
        question="Does the structure add bias?",
    )
