"""The paper's claims of speed: time in step with the entries, and matrices with 10⁵ rows."""

import math
import tracemalloc
from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.optspace.methods import EXACT, run_fast_optspace
from lrrepro.papers.shared.completion import Completion, draw_entries
from lrrepro.papers.shared.growth import greatest_growth
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.solvers.optspace import spectral
from lrrepro.solvers.shared.result import StopReason

_CLAIMED_SIZE = 100_000
_FEWEST_TRIALS = 3
_SUBSPACE = "Subspace iteration"
_STEPS = "Steps"
_CLOSE_SINE = 0.01  # of the greatest angle between two subspaces
_MOST_STEPS = 200
_PANELS = {"seconds": "CPU time", "megabytes": "Peak memory"}


class TimeAndMemorySetup(ex.Setup):
    r: ex.Count
    sizes: ex.Some[ex.Count]
    entries_per_n_log_n: ex.Positive
    tol: ex.Positive
    trials: ex.Count


def run_with_memory(problem: Completion, *, tol: float) -> Metrics:
    """The peak of what the solver allocates, plus its input."""
    small = draw_entries(np.random.default_rng(0), n=50, r=problem.truth.rank, d=2000)
    run_fast_optspace(small, tol=tol)  # Loading the kernels must not count as the solver's memory.
    tracemalloc.start()
    try:
        metrics = run_fast_optspace(problem, tol=tol)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    return metrics | {"megabytes": (peak + problem.entries.values.nbytes + problem.entries.pattern.cols.nbytes) / 1e6}


def subspace_steps(problem: Completion) -> Metrics:
    """Count the steps that plain subspace iteration takes from a random start to the projection's row space."""
    rng = np.random.default_rng(0)
    trimmed = spectral.trim(problem.entries)
    target = spectral.project(trimmed, problem.truth.rank, rng).v
    basis = rng.standard_normal(target.shape)
    for step in range(1, _MOST_STEPS + 1):
        basis = np.linalg.qr(trimmed.transposed_times(trimmed.times(basis)))[0]
        if np.linalg.norm(basis - target @ (target.T @ basis), 2) < _CLOSE_SINE:
            return {"iterations": step, "stop": StopReason.RESIDUAL.name}
    return {"iterations": _MOST_STEPS, "stop": StopReason.MAX_ITER.name}


def plan(setup: TimeAndMemorySetup) -> Iterator[ex.Batch]:
    for n in setup.sizes:
        d = round(setup.entries_per_n_log_n * n * math.log(n))
        problem = ex.Call(draw_entries, n=n, r=setup.r, d=d)
        yield ex.Batch(problem, ex.Call(run_with_memory, tol=setup.tol), setup.trials, 3e-6 * d, {"series": "OptSpace"})
        yield ex.Batch(problem, ex.Call(subspace_steps), setup.trials, 1e-6 * d, {"series": _SUBSPACE})


def analyse(trials: pd.DataFrame, setup: TimeAndMemorySetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for series, runs in ex.split(trials, "series"):
        _claim_steps(found, series, runs)
    trials = trials[trials.series != _SUBSPACE]
    for d, runs in ex.split(trials, "d"):
        for metric, panel in _PANELS.items():
            found.plot("OptSpace", d, ex.intervals.positive_mean(runs[metric]), panel=panel)
    if len(setup.sizes) > 1:
        time = ex.intervals.exponent(*ex.along(trials, "d", "seconds"))
        memory = ex.intervals.exponent(*ex.along(trials, "d", "megabytes"))
        time = time.noting(f"For memory the exponent is {memory.value:.2f}.")
        found.claim("linear_time", time.unless_partial(_CLAIMED_SIZE in setup.sizes))
    if len(runs := trials[trials.n == _CLAIMED_SIZE]):
        worst = ex.Estimate.exact(runs.error.max(), len(runs))
        worst = worst.noting(f"A solve takes {runs.seconds.mean():.0f} s and {runs.megabytes.mean():.0f} MB.")
        found.claim("exact", worst.unless_partial(len(runs) >= _FEWEST_TRIALS, could_fall=False))
    return found


def _claim_steps(found: ex.Analysis, series: str, trials: pd.DataFrame) -> None:
    """Growth as log n leaves the steps over log n as they are."""
    if "iterations" not in trials or trials.iterations.isna().any():  # A user's solver reports none.
        return
    per_log = {}
    for n, runs in ex.split(trials, "n"):
        found.plot(series, n, ex.intervals.median(runs.iterations), panel=_STEPS)
        per_log[n] = ex.intervals.median(runs.iterations / math.log(n))
    steps = ", ".join(f"{runs.iterations.median():g} at n = {n}" for n, runs in ex.split(trials, "n"))
    growth = greatest_growth(per_log).noting(f"The steps are {steps}.")
    name = "projection_steps" if series == _SUBSPACE else "cleaning_steps"
    found.claim(name, growth.unless_partial(_CLAIMED_SIZE in per_log, could_fall=False))


def figures(found: ex.Analysis, setup: TimeAndMemorySetup, published: ex.Published) -> list[ex.Figure]:
    plots = [
        ex.Plot(ex.Panel(panel, "entries, |E|", unit, x_log=True, y_log=True), [ex.Line("OptSpace", panel)])
        for unit, panel in _PANELS.items()
    ]
    steps = ex.Plot(
        ex.Panel("", "size, n", "median number of steps", x_log=True, from_zero=True),
        [ex.Line(_SUBSPACE, _STEPS), ex.Line("OptSpace", _STEPS, label="Cleaning")],
    )
    return [
        ex.Figure("Both axes are logarithmic, so growth in step with the entries is a line of slope 1.", plots),
        ex.Figure(
            "The paper says that the projection needs a multiple of log n steps of subspace iteration. It makes no "
            "such promise for the cleaning.",
            [steps],
            name="steps",
            question="Does the number of steps grow with the size?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Time and memory up to n = 100,000",
    says="The time grows about in step with the number of entries seen, and the algorithm can treat matrices with "
    "100,000 rows.",
    about=lambda setup: (
        f"We recover n × n matrices of rank {setup.r} from {setup.entries_per_n_log_n:g} n log n entries."
    ),
    setup=TimeAndMemorySetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "OptSpace", huge=True, recovered_below=EXACT)],
    rivals={"OptSpace": "told the rank"},
    departures=(
        "The paper's count covers the projection. We time the whole algorithm, with cleaning by conjugate gradients.",
        "We count the subspace iteration until the sine of its greatest angle to the projection's rows is below 0.01.",
    ),
)
