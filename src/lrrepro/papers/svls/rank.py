"""From the appendix: the elbow on rows and columns against OptSpace's guess on random entries."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.dense import svd
from lrrepro.papers.shared.completion import Completion, draw_entries
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.papers.svls.designs import Sketch, draw_rcmc, revealed_count
from lrrepro.papers.svls.series import OPTSPACE, RANK_GUESS, SVLS
from lrrepro.solvers.optspace import spectral
from lrrepro.solvers.optspace.released_rank import released_rank
from lrrepro.solvers.svls import estimate_rank

ELBOW = "Elbow on RCMC"
GUESS = "OptSpace's guess on MC"
FORMULA = "OptSpace's formula alone"
_CLOSE = 0.5  # A mean estimate this near the rank has found it.
_PUBLISHED_STEP = 5  # between the authors' values of k


class RankEstimateSetup(ex.Setup):
    n: ex.Size
    ranks: ex.Some[ex.Count]
    k: ex.Some[ex.Size]
    noise_std: ex.Positive
    elbow_trials: ex.Count
    optspace_trials: ex.Count


def elbow_rank(problem: Sketch) -> Metrics:
    return {"rank": estimate_rank(svd(problem.measured.b_cols)[1], svd(problem.measured.b_rows)[1])}


def guessed_rank(problem: Completion, *, gap_rule: bool) -> Metrics:
    return {"rank": spectral.estimate_rank(spectral.trim(problem.entries), np.random.default_rng(0), gap_rule=gap_rule)}


def authors_guess(problem: Completion) -> Metrics:
    return {"rank": released_rank(problem.entries)}


def plan(setup: RankEstimateSetup) -> Iterator[ex.Batch]:
    for r, k in product(setup.ranks, setup.k):
        matrix = {"n": setup.n, "r": r, "noise_std": setup.noise_std, "variance": r**-0.5}
        yield ex.Batch(
            ex.Call(draw_rcmc, k=k, **matrix), ex.Call(elbow_rank), setup.elbow_trials, 0.01, {"series": ELBOW}
        )
        problem = ex.Call(draw_entries, d=revealed_count(setup.n, k), **matrix)
        for series, method in ((GUESS, ex.Call(authors_guess)), (FORMULA, ex.Call(guessed_rank, gap_rule=False))):
            yield ex.Batch(problem, method, setup.optspace_trials, 0.08, {"series": series, "k": k})


def analyse(trials: pd.DataFrame, setup: RankEstimateSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    every_k = set(range(_PUBLISHED_STEP, max(setup.k) + 1, _PUBLISHED_STEP)) <= set(setup.k)
    for r, runs in ex.split(trials, "r"):
        first = {}
        for series, part in ex.split(runs, "series"):
            means = {
                k: found.plot(series, k, ex.intervals.mean(point["rank"]), panel=f"r = {r}")
                for k, point in ex.split(part, "k")
            }
            close = ex.intervals.first_within(list(means), list(means.values()), r - _CLOSE, r + _CLOSE)
            first[series] = close.unless_partial(every_k, could_rise=False)
        remark = "The formula alone never gets there in this range of k."
        if not math.isnan(first[FORMULA].value):
            remark = f"The formula alone gets there at k = {first[FORMULA].value:g}."
        # These values lie on a grid of k, which the wider interval after more trials would leave.
        found.claim(f"elbow_r{r}", first[ELBOW])
        found.claim(f"optspace_r{r}", first[GUESS].noting(remark))
    return found


def figures(found: ex.Analysis, setup: RankEstimateSetup, published: ex.Published) -> list[ex.Figure]:
    def plots(*lines: tuple[str, str, str]) -> list[ex.Plot]:
        return [
            ex.Plot(
                ex.Panel(f"r = {r}", "rows and columns seen, k", "mean estimate of the rank"),
                [ex.Line(series, f"r = {r}", method, label) for series, method, label in lines],
            )
            for r in setup.ranks
        ]

    guess = GUESS, OPTSPACE, "OptSpace's guess"
    return [
        ex.Figure(
            "A good rule reaches the true rank r early.",
            plots((ELBOW, SVLS, "Elbow rule"), guess),
            papers_trials="not known to us",
        ),
        ex.Figure(
            "OptSpace's code adds a rule about gaps to the formula in its authors' later paper.",
            plots(guess, (FORMULA, FORMULA, FORMULA)),
            name="formula",
            question="Would OptSpace's published formula do as well as its code?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Appendix: estimating the rank",
    says="The rank is easier to estimate from whole rows and columns than from equally many random entries.",
    about=lambda setup: (
        f"The matrix is {setup.n} × {setup.n}, of rank r and noisy. The elbow rule takes the largest gap between the "
        "singular values of k rows and k columns. OptSpace guesses from equally many random entries."
    ),
    setup=RankEstimateSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(RANK_GUESS,),
)
