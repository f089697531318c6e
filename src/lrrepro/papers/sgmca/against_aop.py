"""What Figures 4 to 6 share: SGMCA with a fixed rank against adaptive outlier pursuit."""

from collections.abc import Iterator
from itertools import compress, product
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro.claims.estimate import Estimate, largest, smallest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Setup, SolverSlot
from lrrepro.experiments.figures import Figure, Line, Panel, Plot, Printed, shaded
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.boundaries import (
    DENSITY_AXIS,
    FIXED_RANK,
    PAPER_TRIALS,
    SEARCH,
    STOPPING,
    SURVIVED_AXIS,
    Boundaries,
    boundary,
    even_levels,
    search,
)
from lrrepro.papers.sgmca.methods import draw_corrupted, run_aop, run_sgmca
from lrrepro.schema import Count, Fraction, Positive, Some, Strict
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

AOP, AOP_HALFWAY = "AOP (RTRMC)", "AOP, where half its trials succeed"
_LOWEST_DENSITY, _LOW_DENSITY = 0.1, 0.175
_NEXT_DENSITY = 0.2
_PRINTED_GAINS = 0.15, 0.25
_PAPER_WEIGHT, _LOW_DENSITY_WEIGHT = 0.02, 0.2
_FEWEST_DENSITIES = 5  # for a median that stands for "most densities"


class Variation(Strict):
    """A follow-up of a difference: one solver with other options, at a few densities."""

    solver: Literal["aop", "sgmca"]
    options: dict[str, bool | int | float]
    densities: list[Fraction]


class AgainstAop(Setup):
    n: Count
    r: Count
    densities: Some[Fraction]
    weights: Some[Positive]
    readings: Some[Literal["shrunk", "truncated"]]
    error_rate_step: Fraction
    aop_rounds: Count
    trials: Count
    variations: dict[str, Variation] = Field(default_factory=dict)


def _name(reading: str, lam: float) -> str:
    return f"SGMCA, λ = {lam:g}, {reading}"


def plan(setup: AgainstAop) -> Iterator[Search]:
    methods = {AOP: Call(run_aop, max_rounds=setup.aop_rounds)}
    for reading, lam in product(setup.readings, setup.weights):
        methods[_name(reading, lam)] = Call(run_sgmca, rank=setup.r, lam=lam, shrink=reading == "shrunk")
    points = [(series, method, density) for (series, method), density in product(methods.items(), setup.densities)]
    for series, variation in setup.variations.items():
        base = methods[AOP] if variation.solver == "aop" else Call(run_sgmca, rank=setup.r)
        points += [(series, base.replacing(**variation.options), density) for density in variation.densities]
    for series, method, density in points:
        problem = Call(draw_corrupted, n=setup.n, r=setup.r, density=density, errors="uniform")
        yield search(problem, method, "error_rate", even_levels(setup.error_rate_step), setup.trials, series=series)


def analyse(trials: pd.DataFrame, setup: AgainstAop, published: Published) -> Findings:
    found = Findings()
    edge = Boundaries(trials, "series", "density")
    for (series, density), draws in edge.draws.items():
        found.plot(series, density, edge.estimate(draws, (series, density)), panel="Boundary")
    compared = [density for density in setup.densities if np.median(edge[AOP, density]) > 0]
    usual = np.array(compared) > _LOW_DENSITY  # The paper sets the lower ones apart, and they have claims of their own.
    halfway = {density: boundary(edge.runs[AOP, density], rate=0.5) for density in compared}
    for density, draws in halfway.items():
        found.plot(AOP_HALFWAY, density, edge.estimate(draws, (AOP, density)), panel="Boundary")

    def median_gain(series: str, gains: list[Array]) -> tuple[Estimate, pd.DataFrame]:
        keys = product((series, AOP), compress(compared, usual))
        gain, runs = edge.part(100 * np.median(np.array(gains)[usual], axis=0), *keys)
        return gain.unless_partial(len(setup.densities) >= _FEWEST_DENSITIES), runs

    for reading, lam in product(setup.readings, setup.weights):
        series = _name(reading, lam)
        ratios = [edge[series, d] / np.maximum(edge[AOP, d], 1e-9) for d in compared]
        for density, ratio in zip(compared, ratios, strict=True):
            found.plot(series, density, edge.estimate(ratio, (series, density), (AOP, density)), panel="Ratio")
        if not usual.any():
            continue
        found.claim(f"gain_{reading}_{lam:g}", *median_gain(series, [ratio - 1 for ratio in ratios]))
        if (reading, lam) == ("truncated", _PAPER_WEIGHT):
            leads = [edge[series, d] - edge[AOP, d] for d in compared]
            found.claims["points_truncated_0.02"] = median_gain(series, leads)[0]
            found.claims["gain_halfway"] = median_gain(series, [edge[series, d] / halfway[d] - 1 for d in compared])[0]
    _judge_low_densities(found, edge, setup)
    return found


