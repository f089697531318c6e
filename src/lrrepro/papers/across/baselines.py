"""SVT, OptSpace, APGL and ALM against the numbers in their own papers."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.papers.shared.completion import Completion, draw_entries
from lrrepro.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.papers.shared.factors import gaussian_matrix
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.alm.iteration import Alm, AlmOptions
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.shared.result import Result, finish, without_negligible_components

_PAPERS_TRIALS = 5
_ALM_TOL = 1e-7
_FLAGGED = 1e-4  # A residual above it is a spike. It lies far below the entries, and above what ALM's tolerance leaves.


class _Shown(NamedTuple):
    """What one panel shows."""

    solver: str
    metric: str
    x_label: str
    y_label: str


_PANELS = {
    "SVT, error": _Shown("SVT", "error", "size, rank and noise ratio", "relative error"),
    "SVT, iterations": _Shown("SVT", "iterations", "size, rank and noise ratio", "iterations"),
    "OptSpace": _Shown("OptSpace", "error", "entries a row, and noise ratio", "relative error"),
    "APGL": _Shown("APGL", "rms_error", "size", "RMS error of an entry"),
    "ALM": _Shown("ALM", "error", "size, and share corrupted", "relative error"),
}


class SvtCase(ex.Strict):
    n: ex.Size
    r: ex.Count
    oversampling: ex.Positive
    noise_ratio: ex.NonNegative


class OptspaceCase(ex.Strict):
    n: ex.Size
    r: ex.Count
    epsilon: ex.Count
    noise_ratio: ex.NonNegative


class AlmCase(ex.Strict):
    n: ex.Size
    error_rate: ex.Fraction


class BaselinesSetup(ex.Setup):
    svt: list[SvtCase]
    optspace: list[OptspaceCase]
    apgl_sizes: list[ex.Size]
    alm: list[AlmCase]
    trials: ex.Count
    svt_trials: ex.Count
    apgl_trials: ex.Count


def run_apgl_on_entries(problem: Completion) -> Metrics:
    """It takes Plan's weight σ √(2 n · density), and his measure, the RMS error of an entry."""
    entries = problem.entries
    n = entries.shape[0]
    weight = problem.noise_std * math.sqrt(2 * n * entries.pattern.density)
    metrics = assess(problem.truth, lambda: apgl(entries, weight))
    return metrics | {"rms_error": metrics["error"] * problem.truth.norm() / n}


