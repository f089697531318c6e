"""All solvers on the same problems, with the library's defaults."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Literal

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.across import advice
from lrrepro.papers.across.contenders import (
    COMPLETE,
    LOOKS_OF,
    ON_ENTRIES,
    ORACLE,
    OUTLIER_STD,
    RIVALS,
    ROBUST_COMPLETE,
    SVLS,
    TOLD_RANK,
    SharedProblem,
    degrees_of_freedom,
    oracle,
    scatter,
    with_svls,
)
from lrrepro.papers.shared.factors import random_factor

Axis = Literal["oversampling", "noise_ratio", "error_rate", "condition"]

_AXIS_LABELS = {
    "oversampling": "entries per degree of freedom",
    "noise_ratio": "noise ratio",
    "error_rate": "share of outliers",
    "condition": "condition number",
}
_METRICS = {"error": "Error", "seconds": "Time"}
_METHODS = ON_ENTRIES | {SVLS: ex.Call(with_svls), ORACLE: ex.Call(oracle)}
# Each claim is on one solver's error over the oracle's, at one share of outliers.
_NEAR_THE_ORACLE = {  # These get the grid's `claim_trials`.
    "complete": (COMPLETE, 0.0),
    "optspace": ("optspace", 0.0),
    "robust": (ROBUST_COMPLETE, 0.1),
    "aop": ("aop", 0.1),
    "robust_30": (ROBUST_COMPLETE, 0.3),
}
_FAR_FROM_THE_ORACLE = {
    "sgmca_noise": ("sgmca", 0.0),
    "alm_30": ("alm", 0.3),
    "sgmca_30": ("sgmca", 0.3),
    "aop_30": ("aop", 0.3),
}


class ComparisonSetup(ex.Setup):
    """Each sweep changes one argument of the `base` problem."""

    n: ex.Size
    r: ex.Count
    base: dict[Axis, ex.NonNegative]
    sweeps: dict[Axis, ex.Some[ex.NonNegative]]
    trials: ex.Count
    claim_trials: ex.Count


def draw_case(
    rng: np.random.Generator,
    *,
    n: int,
    r: int,
    oversampling: float,
    noise_ratio: float,
    error_rate: float,
    condition: float,
) -> SharedProblem:
    """The entries have the mean square 1, so the noise ratio is the noise's standard deviation."""
    singular_values = np.geomspace(1, 1 / condition, r)
    left = random_factor(rng, n, r, "gaussian")
    right = random_factor(rng, n, r, "gaussian")
    truth = Factored(left * singular_values / np.linalg.norm(singular_values), right)
    count = round(oversampling * degrees_of_freedom((n, n), r))
    scattered = scatter(rng, truth, count, noise_ratio, error_rate)

    spoilt = truth.to_dense() + noise_ratio * rng.standard_normal((n, n))
    spoilt += OUTLIER_STD * rng.standard_normal((n, n)) * (rng.random((n, n)) < error_rate)
    k = round(n - math.sqrt(n * n - count))  # So many rows and columns hold about `count` entries.
    pick = np.eye(n)[:k]
    return SharedProblem(scattered, RowsAndColumns(pick, pick @ spoilt, pick.T, spoilt @ pick.T))


def plan(setup: ComparisonSetup) -> Iterator[ex.Batch]:
    claimed = {(name, rate) for solver, rate in _NEAR_THE_ORACLE.values() for name in (solver, ORACLE)}
    for axis, values in setup.sweeps.items():
        for value, (series, method) in product(values, _METHODS.items()):
            arguments = {str(name): given for name, given in (setup.base | {axis: value}).items()}
            problem = ex.Call(draw_case, n=setup.n, r=setup.r, **arguments)
            is_claimed = axis == "error_rate" and (series, value) in claimed
            count = max(setup.trials, setup.claim_trials) if is_claimed else setup.trials
            yield ex.Batch(problem, method, count, 0.2, {"series": series, "axis": axis, "x": value})