def _judge_low_densities(found: Findings, edge: Boundaries, setup: AgainstAop) -> None:
    def lead(series: str, density: float) -> tuple[Estimate, pd.DataFrame]:
        return edge.part(edge[series, density] - edge[AOP, density], (series, density), (AOP, density))

    paper, raised = _name("truncated", _PAPER_WEIGHT), _name("truncated", _LOW_DENSITY_WEIGHT)
    slower = next((name for name, variation in setup.variations.items() if "growth" in variation.options), "")
    for name, series, worst in (
        ("loses_truncated_0.02", paper, largest),
        ("wins_truncated_0.2", raised, smallest),
        ("wins_slow_growth", slower, smallest),
    ):
        leads = {d: lead(series, d) for d in setup.densities if d < _LOW_DENSITY and (series, d) in edge.draws}
        if leads:
            each = ", ".join(f"{estimate.value:+.2f} at density {d:g}" for d, (estimate, _) in leads.items())
            estimate = found.claim_at_every_point(name, worst, leads.values()).noting(f"The lead is {each}.")
            whole = _LOWEST_DENSITY in leads and len(leads) > 1
            found.claims[name] = estimate.unless_partial(
                whole, could_fall=worst is smallest, could_rise=worst is largest
            )
    if (paper, _NEXT_DENSITY) in edge.draws:
        found.claim("leads_above", *lead(paper, _NEXT_DENSITY))


def figures(found: Findings, setup: AgainstAop, published: Published) -> list[Figure]:
    axes, rival = Panel("", DENSITY_AXIS, SURVIVED_AXIS), Line(AOP, "Boundary", "AOP")
    paper = Line(_name("truncated", _PAPER_WEIGHT), "Boundary", "SGMCA", f"SGMCA, λ = {_PAPER_WEIGHT}")
    raised = Line(
        _name("truncated", _LOW_DENSITY_WEIGHT), "Boundary", "SGMCA, larger weight", f"SGMCA, λ = {_LOW_DENSITY_WEIGHT}"
    )
    shrunk = [_name("shrunk", lam) for lam in setup.weights]
    varied = {
        solver: [
            Line(name, "Boundary", method, name)
            for name, variation in setup.variations.items()
            if variation.solver == solver
        ]
        for solver, method in (("sgmca", "SGMCA, slow growth"), ("aop", "AOP, more rounds"))
    }

    def band(series: str) -> list[Printed]:
        rates = {d: rate for d, rate in found.curve(series, "Boundary").items() if d > _LOW_DENSITY and rate > 0}
        lower, upper = ([(1 + gain) * rate for rate in rates.values()] for gain in _PRINTED_GAINS)
        return [Printed("Paper: 15 to 25% above AOP", list(rates), lower, "band", upper)]

    every = [
        Figure(
            "Higher is better. The band is computed from our AOP curve, and shows where the paper's words put SGMCA.",
            [Plot(axes, [paper, rival], band(AOP))],
            papers_trials=PAPER_TRIALS,
        ),
        Figure(
            "The paper copied AOP's curve from another study, which may have asked for fewer successes. Here the "
            "band lies above the level at which half of AOP's trials succeed.",
            [Plot(axes, [paper, rival, Line(AOP_HALFWAY, "Boundary"), *varied["aop"]], band(AOP_HALFWAY))],
            name="rival",
            question="Does the gain depend on how the rival is scored?",
        ),
        Figure(
            "The paper says that SGMCA loses below density 0.175 with λ = 0.02, and wins there with λ = 0.2. The "
            "penalty μ inside ALM grows at every iteration, and one variant slows that growth.",
            [Plot(axes, [paper, raised, *varied["sgmca"], rival])],
            name="low_density",
            question="Does a larger weight help when few entries are seen?",
            needs=raised.series,
        ),
        Figure(
            "ALM usually shrinks the singular values that it keeps. With a fixed rank we leave them as they are.",
            [Plot(axes, [paper, *shaded("SGMCA, shrunk", "Boundary", {name: name for name in shrunk})])],
            name="shrunk",
            question="Could the authors have shrunk the singular values?",
            needs=shrunk[0],
        ),
    ]
    return [figure for figure in every if figure.name != "rival" or "gain_halfway" in published.claims]


def experiment(figure: int, rank: int) -> Experiment[AgainstAop]:
    return Experiment(
        title=f"Figure {figure}: SGMCA against outlier pursuit at rank {rank}",
        says=f"At rank {rank}, SGMCA survives 15 to 25% more corrupted entries than its best rival, adaptive outlier "
        "pursuit (AOP). That is so although AOP is told how many entries are corrupted, and SGMCA is not.",
        about=f"We see a share of the entries of a 512 × 512 matrix of rank {rank}. A corrupted entry takes any value "
        "in the range of the clean ones. Both solvers know the rank. SGMCA's weight λ sets how costly it is to call "
        "an entry corrupted.",
        setup=AgainstAop,
        plan=plan,
        analyse=analyse,
        figures=figures,
        slots=[SolverSlot("entries", AOP, corrupted=True)],
        departures=(
            SEARCH,
            FIXED_RANK,
            "As a follow-up we also shrink the kept values as ALM usually does (shrunk). The paper's text suggests "
            "λ = 0.2 for low densities.",
            "The paper does not say whether its 15 to 25% is a ratio or a difference in percentage points. We judge "
            "the ratio in all three figures, since more of them agree with that, and show the other beside it.",
            "What the paper calls RTRMC is the adaptive outlier pursuit (AOP) of Yan, Yang and Osher, around the RTRMC "
            "solver. The paper copied their curve. We compute it, on the same problems and by the same rule as "
            "SGMCA's.",
            STOPPING,
        ),
    )
