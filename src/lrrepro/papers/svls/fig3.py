"""Figure 3: Gaussian rows and columns with SVLS against the Gaussian ensemble with APGL."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.shared.scoring import with_known_rank
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import draw_ge, run_apgl, run_svls
from lrrepro.papers.svls.fitted_noise import (
    FITTED_CAPTION,
    FITTED_QUESTION,
    LESS_NOISE,
    ONE_BLOCK,
    WHY_FITTED,
    problem_of,
    run_from_columns,
)
from lrrepro.papers.svls.series import SVLS

GRC = "GRC, SVLS"
GE = "GE, APGL"
BOUND = "GRC, Cramér-Rao bound"
REFINED = "GRC, SVLS and descent"

_FIRST_BETTER_K = 3  # From here the authors' curves have GRC ahead.
_FIRST_COMPARED_K = 6  # Below it a few trials with large errors decide a mean.
_FEW_ROWS = 4, 5
_FIRST_ASYMPTOTIC_K = 10
_FITTED = {LESS_NOISE: "less_noise", ONE_BLOCK: "one_block"}  # with the first words of their claims' names
_PUBLISHED_NOISE_LEVELS = 3

ErrorsByK = dict[int, Array]


class DesignGrid(ex.Strict):
    k: ex.Some[ex.Size]
    noise_std: ex.Some[ex.Positive]
    trials: ex.Count


class SvlsFig3Setup(ex.Setup):
    n: ex.SensedSize
    r: ex.Count
    grc: DesignGrid
    ge: DesignGrid
    apgl_weight_per_noise: ex.Positive
    apgl_max_iter: ex.Count


def plan(setup: SvlsFig3Setup) -> Iterator[ex.Batch]:
    apgl = ex.Call(run_apgl, weight_per_noise=setup.apgl_weight_per_noise, max_iter=setup.apgl_max_iter)
    for series, method, seconds in (
        (GRC, ex.Call(run_svls, known_rank=False), 0.003),
        (GE, apgl, 2.0),
        (REFINED, ex.Call(run_svls, known_rank=False, refine=True), 0.01),
        (LESS_NOISE, ex.Call(run_svls, known_rank=False), 0.003),
        (ONE_BLOCK, ex.Call(run_from_columns, known_rank=False), 0.002),
        (BOUND, ex.Call(error_bound), 0.003),
    ):
        design = setup.ge if series == GE else setup.grc
        for noise_std, k in product(design.noise_std, design.k):
            if series != BOUND or k > setup.r:  # At k = r the mean of the bound is infinite.
                point: dict[str, Any] = {"n": setup.n, "r": setup.r, "k": k, "noise_std": noise_std}
                problem = ex.Call(draw_ge, **point) if series == GE else problem_of(series, **point)
                yield ex.Batch(problem, method, design.trials, seconds, {"series": series})


def analyse(trials: pd.DataFrame, setup: SvlsFig3Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    advantages = []
    shares_ahead = []
    for tau, runs in ex.split(trials, "noise_std"):
        panel = f"τ = {tau:g}"
        parts = dict(ex.split(runs, "series"))
        errors = {series: dict(zip(*ex.along(part, "k"), strict=True)) for series, part in parts.items()}
        for series, samples in errors.items():
            for k, sample in samples.items():
                found.plot(series, k, ex.intervals.positive_mean(sample), panel=panel)

        if GRC in errors and (curve := published.curve(GRC, panel)):
            ratios = {series: _ratio(errors[series], curve) for series in (GRC, BOUND, REFINED, *_FITTED)}
            remark = (
                f"The same ratio for the Cramér-Rao bound is {ratios[BOUND].value:.2f}, "
                f"and after descent {ratios[REFINED].value:.2f}."
            )
            found.claim(f"grc_{tau:g}", ratios[GRC].noting(remark))
            for series, name in _FITTED.items():
                found.claim(f"{name}_{tau:g}", ratios[series])
        if GE in errors and (curve := published.curve(GE, panel)):
            found.claim(f"ge_{tau:g}", _ratio(errors[GE], curve))
            if GRC in errors:
                advantages.append(_advantage(errors[GRC], errors[GE], curve))
                shares_ahead.append(_percent_ahead(errors[GRC], errors[GE], curve))

    by_noise = ", ".join(f"{advantage.value:.2f}" for advantage in advantages)
    worst = ex.largest(advantages).noting(f"By noise level: {by_noise}.")
    has_all_levels = len(advantages) >= _PUBLISHED_NOISE_LEVELS
    found.claim("grc_better", worst.unless_partial(has_all_levels, could_fall=False))
    found.claim("grc_better_along_curve", ex.smallest(shares_ahead).unless_partial(has_all_levels, could_rise=False))
    _claim_few_rows(found, trials[trials.k.isin(_FEW_ROWS)], published)
    _claim_decay(found, trials[(trials.series == GRC) & (trials.k >= _FIRST_ASYMPTOTIC_K)], setup.r, published)
    return found


def _claim_few_rows(found: ex.Analysis, trials: pd.DataFrame, published: ex.Published) -> None:
    """Here the two fitted set-ups part. The authors' means of five trials are very uncertain at so few rows."""
    for series, name in _FITTED.items():
        ratios = [
            ex.intervals.positive_mean(runs.error / curve.at(np.array([k]))[0])
            for (tau, k), runs in ex.split(trials[trials.series == series], "noise_std", "k")
            if (curve := published.curve(GRC, f"τ = {tau:g}")) and k in curve.x
        ]
        if ratios:
            found.claim(f"{name}_few_rows", ex.geometric_mean(ratios))