def analyse(trials: pd.DataFrame, setup: ComparisonSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis(table=list(_advice(trials, setup)))
    for (axis, runs), metric in product(ex.split(trials, "axis"), _METRICS):
        for (series, x), point in ex.split(runs.dropna(subset=metric), "series", "x"):
            found.plot(series, x, ex.intervals.median(point[metric]), panel=_panel(metric, axis))
    seconds = trials[trials.series != ORACLE].drop_duplicates("key").groupby("series").seconds.median().sort_values()
    ranking = ", ".join(f"{name} ({1000 * median:.3g} ms)" for name, median in seconds.items())
    found.answers["time"] = f"By the median time over all these problems, the order from the fastest is {ranking}."
    for name, (solver, error_rate) in (_NEAR_THE_ORACLE | _FAR_FROM_THE_ORACLE).items():
        point = trials[(trials.axis == "error_rate") & (trials.x == error_rate)]
        if len(point):
            found.claim(name, ex.intervals.ratio_of_means(ex.paired(point, "error", solver, ORACLE)))
    return found


def _advice(trials: pd.DataFrame, setup: ComparisonSetup) -> Iterator[dict[str, str]]:
    """One row is on the base problem, and the others are on the middle and the hardest value of each sweep."""
    at_base = trials[(trials[list(setup.base)] == pd.Series(setup.base)).all(axis=1)]
    if len(at_base):
        yield advice.row(advice.BASE, at_base.drop_duplicates("key"))
    for axis, runs in ex.split(trials, "axis"):
        values = sorted(set(runs.x))
        middle = values[len(values) // 2]
        hardest = values[0] if axis == "oversampling" else values[-1]
        for x in sorted({middle, hardest} - {setup.base[axis]}):
            yield advice.row(advice.situation(axis, x, setup.n, setup.r), runs[runs.x == x])


def _panel(metric: str, axis: str) -> str:
    return f"{_METRICS[metric]} against {_AXIS_LABELS[axis]}"


def figures(found: ex.Analysis, setup: ComparisonSetup, published: ex.Published) -> list[ex.Figure]:
    def plots(metric: str, *names: str) -> list[ex.Plot]:
        y_label = "median relative error" if metric == "error" else "median CPU seconds"
        return [
            ex.Plot(
                ex.Panel("", _AXIS_LABELS[axis], y_label, x_log=min(values) > 0, y_log=True),
                [ex.Line(name, _panel(metric, axis), LOOKS_OF[name], name) for name in names],
            )
            for axis, values in setup.sweeps.items()
        ]

    return [
        ex.Figure(
            "Lower is better. These are the methods of the four papers, which are told the rank, and our function "
            "complete, which is not. Where one curve hides another, their errors agree.",
            plots("error", SVLS, "sgmca", "als", "optspace", ROBUST_COMPLETE, COMPLETE, ORACLE),
            share_y=True,
        ),
        ex.Figure(
            "SVLS sees as many entries as the others, in whole rows and columns.",
            plots("error", "optspace", "als", "svt", "apgl", SVLS, COMPLETE, ORACLE),
            name="plain",
            share_y=True,
            question="How do the solvers for data without outliers compare?",
        ),
        ex.Figure(
            "The solvers alm, sgmca and aop are told the rank, and aop also the number of outliers. Our function "
            "complete with robust=True is told neither.",
            plots("error", "alm", "sgmca", "aop", ROBUST_COMPLETE, ORACLE),
            name="robust",
            share_y=True,
            question="How do the solvers for data with outliers compare?",
        ),
        ex.Figure(
            "At this size the times rank the solvers only roughly.",
            plots("seconds", *ON_ENTRIES, SVLS),
            name="time",
            question="How long do they take?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Which solver, when",
    says="No paper ran these solvers side by side, so we do. Among them is complete, which comes from none of the "
    "papers. It is our own function, and comes with the Python package lrrepro that made this report. Get it with "
    "“from lrrepro import complete”, and call it on an array or a table that has NaN in its gaps.",
    about=lambda setup: (
        f"All solvers meet the same {setup.n} × {setup.n} matrices of rank {setup.r}. In the base problem we see "
        f"{setup.base['oversampling']:g} entries for each degree of freedom, with noise of "
        f"{100 * setup.base['noise_ratio']:g}% and {100 * setup.base['error_rate']:g}% of outliers, and each other "
        "situation changes one thing. The yardstick is an oracle who knows the true subspaces and the outliers. A "
        "solver fails if its median error is at least 3 times the oracle's. Only complete is told nothing. The others "
        "get the rank or the level of the noise, and aop also gets the number of outliers."
    ),
    setup=ComparisonSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "optspace"), ex.SolverSlot("rows and columns", SVLS)],
    rivals=RIVALS | {SVLS: "told the rank"},
    told_rank=TOLD_RANK,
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
