"""All solvers on the same problems, with the library's defaults."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Literal

import numpy as np
import pandas as pd
from scipy import sparse

from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.replication.experiment.grouping import paired, split
from lrrepro.replication.papers.across import advice
from lrrepro.replication.papers.across.advice import ORACLE, SVLS
from lrrepro.replication.papers.shared.completion import Completion, observe, uniform_pattern
from lrrepro.replication.papers.shared.factors import random_factor
from lrrepro.replication.papers.shared.scoring import Metrics, assess
from lrrepro.replication.schema import Count, NonNegative, Some
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.alm import alm
from lrrepro.solvers.als import als
from lrrepro.solvers.aop import aop
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.complete import complete
from lrrepro.solvers.optspace import optspace
from lrrepro.solvers.sgmca import sgmca
from lrrepro.solvers.svls import svls
from lrrepro.solvers.svt import svt

Axis = Literal["oversampling", "noise_ratio", "error_rate", "condition"]

_AXES = {
    "oversampling": "entries per degree of freedom",
    "noise_ratio": "noise ratio",
    "error_rate": "share of outliers",
    "condition": "condition number",
}
_METHODS = {"optspace": "OptSpace", "als": "ALS without it", SVLS: "SVLS"} | {
    name: name.upper() for name in ("svt", "apgl", "alm", "sgmca", "aop")
}
_CLAIMS = {  # by share of outliers: the solvers that should then be about as good as the oracle
    0.0: {"complete": "complete", "optspace": "optspace"},
    0.1: {"robust": "complete, robust", "aop": "aop"},
    0.3: {"robust_30": "complete, robust"},
}


class Comparison(Setup):
    n: Count
    r: Count
    base: dict[Axis, NonNegative]
    sweeps: dict[Axis, Some[NonNegative]]
    trials: Count
    claim_trials: Count


@dataclass(frozen=True)
class Case:
    """One matrix, measured in scattered entries and in about as many entries that form rows and columns."""

    scattered: Completion
    lines: RowsAndColumns


def draw_case(
    rng: np.random.Generator,
    *,
    n: int,
    r: int,
    oversampling: float,
    noise_ratio: float,
    error_rate: float,
    condition: float,
) -> Case:
    """Entries have mean square 1. An outlier is off by a Gaussian of standard deviation 3."""
    sigma = np.geomspace(1, 1 / condition, r)
    u, v = (random_factor(rng, n, r, "gaussian") for _ in range(2))
    truth, count = Factored(u * sigma / np.linalg.norm(sigma), v), round(oversampling * r * (2 * n - r))
    scattered = observe(rng, truth, uniform_pattern(rng, (n, n), count), noise_ratio)
    wrong = rng.random(count) < error_rate
    scattered.entries.values[wrong] += 3 * rng.standard_normal(wrong.sum())

    spoilt = truth.to_dense() + noise_ratio * rng.standard_normal((n, n))
    spoilt += 3 * rng.standard_normal((n, n)) * (rng.random((n, n)) < error_rate)
    pick = np.eye(n)[: round(n - math.sqrt(n * n - count))]
    return Case(
        replace(scattered, n_outliers=int(wrong.sum())), RowsAndColumns(pick, pick @ spoilt, pick.T, spoilt @ pick.T)
    )


def with_complete(case: Case, *, robust: bool) -> Metrics:
    return assess(case.scattered.truth, lambda: complete(case.scattered.entries, robust=robust))


def with_optspace(case: Case) -> Metrics:
    return assess(case.scattered.truth, lambda: optspace(case.scattered.entries, case.scattered.truth.rank))


def with_als(case: Case) -> Metrics:
    entries, truth = case.scattered.entries, case.scattered.truth
    n, pattern = entries.shape[0], entries.pattern
    a = sparse.eye_array(n * n, format="csr")[pattern.rows + n * pattern.cols]
    return assess(truth, lambda: als(a, entries.values, entries.shape, truth.rank, tol=1e-4, max_iter=30))


def with_svt(case: Case) -> Metrics:
    return assess(
        case.scattered.truth, lambda: svt(case.scattered.entries, noise_std=case.scattered.noise_std, max_iter=300)
    )


def with_apgl(case: Case) -> Metrics:
    entries = case.scattered.entries
    mu = case.scattered.noise_std * math.sqrt(2 * entries.shape[0] * entries.pattern.density)
    return assess(case.scattered.truth, lambda: apgl(entries, mu or None, max_iter=300))


def with_alm(case: Case) -> Metrics:
    return assess(case.scattered.truth, lambda: alm(case.scattered.entries, case.scattered.truth.rank))


def with_sgmca(case: Case) -> Metrics:
    return assess(case.scattered.truth, lambda: sgmca(case.scattered.entries, case.scattered.truth.rank))


def with_aop(case: Case) -> Metrics:
    problem = case.scattered
    return assess(problem.truth, lambda: aop(problem.entries, problem.truth.rank, problem.n_outliers))


def with_svls(case: Case) -> Metrics:
    data, truth = case.lines, case.scattered.truth
    return assess(truth, lambda: svls(data.a_rows, data.b_rows, data.a_cols, data.b_cols, truth.rank))


def oracle(case: Case) -> Metrics:
    """σ √(degrees of freedom / clean entries): the error of one who knows the subspaces and the outliers."""
    problem = case.scattered
    (n, r), clean = problem.truth.left.shape, problem.entries.pattern.count - problem.n_outliers
    return {"error": problem.noise_std * math.sqrt(r * (2 * n - r) / clean)}


SOLVERS = {
    "complete": Call(with_complete, robust=False),
    "complete, robust": Call(with_complete, robust=True),
    "optspace": Call(with_optspace),
    "als": Call(with_als),
    "svt": Call(with_svt),
    "apgl": Call(with_apgl),
    "alm": Call(with_alm),
    "sgmca": Call(with_sgmca),
    "aop": Call(with_aop),
    SVLS: Call(with_svls),
    ORACLE: Call(oracle),
}


def plan(setup: Comparison) -> Iterator[Batch]:
    for axis, values in setup.sweeps.items():
        for value, (series, method) in product(values, SOLVERS.items()):
            arguments = {str(name): given for name, given in (setup.base | {axis: value}).items()}
            problem = Call(draw_case, n=setup.n, r=setup.r, **arguments)
            claimed = axis == "error_rate" and value in _CLAIMS and series in (*_CLAIMS[value].values(), ORACLE)
            count = max(setup.trials, setup.claim_trials * claimed)
            yield Batch(problem, method, count, 0.2, {"series": series, "axis": axis, "x": value})


def analyse(trials: pd.DataFrame, setup: Comparison, published: Published) -> Analysis:
    found = Analysis()
    for axis, runs in split(trials, "axis"):
        for metric, measure in (("error", "Error"), ("seconds", "Time")):
            panel = f"{measure} against {_AXES[axis]}"
            for (series, x), point in split(runs.dropna(subset=metric), "series", "x"):
                found.plot(series, x, intervals.median(point[metric]), panel=panel)
        hardest = runs.x.min() if axis == "oversampling" else runs.x.max()
        for x in sorted({hardest, sorted(set(runs.x))[len(set(runs.x)) // 2]} - {setup.base[axis]}):
            found.table.append(advice.row(advice.situation(axis, x, setup.n, setup.r), runs[runs.x == x]))
    at_base = trials[(trials[list(setup.base)] == pd.Series(setup.base)).all(axis=1)]
    if len(at_base):
        found.table.insert(0, advice.row(advice.BASE, at_base.drop_duplicates("key")))
    for error_rate, point in split(trials[(trials.axis == "error_rate") & trials.x.isin(_CLAIMS)], "x"):
        for name, series in _CLAIMS[error_rate].items():
            found.claims[name] = intervals.ratio_of_means(paired(point, "error", series, ORACLE))
    return found


def figures(found: Analysis, setup: Comparison, published: Published) -> list[Figure]:
    def plots(measure: str, y_label: str, *names: str) -> list[Plot]:
        return [
            Plot(
                Panel("", _AXES[axis], y_label, x_log=min(values) > 0, y_log=True),
                [Line(name, f"{measure} against {_AXES[axis]}", _METHODS.get(name, name), name) for name in names],
            )
            for axis, values in setup.sweeps.items()
        ]

    error, solvers = "median relative error", [name for name in SOLVERS if name != ORACLE]
    return [
        Figure(
            "Lower is better. These two calls are told nothing about the matrix. "
            "Where one curve hides the other, their errors agree.",
            plots("Error", error, "complete, robust", "complete", ORACLE),
            share_y=True,
        ),
        Figure(
            "SVLS sees as many entries as the others, in whole rows and columns.",
            plots("Error", error, "optspace", "als", "svt", "apgl", SVLS, ORACLE),
            name="plain",
            share_y=True,
            question="How do the solvers for data without outliers compare?",
        ),
        Figure(
            "All three are told the rank, and aop also the number of outliers.",
            plots("Error", error, "alm", "sgmca", "aop", ORACLE),
            name="robust",
            share_y=True,
            question="How do the solvers for data with outliers compare?",
        ),
        Figure(
            "At this size the times rank the solvers only roughly.",
            plots("Time", "median CPU seconds", *solvers),
            name="time",
            question="How long do they take?",
        ),
    ]


EXPERIMENT = Experiment(
    title="Which solver, when",
    says="No paper ran these solvers side by side, so we do.",
    about="All solvers meet the same 100 × 100 matrices of rank 3. In the base problem we see 41% of the entries, "
    "with noise of 1% and no outliers, and each other situation changes one thing. The yardstick is an oracle who "
    "knows the true subspaces and the outliers. A solver fails if its median error is at least 3 times the oracle's. "
    "Only complete is told nothing. The others get the rank or the level of the noise, and aop also gets the number "
    "of outliers.",
    setup=Comparison,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[SolverSlot("entries", "optspace"), SolverSlot("rows and columns", SVLS)],
    compares_times=True,
    departures=(
        "The solvers run with the library's defaults, except that SVT and APGL stop after 300 iterations and ALS after "
        "30 sweeps. Each is told what it can use: the rank, the noise level (SVT, APGL) or the number of outliers "
        "(AOP). Only complete is told nothing.",
        "SVLS cannot use scattered entries. It sees as many entries in whole rows and columns, and is left out of the "
        "advice.",
        "At this size the times include much fixed overhead, so they rank the solvers only roughly.",
    ),
)
