"""Figure 3: Gaussian rows and columns with SVLS against the Gaussian ensemble with APGL."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.linalg.arrays import Array
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, largest
from lrrepro.replication.claims.published import Curve, Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.replication.experiment.grouping import along, split
from lrrepro.replication.papers.svls.bound import error_bound
from lrrepro.replication.papers.svls.designs import draw_ge, draw_grc, run_apgl, run_svls
from lrrepro.replication.papers.svls.one_block import (
    ONE_BLOCK,
    ONE_BLOCK_QUESTION,
    WHY_ONE_BLOCK,
    draw_one_block,
    run_from_columns,
)
from lrrepro.replication.papers.svls.series import SVLS
from lrrepro.replication.schema import Count, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch

GRC = "GRC, SVLS"
GE = "GE, APGL"
BOUND = "GRC, Cramér-Rao bound"
REFINED = "GRC, SVLS and descent"

_FIRST_BETTER_K = 3  # From here the authors' curves have GRC ahead.
_FIRST_COMPARED_K = 6  # Below it a few trials with large errors decide a mean.
_FIRST_ASYMPTOTIC_K = 10
_PUBLISHED_NOISE_LEVELS = 3

ErrorsByK = dict[int, Array]


class DesignGrid(Strict):
    k: Some[Count]
    noise_std: Some[Positive]
    trials: Count


class SvlsFig3Setup(Setup):
    n: Count
    r: Count
    grc: DesignGrid
    ge: DesignGrid
    apgl_weight_per_noise: Positive
    apgl_max_iter: Count


def plan(setup: SvlsFig3Setup) -> Iterator[Batch]:
    apgl = Call(run_apgl, weight_per_noise=setup.apgl_weight_per_noise, max_iter=setup.apgl_max_iter)
    for series, design, draw, method, seconds in (
        (GRC, setup.grc, draw_grc, Call(run_svls, known_rank=False), 0.003),
        (GE, setup.ge, draw_ge, apgl, 2.0),
        (REFINED, setup.grc, draw_grc, Call(run_svls, known_rank=False, refine=True), 0.01),
        (ONE_BLOCK, setup.grc, draw_one_block, Call(run_from_columns, known_rank=False), 0.002),
        (BOUND, setup.grc, draw_grc, Call(error_bound), 0.003),
    ):
        for noise_std in design.noise_std:
            for k in design.k:
                if series != BOUND or k > setup.r:  # At k = r the mean of the bound is infinite.
                    problem = Call(draw, n=setup.n, r=setup.r, k=k, noise_std=noise_std)
                    yield Batch(problem, method, design.trials, seconds, {"series": series})


def analyse(trials: pd.DataFrame, setup: SvlsFig3Setup, published: Published) -> Analysis:
    found = Analysis()
    advantages = []
    for tau, runs in split(trials, "noise_std"):
        panel = f"τ = {tau:g}"
        parts = dict(split(runs, "series"))
        errors = {series: dict(zip(*along(part, "k"), strict=True)) for series, part in parts.items()}
        for series, samples in errors.items():
            for k, sample in samples.items():
                found.plot(series, k, intervals.positive_mean(sample), panel=panel)

        if GRC in errors and (curve := published.curve(GRC, panel)):
            ratios = {series: _ratio(errors[series], curve) for series in (GRC, BOUND, REFINED, ONE_BLOCK)}
            remark = (
                f"The same ratio for the Cramér-Rao bound is {ratios[BOUND].value:.2f}, "
                f"and after descent {ratios[REFINED].value:.2f}."
            )
            found.claim(f"grc_{tau:g}", ratios[GRC].noting(remark), None)
            found.claim(f"one_block_{tau:g}", ratios[ONE_BLOCK], parts[ONE_BLOCK])
        if GE in errors and (curve := published.curve(GE, panel)):
            found.claim(f"ge_{tau:g}", _ratio(errors[GE], curve), parts[GE])
            if GRC in errors:
                advantages.append(_advantage(errors[GRC], errors[GE], curve))

    by_noise = ", ".join(f"{advantage.value:.2f}" for advantage in advantages)
    worst = largest(advantages).noting(f"By noise level: {by_noise}.")
    found.claim("grc_better", worst.unless_partial(len(advantages) >= _PUBLISHED_NOISE_LEVELS, could_fall=False), None)
    _claim_decay(found, trials[(trials.series == GRC) & (trials.k >= _FIRST_ASYMPTOTIC_K)], setup.r, published)
    return found


def _claim_decay(found: Analysis, trials: pd.DataFrame, rank: int, published: Published) -> None:
    """The error is in proportion to the noise, so the curves of all levels of noise are pooled."""
    ks, scaled = along(trials.assign(error=trials.error / trials.noise_std), "k")
    if len(ks) <= 1:
        return
    found.claim("decay", intervals.exponent(ks, scaled).noting(_published_decay(published)), trials)
    # Least squares for r unknowns from k Gaussian equations has a variance in proportion to 1/(k − r − 1).
    spare_rows = [k - rank - 1 for k in ks]
    if min(spare_rows) > 0:
        found.claim("decay_in_spare", intervals.exponent(spare_rows, scaled), None)


def _published_decay(published: Published) -> str:
    exponents = []
    for curve in published.curves:
        ks = np.array([k for k in curve.x if k >= _FIRST_ASYMPTOTIC_K])
        if curve.series == GRC and len(ks) > 1:
            exponents.append(np.polyfit(np.log(ks), np.log(curve.at(ks)), 1)[0])
    return f"The authors' own curves give {np.mean(exponents):.2f}." if exponents else ""


def _ratio(errors: ErrorsByK, curve: Curve) -> Estimate:
    """The geometric mean over k of our mean error over the published one."""
    wanted = [int(k) for k in curve.x if k >= _FIRST_COMPARED_K]
    ks = [k for k in wanted if k in errors]
    if not ks:
        return Estimate.unknown()
    return intervals.ratio_to_curve([errors[k] for k in ks], curve.at(np.array(ks))).unless_partial(ks == wanted)


def _advantage(grc: ErrorsByK, ge: ErrorsByK, curve: Curve) -> Estimate:
    """The geometric mean over k of GRC's mean error over GE's."""
    wanted = [int(k) for k in curve.x if k >= _FIRST_BETTER_K]
    ks = [k for k in wanted if k in grc and k in ge]
    if not ks:
        return Estimate.unknown()

    def geometric_ratio(samples: list[Array]) -> float:
        grc_logs, ge_logs = np.log([sample.mean() for sample in samples]).reshape(2, -1)
        return np.exp(grc_logs.mean() - ge_logs.mean())

    ratio = intervals.bootstrap([design[k] for design in (grc, ge) for k in ks], geometric_ratio, log=True)
    return ratio.unless_partial(ks == wanted)


def figures(found: Analysis, setup: SvlsFig3Setup, published: Published) -> list[Figure]:
    def plots(*series: str) -> list[Plot]:
        methods = {GRC: SVLS, GE: "APGL", BOUND: "Cramér-Rao bound", REFINED: "SVLS and descent"}
        return [
            Plot(
                Panel(panel, "measurements, d", "mean relative error", y_log=True),
                [Line(name, panel, methods.get(name, name), name) for name in series],
                x_factor=2 * setup.n,
            )
            for panel in (f"τ = {tau:g}" for tau in setup.grc.noise_std)
        ]

    return [
        Figure(
            "Lower is better. The paper draws the three levels of noise in one panel. The Cramér-Rao bound is the "
            "least error that an unbiased estimator can have on the GRC measurements.",
            plots(GRC, GE, BOUND),
            papers_trials="5",
        ),
        Figure(
            "The paper states noise on both blocks of measurements, the rows and the columns.",
            plots(GRC, ONE_BLOCK),
            name="one_block",
            question=ONE_BLOCK_QUESTION,
        ),
        Figure(
            "The descent minimises the squared misfit, from the answer of SVLS.",
            plots(GRC, REFINED, BOUND),
            name="descent",
            question="Would a descent after SVLS give them?",
        ),
    ]


EXPERIMENT = Experiment(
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
    slots=[SolverSlot("rows and columns", GRC), SolverSlot("operator", GE)],
    rivals={GRC: "not told", REFINED: "not told", GE: "not told"},
    departures=(
        "The paper says only that GE was normalised. As in the authors' scripts, its weights have variance 1/n² and "
        "APGL ends at the weight 10τ.",
        "To spare memory traffic, GE's Gaussian weights are drawn in 16 bits. The rounded ones are the true ones.",
        WHY_ONE_BLOCK,
        "GRC trials are cheap, so we run more than the paper's five.",
    ),
)
