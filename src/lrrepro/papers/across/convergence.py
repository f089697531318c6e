"""How fast the iterative solvers converge: their error against steps and against CPU time."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.experiment import StepLog
from lrrepro.linalg.factored import Factored
from lrrepro.papers.across.comparison import draw_case
from lrrepro.papers.across.contenders import (
    COMPLETE,
    LOOKS_OF,
    RIVALS,
    TOLD_RANK,
    SharedProblem,
    with_als,
    with_apgl,
    with_complete,
    with_optspace,
    with_svt,
)
from lrrepro.papers.shared.scoring import Metrics

_SOLVERS: dict[str, Callable[..., Metrics]] = {
    COMPLETE: partial(with_complete, robust=False),
    "optspace": with_optspace,
    "als": with_als,
    "svt": with_svt,
    "apgl": with_apgl,
}
_AXES = {"steps": "steps", "step_seconds": "CPU seconds"}
_NEEDED = "Steps needed"
_LARGEST_DRAWN = 10.0  # A diverging run would otherwise flatten all other curves.


class ConvergenceSetup(ex.Setup):
    """A solver has reached the `target` when its relative error is below it."""

    n: ex.Size
    r: ex.Count
    oversampling: ex.Positive
    conditions: ex.Some[Annotated[float, Field(ge=1)]]
    noise_ratios: ex.Some[ex.NonNegative]
    target: ex.Fraction
    trials: ex.Count


def follow_steps(shared: SharedProblem, *, solver: str, **options: bool) -> Metrics:
    truth = shared.scattered.truth
    log = StepLog(lambda estimate: Factored(*estimate).distance(truth) / truth.norm())
    metrics = _SOLVERS[solver](shared, callback=log, **options)
    return metrics | log.metrics(metrics["error"], metrics["seconds"])


def plan(setup: ConvergenceSetup) -> Iterator[ex.Batch]:
    problem = ex.Call(draw_case, n=setup.n, r=setup.r, oversampling=setup.oversampling, error_rate=0.0)
    for noise_ratio, condition, solver in product(setup.noise_ratios, setup.conditions, _SOLVERS):
        at_point = problem.replacing(noise_ratio=noise_ratio, condition=condition)
        seconds = 1.5 if solver == "als" else 0.05
        yield ex.Batch(at_point, ex.Call(follow_steps, solver=solver), setup.trials, seconds, {"series": solver})


def analyse(trials: pd.DataFrame, setup: ConvergenceSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (series, noise_ratio, condition), runs in ex.split(trials, "series", "noise_ratio", "condition"):
        panels = {axis: _panel(axis, noise_ratio, condition) for axis in _AXES}
        for step in _common_steps(runs):
            errors, seconds = np.transpose([_state_at(step, run) for run in runs.itertuples()])
            if math.isfinite(step):
                found.plot(series, step, ex.intervals.median(errors), panel=panels["steps"])
            found.plot(series, float(np.median(seconds)), ex.intervals.median(errors), panel=panels["step_seconds"])
        if noise_ratio == min(setup.noise_ratios):
            needed = [_steps_to(setup.target, run) for run in runs.itertuples()]
            if np.mean(np.isfinite(needed)) > 0.5:
                found.plot(series, condition, ex.intervals.median(needed), panel=_NEEDED)
    found.answers["conclusion"] = _who_gets_there(found, setup, list(dict.fromkeys(trials.series)))
    return found


def _common_steps(runs: pd.DataFrame) -> list[float]:
    """A curve ends where the median trial does. Without a callback it is one point, after all steps."""
    steps = sorted(runs.steps, key=lambda own: own[-1:])[len(runs) // 2]
    return steps or [math.inf]


def _state_at(step: float, run: pd.Series) -> tuple[float, float]:
    """Return the error and the time at that step. A trial that has ended keeps its last ones."""
    if not run.steps or step >= run.steps[-1]:
        has_failed = isinstance(failure := getattr(run, "failure", ""), str) and failure
        return _LARGEST_DRAWN if has_failed else min(run.error, _LARGEST_DRAWN), run.seconds
    place = max(int(np.searchsorted(run.steps, step, side="right")) - 1, 0)
    error = run.step_errors[place]
    return _LARGEST_DRAWN if error is None else min(error, _LARGEST_DRAWN), run.step_seconds[place]


def _steps_to(target: float, run: pd.Series) -> float:
    noted = zip(run.steps, run.step_errors, strict=True)
    return next((step for step, error in noted if error is not None and error < target), math.inf)


def _who_gets_there(found: ex.Analysis, setup: ConvergenceSetup, solvers: list[str]) -> str:
    hardest = max(setup.conditions)
    steps = {solver: found.curve(solver, _NEEDED).get(hardest, math.inf) for solver in solvers}
    reached = [f"{steps[solver]:.0f} for {solver}" for solver in sorted(steps, key=steps.__getitem__)]
    missed = [solver for solver in solvers if math.isinf(steps[solver])]
    sentences = [f"We count the steps to an error of {setup.target:g} at the condition number {hardest:g}."]
    if len(missed) < len(solvers):
        sentences.append(f"Their median is {', '.join(reached[: len(solvers) - len(missed)])}.")
    if missed:
        sentences.append(f"At least half the trials of {' and '.join(missed)} stop before that error.")
    return " ".join([*sentences, "Steps differ in cost, so look at the times too."])


def _panel(axis: str, noise_ratio: float, condition: float) -> str:
    return f"{_AXES[axis]}, noise {noise_ratio:g}, condition number {condition:g}"


def figures(found: ex.Analysis, setup: ConvergenceSetup, published: ex.Published) -> list[ex.Figure]:
    def lines(panel: str) -> list[ex.Line]:
        return [ex.Line(solver, panel, LOOKS_OF[solver], solver) for solver in _SOLVERS]

    def at_noise(ratio: float, is_first: bool) -> ex.Figure:
        noise = f"noise of {100 * ratio:g}%" if ratio else "no noise"
        plots = [
            ex.Plot(
                ex.Panel(
                    f"κ = {condition:g}, by {label}",
                    label,
                    "relative error",
                    x_log=True,
                    y_log=True,
                    style="long lines",
                ),
                lines(_panel(axis, ratio, condition)),
            )
            for condition, (axis, label) in product(setup.conditions, _AXES.items())
        ]
        return ex.Figure(
            f"The entries have {noise}. A curve is the median of the trials, and its band is that median's interval. "
            "It ends where the median trial stops. An error above 10, or a failure, is drawn as 10. "
            "A solver without a callback has only its last point, against time.",
            plots,
            name="" if is_first else f"noise_{ratio:g}",
            question="" if is_first else f"How fast do they converge with {noise}?",
            share_y=True,
            columns=len(_AXES),
        )

    axes = ex.Panel("", "condition number κ", f"steps to an error of {setup.target:g}", x_log=True, y_log=True)
    needed = ex.Figure(
        "This is for the least noise of the grid. A point is missing where half the trials or more stop earlier. Long "
        "runs are noted at steps about 7% apart.",
        [ex.Plot(axes, lines(_NEEDED))],
        name="condition",
        question="Do the steps grow with the condition number?",
    )
    return [*(at_noise(ratio, not index) for index, ratio in enumerate(setup.noise_ratios)), needed]


EXPERIMENT = ex.Experiment(
    title="How fast the solvers converge",
    says="The final error does not show how a solver gets there. We follow each from step to step, on matrices whose "
    "components differ more and more in size.",
    about=lambda setup: (
        f"All solvers meet the same {setup.n} × {setup.n} matrices of rank {setup.r}, and see {setup.oversampling:g} "
        "entries for each degree of freedom. The condition number κ is the largest singular value over the smallest. "
        "The times include a solver's start, and leave out compiling and our scoring of each step."
    ),
    setup=ConvergenceSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "optspace", follows_steps=True)],
    rivals={solver: RIVALS[solver] for solver in _SOLVERS},
    told_rank={COMPLETE: TOLD_RANK[COMPLETE]},
    compares_times=True,
    one_machine=True,
    departures=(
        "The solvers run as in “Which solver, when”, so each stops by its own rule. How far a curve drops without "
        "noise shows only that rule.",
        "Our als is written for any linear measurements, and makes no use of their being single entries. So its steps "
        "take far longer than those of a version for entries would.",
        "This experiment was added after the freeze, and so makes no claim.",
    ),
)