def _claim_decay(found: ex.Analysis, trials: pd.DataFrame, rank: int, published: ex.Published) -> None:
    """The error is in proportion to the noise, so the curves of all levels of noise are pooled."""
    ks, scaled = ex.along(trials.assign(error=trials.error / trials.noise_std), "k")
    if len(ks) <= 1:
        return
    found.claim("decay", ex.intervals.exponent(ks, scaled).noting(_published_decay(published)))
    # Least squares for r unknowns from k Gaussian equations has a variance in proportion to 1/(k − r − 1).
    spare_rows = [k - rank - 1 for k in ks]
    if min(spare_rows) > 0:
        found.claim("decay_in_spare", ex.intervals.exponent(spare_rows, scaled))


def _published_decay(published: ex.Published) -> str:
    exponents = []
    for curve in published.curves:
        ks = np.array([k for k in curve.x if k >= _FIRST_ASYMPTOTIC_K])
        if curve.series == GRC and len(ks) > 1:
            exponents.append(np.polyfit(np.log(ks), np.log(curve.at(ks)), 1)[0])
    return f"The authors' own curves give {np.mean(exponents):.2f}." if exponents else ""


def _ratio(errors: ErrorsByK, curve: ex.Curve) -> ex.Estimate:
    """The geometric mean over k of our mean error over the published one."""
    wanted = [int(k) for k in curve.x if k >= _FIRST_COMPARED_K]
    ks = [k for k in wanted if k in errors]
    if not ks:
        return ex.Estimate.unknown()
    return ex.intervals.ratio_to_curve([errors[k] for k in ks], curve.at(np.array(ks))).unless_partial(ks == wanted)


def _advantage(grc: ErrorsByK, ge: ErrorsByK, curve: ex.Curve) -> ex.Estimate:
    """The geometric mean over k of GRC's mean error over GE's."""
    wanted = [int(k) for k in curve.x if k >= _FIRST_BETTER_K]
    ks = [k for k in wanted if k in grc and k in ge]
    if not ks:
        return ex.Estimate.unknown()

    def geometric_ratio(samples: list[Array]) -> float:
        grc_logs, ge_logs = np.log([sample.mean() for sample in samples]).reshape(2, -1)
        return np.exp(grc_logs.mean() - ge_logs.mean())

    ratio = ex.intervals.bootstrap([design[k] for design in (grc, ge) for k in ks], geometric_ratio, log=True)
    return ratio.unless_partial(ks == wanted)


def _percent_ahead(grc: ErrorsByK, ge: ErrorsByK, curve: ex.Curve) -> ex.Estimate:
    """Measure along how much of the curve GRC has the smaller mean error."""
    wanted = [int(k) for k in curve.x if k >= _FIRST_BETTER_K]
    ks = [k for k in wanted if k in grc and k in ge]
    if len(ks) < 2:
        return ex.Estimate.unknown()
    leads = [ex.intervals.positive_mean(ge[k]).over(ex.intervals.positive_mean(grc[k])).logarithm() for k in ks]
    return ex.intervals.share_within(ks, leads, 0).mapped(lambda share: 100 * share).unless_partial(ks == wanted)


def figures(found: ex.Analysis, setup: SvlsFig3Setup, published: ex.Published) -> list[ex.Figure]:
    def plots(*series: str) -> list[ex.Plot]:
        methods = {GRC: SVLS, GE: "APGL", BOUND: "Cramér-Rao bound", REFINED: "SVLS and descent"}
        return [
            ex.Plot(
                ex.Panel(panel, "measurements, d", "mean relative error", y_log=True),
                [ex.Line(name, panel, methods.get(name, name), name) for name in series],
                x_factor=2 * setup.n,
            )
            for panel in (f"τ = {tau:g}" for tau in setup.grc.noise_std)
        ]

    return [
        ex.Figure(
            "Lower is better. The paper draws the three levels of noise in one panel. The Cramér-Rao bound is the "
            "least error that an unbiased estimator can have on the GRC measurements.",
            plots(GRC, GE, BOUND),
            papers_trials="5",
        ),
        ex.Figure(
            FITTED_CAPTION,
            plots(GRC, LESS_NOISE, ONE_BLOCK),
            name="one_block",
            question=FITTED_QUESTION,
        ),
        ex.Figure(
            "The descent minimises the squared misfit, from the answer of SVLS.",
            plots(GRC, REFINED, BOUND),
            name="descent",
            question="Would a descent after SVLS give them?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 3: row-and-column measurements against dense ones",
    says="Random combinations of rows and of columns are better measurements than the usual dense random ones. With "
    "equally many measurements, SVLS on the former has a smaller error than the convex solver APGL on the latter, at "
    "every level of noise. Its error falls as one over the square root of their number.",
    about=lambda setup: (
        f"A matrix with n = {setup.n} rows and columns and rank {setup.r} is measured d = 2nk times, with noise of "
        "standard deviation τ. In the design GRC we see k Gaussian combinations of its rows and k of its columns. In "
        "the design GE each measurement is a Gaussian combination of all its entries."
    ),
    setup=SvlsFig3Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("rows and columns", GRC), ex.SolverSlot("operator", GE)],
    rivals={GRC: "not told", REFINED: "not told", GE: "not told"},
    told_rank=dict.fromkeys((GRC, REFINED), with_known_rank),
    departures=(
        "The paper says only that GE was normalised. As in the authors' scripts, its weights have variance 1/n² and "
        "APGL ends at the weight 10τ.",
        "To spare memory traffic, GE's Gaussian weights are drawn in 16 bits. The rounded ones are the true ones.",
        WHY_FITTED,
        "We run more trials than the paper's five, and SVLS takes no descent in the first figure.",
    ),
)
