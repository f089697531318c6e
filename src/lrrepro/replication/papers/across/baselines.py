"""SVT, OptSpace, APGL and ALM against the numbers in their own papers."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.shared.completion import Completion, draw_entries
from lrrepro.replication.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.replication.papers.shared.factors import gaussian_matrix
from lrrepro.replication.papers.shared.scoring import Metrics, assess
from lrrepro.replication.schema import Count, Fraction, NonNegative, Positive, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.alm import alm
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.shared.result import Result

_PAPERS_TRIALS = 5
_PANELS = {  # the solver, the metric and the labels of the axes
    "SVT, error": ("SVT", "error", "size, rank and noise ratio", "relative error"),
    "SVT, iterations": ("SVT", "iterations", "size, rank and noise ratio", "iterations"),
    "OptSpace": ("OptSpace", "error", "entries a row, and noise ratio", "relative error"),
    "APGL": ("APGL", "rms_error", "size", "RMS error of an entry"),
    "ALM": ("ALM", "error", "size, and share corrupted", "relative error"),
}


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


def analyse(trials: pd.DataFrame, setup: Baselines, published: Published) -> Analysis:
    found = Analysis()
    for panel, (solver, metric, _, _) in _PANELS.items():
        cases = split(trials[trials.solver == solver], "case")
        for index, (case, runs) in enumerate(cases):
            name = f"{case}_iterations" if metric == "iterations" else case
            average = intervals.median_by_order if metric == "iterations" else intervals.positive_mean
            found.claims[name] = found.plot("Baseline", index, average(runs[metric]), panel=panel)
            if solver == "ALM":
                exact = Estimate.exact(float(runs.exact.mean()), len(runs))
                found.claims[f"{case}_support"] = exact.unless_partial(len(runs) >= _PAPERS_TRIALS, could_rise=False)
    return found


def figures(found: Analysis, setup: Baselines, published: Published) -> list[Figure]:
    plots = []
    for panel, (solver, _, x_label, y_label) in _PANELS.items():
        ticks = [batch.labels["tick"] for batch in plan(setup) if batch.labels["solver"] == solver]
        axes = Panel(panel, x_label, y_label, y_log=True, kind="points", ticks=ticks)
        plots.append(Plot(axes, [Line("Baseline", panel, solver)]))
    caption = "Where no hollow marker stands, we check only that the error is below a limit."
    return [Figure(caption, plots, papers_trials="5, or 20 for APGL")]


EXPERIMENT = Experiment(
    title="The baselines against their own papers",
    says="The papers compare their methods with SVT, OptSpace, APGL and ALM. Each of those has published numbers of "
    "its own.",
    about="A comparison with a weak rival proves nothing. So each rival runs here in a set-up from its own "
    "literature, where a miss would most likely be our bug.",
    setup=Baselines,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "We could not find the tables of APGL's paper, so we compare with Plan's thesis, which solves the same convex "
        "program. The tests check the optimum against an independent solver.",
        "OptSpace gets the true rank. ALM's penalty grows by 1.5 an iteration, and an entry counts as flagged if it is "
        "off by more than 0.0001.",
    ),
)
