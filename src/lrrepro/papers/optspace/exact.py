"""Theorem 1.2: how many entries exact recovery takes."""

import math
from collections.abc import Iterator

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.optspace import sufficiency
from lrrepro.papers.optspace.methods import EXACT, run_fast_optspace
from lrrepro.papers.optspace.sufficiency import OWN_ALGORITHM, SufficiencyGrid
from lrrepro.papers.shared.completion import draw_entries
from lrrepro.papers.shared.completion_methods import run_optspace

STEEPEST = "Steepest descent"
CONJUGATE = "Conjugate gradients"
_PUBLISHED_SIZES = 500, 4000  # the least and the greatest


class PublishedCurveGrid(ex.Strict):
    n: ex.Count
    epsilon: ex.Some[ex.Count]
    trials: ex.Count


class ExactRecoverySetup(ex.Setup):
    r: ex.Count
    sizes: ex.Some[PublishedCurveGrid]
    sufficiency: SufficiencyGrid
    tol: ex.Positive
    max_iter: ex.Count


def plan(setup: ExactRecoverySetup) -> Iterator[ex.Batch]:
    stopping = {"tol": setup.tol, "max_iter": setup.max_iter}
    methods = {
        STEEPEST: ex.Call(run_optspace, rank="true", **stopping),
        CONJUGATE: ex.Call(run_fast_optspace, **stopping),
    }
    yield from sufficiency.batches(setup.sufficiency, setup.r, stopping)
    for size in setup.sizes:
        for epsilon in size.epsilon:
            problem = ex.Call(draw_entries, n=size.n, r=setup.r, d=epsilon * size.n)
            for series, method in methods.items():
                yield ex.Batch(problem, method, size.trials, size.n / 2000, {"series": series, "epsilon": epsilon})


def analyse(trials: pd.DataFrame, setup: ExactRecoverySetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    sufficiency.add_claims(found, trials[trials.series == OWN_ALGORITHM], setup.sufficiency, setup.r)
    half = {}
    for (series, n), runs in ex.split(trials[trials.series != OWN_ALGORITHM], "series", "n"):
        epsilons, errors = ex.along(runs, "epsilon")
        rates = [
            found.plot(series, epsilon, ex.intervals.rate(sample <= EXACT), panel=f"n = {n}")
            for epsilon, sample in zip(epsilons, errors, strict=True)
        ]
        half[series, n] = ex.intervals.crossing(epsilons, rates, 0.5)
    for size in setup.sizes:
        faster = half[CONJUGATE, size.n].value
        found.claim(f"half_{size.n}", half[STEEPEST, size.n].noting(f"With conjugate gradients: {faster:.1f}."))

    small, large = _PUBLISHED_SIZES
    if (STEEPEST, small) in half and (STEEPEST, large) in half:
        for name, series in (("log_growth", STEEPEST), ("log_growth_cg", CONJUGATE)):
            growth = half[series, large].over(half[series, small])
            found.claim(name, growth.mapped(lambda ratio: ratio * math.log(small) / math.log(large)))
    return found


def figures(found: ex.Analysis, setup: ExactRecoverySetup, published: ex.Published) -> list[ex.Figure]:
    plots = [
        ex.Plot(
            ex.Panel(panel, "entries a row, ε", "share of trials that succeed"),
            [ex.Line(STEEPEST, panel, "OptSpace", STEEPEST), ex.Line(CONJUGATE, panel)],
        )
        for panel in (f"n = {size.n}" for size in setup.sizes)
    ]
    return [
        sufficiency.figure(setup.sufficiency, setup.r),
        ex.Figure(
            f"The rank is {setup.r}, and there is no penalty, as in the authors' code. The published points are from a "
            "later paper by two of them.",
            plots,
            name="threshold",
            question="How many entries does recovery take in practice?",
            share_y=True,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Theorem 1.2: how many entries suffice for exact recovery",
    says="For some constant C, a number C n r max(log n, r) of random entries very likely suffices to recover an n × "
    "n matrix of rank r exactly. The algorithm trims, projects and then cleans the estimate by steepest descent, with "
    "a penalty that keeps the rows of the factors small.",
    about="We run that algorithm with the rank known, at several sizes and ranks. A trial succeeds if its relative "
    "error is at most 0.0001. Our measure of C is the value at which half the trials succeed, and it must not grow "
    "with the size or the rank.",
    setup=ExactRecoverySetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", STEEPEST, recovered_below=EXACT)],
    rivals={STEEPEST: "told the rank", CONJUGATE: "told the rank"},
    departures=(
        "The theorem leaves C open, so the limits on its growth are ours. A simulation at a few sizes can contradict "
        "such a theorem, and cannot prove it.",
        "The theorem does not limit the steps of the descent. We do, which can only raise the measured constant.",
        "The descent takes Armijo steps and may leave the neighbourhood of its start, as the paper's remarks allow. "
        "When μ₀ doubles, it goes on from its last point.",
        "Each rank has its own values of C, so that its curve shows the threshold.",
        "The factors are Gaussian, which the paper's bounded rows cover only roughly.",
        "The paper has no such experiment, so the published rates come from a later paper by two of its authors.",
    ),
)
