"""SVT, OptSpace, APGL and ALM against the numbers in their own papers."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import Estimate
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import split
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.problems.completion import Completion, draw_entries
from lrrepro.problems.completion_methods import run_optspace, run_svt
from lrrepro.problems.factors import gaussian_matrix
from lrrepro.problems.scoring import Metrics, assess
from lrrepro.schema import Count, Fraction, NonNegative, Positive, Strict
from lrrepro.solvers.alm import alm
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.shared.result import Result
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch

_PAPERS_TRIALS = 5


class SvtCase(Strict):
    n: Count
    r: Count
    oversampling: Positive
    noise_ratio: NonNegative


class OptspaceCase(Strict):
    n: Count
    r: Count
    epsilon: Count
    noise_ratio: NonNegative


class AlmCase(Strict):
    n: Count
    error_rate: Fraction


class Baselines(Setup):
    svt: list[SvtCase]
    optspace: list[OptspaceCase]
    apgl_sizes: list[Count]
    alm: list[AlmCase]
    trials: Count
    svt_trials: Count
    apgl_trials: Count


def run_apgl_on_entries(problem: Completion) -> Metrics:
    """With Plan's weight σ √(2 n · density), and his measure, the RMS error of an entry."""
    entries, n = problem.entries, problem.entries.shape[0]
    mu = problem.noise_std * math.sqrt(2 * n * entries.pattern.density)
    metrics = assess(problem.truth, lambda: apgl(entries, mu))
    return metrics | {"rms_error": metrics["error"] * problem.truth.norm() / n}


def draw_spiked(rng: np.random.Generator, *, n: int, error_rate: float) -> Completion:
    """Fully observed, of rank n/20, with some entries off by ±1."""
    truth, pattern = gaussian_matrix(rng, (n, n), n // 20, 1 / n), Pattern.from_mask(np.ones((n, n), dtype=bool))
    values, wrong = pattern.sample(*truth), rng.choice(n * n, round(error_rate * n * n), replace=False)
    values[wrong] += rng.choice([-1.0, 1.0], len(wrong))
    return Completion(truth, Entries(pattern, values), n_outliers=len(wrong))


def run_robust_pca(problem: Completion) -> Metrics:
    results = []

    def solve() -> Result:
        results.append(alm(problem.entries, growth=1.5, tol=1e-7))
        return results[0]

    metrics = assess(problem.truth, solve)
    # 1e-4 lies far below the spikes and below the entries themselves, and above what the tolerance leaves.
    flagged, wrong = (
        np.abs(problem.entries.residual(x)) > 1e-4 for x in (Factored(results[0].left, results[0].right), problem.truth)
    )
    return metrics | {"exact": metrics["rank"] == problem.truth.rank and np.array_equal(flagged, wrong)}


def plan(setup: Baselines) -> Iterator[Batch]:
    def labels(solver: str, case: str, tick: str) -> dict[str, str]:
        return {"solver": solver, "case": f"{solver.lower()}_{case}", "tick": tick}

    for svt in setup.svt:
        n, r, noise = svt.n, svt.r, svt.noise_ratio
        problem = Call(draw_entries, n=n, r=r, d=round(svt.oversampling * r * (2 * n - r)), noise_std=noise * r**0.5)
        where = labels("SVT", f"{n}_{r}_{noise:g}", f"{n}\n{r}\n{noise:g}")
        yield Batch(problem, Call(run_svt, tol=1e-4, max_iter=500), setup.svt_trials, 5e-5 * n * r, where)
    for case in setup.optspace:
        problem = Call(
            draw_entries, n=case.n, r=case.r, d=case.epsilon * case.n, noise_std=case.noise_ratio * case.r**0.5
        )
        where = labels("OptSpace", f"{case.epsilon}_{case.noise_ratio:g}", f"{case.epsilon}\n{case.noise_ratio:g}")
        yield Batch(problem, Call(run_optspace, rank="true", tol=1e-5, max_iter=1000), setup.trials, 0.5, where)
    for n in setup.apgl_sizes:
        problem = Call(draw_entries, n=n, r=2, d=n * n // 5, noise_std=1.0, variance=20 / math.sqrt(n))
        yield Batch(problem, Call(run_apgl_on_entries), setup.apgl_trials, n / 2000, labels("APGL", str(n), str(n)))
    for spiked in setup.alm:
        where = labels("ALM", f"{spiked.n}_{spiked.error_rate:g}", f"{spiked.n}\n{spiked.error_rate:.0%}")
        yield Batch(
            Call(draw_spiked, **spiked.model_dump()), Call(run_robust_pca), setup.trials, (spiked.n / 700) ** 3, where
        )


def analyse(trials: pd.DataFrame, setup: Baselines, published: Published) -> Findings:
    found = Findings([])
    for panel, solver, metric, x_label, y_label in (
        ("SVT, error", "SVT", "error", "n, rank, noise ratio", "relative error"),
        ("SVT, iterations", "SVT", "iterations", "n, rank, noise ratio", "iterations"),
        ("OptSpace", "OptSpace", "error", "ε, noise ratio", "relative error"),
        ("APGL", "APGL", "rms_error", "n", "RMS error"),
        ("ALM", "ALM", "error", "n, share corrupted", "relative error"),
    ):
        cases = list(split(trials[trials.solver == solver], "case"))
        if cases:
            ticks = [runs.tick.iloc[0] for _, runs in cases]
            found.panels.append(Panel(panel, x_label, y_label, y_log=True, kind="points", ticks=ticks))
        for index, (case, runs) in enumerate(cases):
            name = f"{case}_iterations" if metric == "iterations" else case
            average = intervals.median_by_order if metric == "iterations" else intervals.positive_mean
            found.claims[name] = found.plot("Baseline", index, average(runs[metric]), panel=panel)
            if solver == "ALM":
                exact = Estimate.exact(float(runs.exact.mean()), len(runs))
                found.claims[f"{case}_support"] = exact.unless_partial(len(runs) >= _PAPERS_TRIALS, could_rise=False)
    return found


EXPERIMENT = Experiment(
    title="The baselines against their own papers",
    about="A comparison with a weak baseline proves nothing. Each baseline runs here in a set-up from its own "
    "literature, where a miss would most likely be our bug.",
    setup=Baselines,
    plan=plan,
    analyse=analyse,
    departures=(
        "We could not find the tables of APGL's paper, so we compare with Plan's thesis, which solves the same convex "
        "program. The tests check the optimum against an independent solver.",
        "OptSpace gets the true rank. ALM's penalty grows by 1.5 an iteration, and an entry counts as flagged if it is "
        "off by more than 0.0001.",
    ),
)
