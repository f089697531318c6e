"""Figure 4: the error of SVLS against the noise, for four ranks."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.shared.scoring import with_known_rank
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import run_svls
from lrrepro.papers.svls.fitted_noise import (
    FITTED_CAPTION,
    FITTED_QUESTION,
    LESS_NOISE,
    ONE_BLOCK,
    WHY_FITTED,
    problem_of,
    run_from_columns,
)
from lrrepro.papers.svls.series import BOUND, ON_ROWS_AND_COLUMNS, REFINED, SVLS


class SvlsFig4Setup(ex.Setup):
    n: ex.Size
    k: ex.Size
    ranks: ex.Some[ex.Count]
    noise_std: ex.Some[ex.NonNegative]
    reference_noise_std: ex.Some[ex.Positive]
    trials: ex.Count


def plan(setup: SvlsFig4Setup) -> Iterator[ex.Batch]:
    for series, method, levels in (
        (SVLS, ex.Call(run_svls, known_rank=False), setup.noise_std),
        (REFINED, ex.Call(run_svls, known_rank=False, refine=True), setup.reference_noise_std),
        (LESS_NOISE, ex.Call(run_svls, known_rank=False), setup.reference_noise_std),
        (ONE_BLOCK, ex.Call(run_from_columns, known_rank=False), setup.reference_noise_std),
        (BOUND, ex.Call(error_bound), setup.reference_noise_std),
    ):
        for r, tau in product(setup.ranks, levels):
            problem = problem_of(series, n=setup.n, r=r, k=setup.k, noise_std=tau)
            yield ex.Batch(problem, method, setup.trials, 0.05, {"series": series})


def analyse(trials: pd.DataFrame, setup: SvlsFig4Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    linearity = []
    for r, runs in ex.split(trials, "r"):
        parts = dict(ex.split(runs, "series"))
        for series, part in parts.items():
            for tau, sample in zip(*ex.along(part, "noise_std"), strict=True):
                found.plot(series, tau, ex.intervals.mean(sample), panel=f"r = {r}")
        per_noise = {series: part.error / part.noise_std for series, part in parts.items()}
        remark = (
            f"The Cramér-Rao bound has slope {per_noise[BOUND].mean():.3f}, "
            f"and SVLS with descent {per_noise[REFINED].mean():.3f}."
        )
        taus, errors = ex.along(parts[SVLS], "noise_std")
        if len(taus) < 2:
            continue
        slope = ex.intervals.slope(taus, errors)
        found.claim(f"slope_r{r}", slope.noting(remark))
        found.claim(f"rerun_r{r}", slope)
        found.claim(f"one_block_r{r}", ex.intervals.positive_mean(per_noise[ONE_BLOCK]))
        found.claim(f"less_noise_r{r}", ex.intervals.positive_mean(per_noise[LESS_NOISE]))
        linearity.append(_r_squared(taus, errors))

    if not linearity:  # One level of noise gives no line.
        return found
    found.claim("linear", ex.smallest(linearity))
    if len(setup.ranks) > 1:
        exponent = _exponent_in_rank(trials[trials.series == SVLS], setup.ranks)
        found.claim("steeper_with_rank", exponent)
        found.claim("sqrt_rank", exponent)
    return found


def _r_squared(x: list[float], errors: list[Array]) -> ex.Estimate:
    """The share of the variance of the means that their regression line explains."""

    def unexplained(samples: list[Array]) -> float:
        return 1 - np.corrcoef(x, [sample.mean() for sample in samples])[0, 1] ** 2

    return ex.intervals.bootstrap(errors, unexplained, log=True).mapped(lambda share: 1 - share)


def _exponent_in_rank(trials: pd.DataFrame, ranks: list[int]) -> ex.Estimate:
    """The power of the rank with which the slope in the noise grows."""
    taus = np.unique(trials.noise_std)
    errors = [sample for r in ranks for sample in ex.along(trials[trials.r == r], "noise_std")[1]]

    def exponent(samples: list[Array]) -> float:
        means = np.reshape([sample.mean() for sample in samples], (len(ranks), len(taus)))
        slopes = np.polyfit(taus, means.T, 1)[0]
        return np.polyfit(np.log(ranks), np.log(slopes), 1)[0]

    return ex.intervals.bootstrap(errors, exponent)


def figures(found: ex.Analysis, setup: SvlsFig4Setup, published: ex.Published) -> list[ex.Figure]:
    def plots(*series: str) -> list[ex.Plot]:
        ends = [0, max(setup.noise_std)]
        slopes = {r: published.printed(f"slope_r{r}") for r in setup.ranks}
        return [
            ex.Plot(
                ex.Panel(f"r = {r}", "noise, τ", "mean relative error"),
                [ex.Line(name, f"r = {r}") for name in series],
                [ex.Printed("Printed slope", ends, [slope * tau for tau in ends], "line")] if slope else [],
            )
            for r, slope in slopes.items()
        ]

    return [
        ex.Figure(
            "The paper draws the four ranks in one panel. The Cramér-Rao bound is the least error that an unbiased "
            "estimator can have in the set-up that the paper states.",
            plots(SVLS, BOUND),
            papers_trials="10, going by the authors' scripts",
            share_y=True,
        ),
        ex.Figure(
            FITTED_CAPTION,
            plots(SVLS, LESS_NOISE, ONE_BLOCK),
            name="one_block",
            question=FITTED_QUESTION,
            share_y=True,
        ),
        ex.Figure(
            "The descent minimises the squared misfit, from the answer of SVLS.",
            plots(SVLS, REFINED, BOUND),
            name="descent",
            question="Would a descent after SVLS give them?",
            share_y=True,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 4: error against noise",
    says="The error of SVLS grows in proportion to the noise, and the slope of that line grows as the square root of "
    "the rank r. The caption prints the slopes 0.145, 0.208, 0.25 and 0.3 for the ranks 2, 4, 6 and 8.",
    about=lambda setup: (
        f"SVLS sees {setup.k} Gaussian combinations of the rows of a {setup.n} × {setup.n} matrix, and {setup.k} of "
        "its columns. Each measurement has noise of standard deviation τ."
    ),
    setup=SvlsFig4Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS],
    rivals={SVLS: "not told", REFINED: "not told"},
    told_rank=dict.fromkeys((SVLS, REFINED), with_known_rank),
    departures=(
        "The paper does not give the number of trials; the authors' scripts use 10.",
        "Of its two half-estimates SVLS keeps the one with the lower loss, as the paper says. The authors' scripts "
        "did so too at publication, and have averaged the two since September 2015.",
        WHY_FITTED,
    ),
)