def draw_spiked(rng: np.random.Generator, *, n: int, error_rate: float) -> Completion:
    """The matrix is fully observed and has the rank n/20, and some of its entries are off by ±1."""
    truth = gaussian_matrix(rng, (n, n), n // 20, 1 / n)
    pattern = Pattern.from_mask(np.ones((n, n), dtype=bool))
    values = pattern.sample(*truth)
    spikes = rng.choice(n * n, round(error_rate * n * n), replace=False)
    values[spikes] += rng.choice([-1.0, 1.0], len(spikes))
    return Completion(truth, Entries(pattern, values), n_outliers=len(spikes))


def run_robust_pca(problem: Completion) -> Metrics:
    """The convex program alone. The answer is `exact` if it has the true rank and finds just the true spikes."""

    @cache
    def solve() -> Result:
        run = Alm(problem.entries, AlmOptions(growth=1.5), np.random.default_rng(0)).run(_ALM_TOL, 1000)
        return finish("alm", without_negligible_components(run, _ALM_TOL))

    metrics = assess(problem.truth, solve)
    answer = Factored(solve().left, solve().right)
    flagged = np.abs(problem.entries.residual(answer)) > _FLAGGED
    spikes = np.abs(problem.entries.residual(problem.truth)) > _FLAGGED
    return metrics | {"exact": metrics["rank"] == problem.truth.rank and np.array_equal(flagged, spikes)}


def plan(setup: BaselinesSetup) -> Iterator[ex.Batch]:
    yield from (_svt_batch(case, setup.svt_trials) for case in setup.svt)
    yield from (_optspace_batch(case, setup.trials) for case in setup.optspace)
    yield from (_apgl_batch(n, setup.apgl_trials) for n in setup.apgl_sizes)
    yield from (_alm_batch(case, setup.trials) for case in setup.alm)


def _svt_batch(case: SvtCase, trials: int) -> ex.Batch:
    count = round(case.oversampling * case.r * (2 * case.n - case.r))
    problem = ex.Call(draw_entries, n=case.n, r=case.r, d=count, noise_std=case.noise_ratio * case.r**0.5)
    labels = _labels("SVT", f"{case.n}_{case.r}_{case.noise_ratio:g}")
    return ex.Batch(problem, ex.Call(run_svt, tol=1e-4, max_iter=500), trials, 5e-5 * case.n * case.r, labels)


def _optspace_batch(case: OptspaceCase, trials: int) -> ex.Batch:
    problem = ex.Call(
        draw_entries, n=case.n, r=case.r, d=case.epsilon * case.n, noise_std=case.noise_ratio * case.r**0.5
    )
    labels = _labels("OptSpace", f"{case.epsilon}_{case.noise_ratio:g}")
    return ex.Batch(problem, ex.Call(run_optspace, rank="true", tol=1e-5, max_iter=1000), trials, 0.5, labels)


def _apgl_batch(n: int, trials: int) -> ex.Batch:
    problem = ex.Call(draw_entries, n=n, r=2, d=n * n // 5, noise_std=1.0, variance=20 / math.sqrt(n))
    return ex.Batch(problem, ex.Call(run_apgl_on_entries), trials, n / 2000, _labels("APGL", str(n)))


def _alm_batch(case: AlmCase, trials: int) -> ex.Batch:
    problem = ex.Call(draw_spiked, n=case.n, error_rate=case.error_rate)
    labels = _labels("ALM", f"{case.n}_{case.error_rate:g}") | {"tick": f"{case.n}\n{case.error_rate:.0%}"}
    return ex.Batch(problem, ex.Call(run_robust_pca), trials, (case.n / 700) ** 3, labels)


def _labels(solver: str, case: str) -> dict[str, str]:
    """The `case` names the claims on a set-up, and the `tick` stands below its point."""
    return {"series": solver, "solver": solver, "case": f"{solver.lower()}_{case}", "tick": case.replace("_", "\n")}


def analyse(trials: pd.DataFrame, setup: BaselinesSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for panel, shown in _PANELS.items():
        for index, (case, runs) in enumerate(ex.split(trials[trials.solver == shown.solver], "case")):
            if shown.metric == "iterations":
                average = found.claim(f"{case}_iterations", ex.intervals.median(runs.iterations))
            else:
                average = found.claim(case, ex.intervals.positive_mean(runs[shown.metric]))
            found.plot("Baseline", index, average, panel=panel, source=ex.CurveSource(shown.solver))
    for case, runs in ex.split(trials[trials.solver == "ALM"], "case"):
        exact = ex.Estimate.exact(float(runs.exact.mean()), len(runs))
        found.claim(f"{case}_support", exact.unless_partial(len(runs) >= _PAPERS_TRIALS, could_rise=False))
    return found


def figures(found: ex.Analysis, setup: BaselinesSetup, published: ex.Published) -> list[ex.Figure]:
    plots = []
    for panel, shown in _PANELS.items():
        ticks = [batch.labels["tick"] for batch in plan(setup) if batch.labels["solver"] == shown.solver]
        axes = ex.Panel(panel, shown.x_label, shown.y_label, y_log=True, style="points", ticks=ticks)
        plots.append(ex.Plot(axes, [ex.Line("Baseline", panel, shown.solver)]))
    caption = "Where no hollow marker stands, we check only that the error is below a limit."
    return [ex.Figure(caption, plots, papers_trials="5, or 20 for APGL")]


EXPERIMENT = ex.Experiment(
    title="The baselines against their own papers",
    says="The papers compare their methods with SVT, OptSpace, APGL and ALM. Each of those has published numbers of "
    "its own.",
    about="A comparison with a weak rival proves nothing. So each rival runs here in a set-up from its own "
    "literature, where a miss would most likely be our bug.",
    setup=BaselinesSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "OptSpace")],
    rivals={"OptSpace": "told the rank"},
    departures=(
        "We could not find the tables of APGL's paper, so we compare with Plan's thesis, which solves the same convex "
        "program. The tests check the optimum against an independent solver.",
        "OptSpace gets the true rank. ALM's penalty grows by 1.5 an iteration, and an entry counts as flagged if it is "
        "off by more than 0.0001.",
    ),
)
