"""Theorem 1.1: the error of trimming and projection, and beside it the error after cleaning."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.linalg.factored import Factored
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import largest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, CurveSource, Experiment, Setup, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, shaded
from lrrepro.replication.experiment.grouping import along, paired, split
from lrrepro.replication.papers.optspace.methods import run_fast_optspace
from lrrepro.replication.papers.shared.completion import Completion, observe, uniform_pattern
from lrrepro.replication.papers.shared.factors import random_factor
from lrrepro.replication.papers.shared.scoring import Metrics, assess
from lrrepro.replication.schema import Count, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.optspace import optspace, spectral

PROJECTED, CLEANED, UNPENALISED = "Projected", "Cleaned", "Cleaned without the penalty"
_RANGE_OF_N, _LEAST_EPSILON, _COMPARED_RANK = 16, 40, 3
_BY_RANK, _ENTRIES_PER_RANK = "Projected, by rank", 20
_PLAIN, _SCALED, _NOISY, _RANKS = "Projection", "Against the theorem", "With noise, and cleaning", "By rank"


class Shape(Strict):
    n: Count
    aspect: Count = 1
    r: Count


class Rmse(Setup):
    shapes: Some[Shape]
    epsilon: Some[Count]
    noise_ratios: Some[Positive]
    ranks: Some[Count]
    trials: Count


def draw_orthogonal(
    rng: np.random.Generator, *, n: int, aspect: int, r: int, epsilon: int, noise_ratio: float
) -> Completion:
    """Σ = I and uniformly random factors, so that the RMSE of eq. (6) is the relative error."""
    shape = aspect * n, n
    truth = Factored(*(random_factor(rng, side, r, "gaussian") for side in shape))
    pattern = uniform_pattern(rng, shape, round(epsilon * n * math.sqrt(aspect)))
    return observe(rng, truth, pattern, noise_ratio * math.sqrt(r))


def project_only(problem: Completion) -> Metrics:
    triplets = spectral.project(spectral.trim(problem.entries), problem.truth.rank, np.random.default_rng(0))
    return {"error": triplets.shrunk(0.0).distance(problem.truth) / problem.truth.norm()}


def clean_with_penalty(problem: Completion) -> Metrics:
    return assess(problem.truth, lambda: optspace(problem.entries, problem.truth.rank, incoherence=True, tol=1e-6))


def plan(setup: Rmse) -> Iterator[Batch]:
    for r in setup.ranks:
        problem = Call(
            draw_orthogonal, n=setup.shapes[0].n, aspect=1, r=r, epsilon=_ENTRIES_PER_RANK * r, noise_ratio=0.0
        )
        yield Batch(problem, Call(project_only), setup.trials, 0.02 * r, {"series": _BY_RANK})
    for shape, epsilon in product(setup.shapes, setup.epsilon):
        problem = Call(draw_orthogonal, **shape.model_dump(), epsilon=epsilon, noise_ratio=0.0)
        seconds = 1e-6 * shape.n * epsilon
        yield Batch(problem, Call(project_only), setup.trials, seconds, {"series": PROJECTED})
        for noise_ratio in setup.noise_ratios if shape == setup.shapes[0] else ():
            for series, method in (
                (PROJECTED, Call(project_only)),
                (CLEANED, Call(clean_with_penalty)),
                (UNPENALISED, Call(run_fast_optspace, tol=1e-6)),
            ):
                noisy = problem.replacing(noise_ratio=noise_ratio)
                yield Batch(noisy, method, setup.trials, seconds, {"series": series})


def analyse(trials: pd.DataFrame, setup: Rmse, published: Published) -> Analysis:
    found = Analysis()
    trials = trials.assign(x=trials.epsilon * np.sqrt(trials.aspect) / trials.r)
    trials = trials.assign(constant=trials.error * np.sqrt(trials.x))
    ranked = trials[trials.series == _BY_RANK]
    least, *others = (
        found.plot(PROJECTED, r, intervals.positive_mean(runs.constant), panel=_RANKS) for r, runs in split(ranked, "r")
    )
    growth_in_r = largest(constant.over(least) for constant in others)
    found.claim(
        "bounded_in_r", growth_in_r.unless_partial(max(setup.ranks) >= 16 * min(setup.ranks), could_fall=False), ranked
    )

    clean = trials[(trials.noise_ratio == 0) & (trials.series == PROJECTED)]
    growth = []
    for (n, aspect, r), runs in split(clean, "n", "aspect", "r"):
        for x, point in split(runs, "x"):
            found.plot(f"{aspect * n} × {n}, r = {r}", x, intervals.positive_mean(point.error), panel=_PLAIN)
            found.plot(f"{aspect * n} × {n}, r = {r}", x, intervals.positive_mean(point.constant), panel=_SCALED)
        growth.append(intervals.exponent(*along(runs, "x", "constant")))
    found.claim("no_growth", largest(growth), None)

    square = clean[(clean.aspect == 1) & (clean.r == _COMPARED_RANK) & (clean.epsilon >= _LEAST_EPSILON)]
    changes = {
        epsilon: intervals.spread(along(runs, "n", "constant")[1]).mapped(lambda ratio: 100 * (ratio - 1))
        for epsilon, runs in split(square, "epsilon")
    }
    same = (
        largest(changes.values())
        .noting(f"It is {', '.join(f'{change.value:.0f} at ε = {epsilon}' for epsilon, change in changes.items())}.")
        .unless_partial(square.n.max() >= _RANGE_OF_N * square.n.min(), could_fall=False)
    )
    found.claim("same_for_all_n", same, square)

    gains = []
    for (noise_ratio, x), point in split(trials[trials.noise_ratio > 0], "noise_ratio", "x"):
        for series, runs in split(point, "series"):
            source = CurveSource(series, f"noise ratio {noise_ratio:g}")
            found.plot(", ".join(source), x, intervals.positive_mean(runs.error), panel=_NOISY, source=source)
        gains.append(intervals.ratio_of_means(paired(point, "error", CLEANED, PROJECTED)))
    found.claim("cleaning_helps", largest(gains), None)
    return found


def figures(found: Analysis, setup: Rmse, published: Published) -> list[Figure]:
    shapes = {name: name for name in (f"{shape.aspect * shape.n} × {shape.n}, r = {shape.r}" for shape in setup.shapes)}
    entries, constant = "entries, |E| / (n r)", "error over √(n r / |E|)"
    noisy = [
        Plot(
            Panel(f"Noise ratio {ratio:g}", entries, "relative error", x_log=True, y_log=True),
            [Line(f"{series}, noise ratio {ratio:g}", _NOISY, series) for series in (PROJECTED, CLEANED, UNPENALISED)],
        )
        for ratio in setup.noise_ratios
    ]
    return [
        Figure(
            "The theorem holds if the curves in the last two panels do not rise.",
            [
                Plot(
                    Panel("The error", entries, "relative error", x_log=True, y_log=True),
                    shaded(PROJECTED, _PLAIN, shapes),
                ),
                Plot(
                    Panel("Its constant", entries, constant, x_log=True, from_zero=True),
                    shaded(PROJECTED, _SCALED, shapes),
                ),
                Plot(
                    Panel("Its constant, by rank", "rank, r", constant, x_log=True, from_zero=True),
                    [Line(PROJECTED, _RANKS, label=f"|E| = {_ENTRIES_PER_RANK} n r")],
                ),
            ],
        ),
        Figure(
            "Cleaning is the descent on the squared misfit that follows the projection. Its penalty keeps any one "
            "row of the factors from growing large. The paper leaves noise as an open problem.",
            noisy,
            name="cleaning",
            question="Does cleaning improve on the projection under noise?",
            share_y=True,
        ),
    ]


EXPERIMENT = Experiment(
    title="Theorem 1.1: the error of trimming and projection",
    says="Trim the seen entries, and keep the r leading singular values of what is left. From |E| random entries of a "
    "matrix with n columns, the error of this projection is at most a constant times √(n r / |E|). So a fixed number "
    "of entries a row gives a good estimate, however large the matrix is.",
    about="We measure the relative error for several sizes, shapes and ranks, and divide it by √(n r / |E|). That "
    "shows the theorem's constant, which must not grow with anything.",
    setup=Rmse,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[SolverSlot("entries", CLEANED)],
    departures=("The factors are uniformly random orthogonal matrices, the case that the theorem names, with Σ = I.",),
)
