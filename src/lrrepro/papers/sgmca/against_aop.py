"""What Figures 4 to 6 share: SGMCA with a fixed rank against adaptive outlier pursuit."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

import pandas as pd
from pydantic import Field

from lrrepro.claims.estimate import largest, middle, smallest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup, SolverSlot
from lrrepro.experiments.grouping import split
from lrrepro.papers.sgmca.boundaries import SEARCH, STOPPING, bracket, even_levels, search
from lrrepro.papers.sgmca.methods import draw_corrupted, run_aop, run_sgmca
from lrrepro.schema import Count, Fraction, Positive, Some, Strict
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

AOP = "AOP (RTRMC)"
_LOWEST_DENSITY, _LOW_DENSITY = 0.1, 0.175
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
    found = Findings(
        [
            Panel("Boundary", "density", "admissible error rate"),
            Panel("Ratio", "density", "SGMCA's rate over AOP's"),
        ]
    )
    edge = {
        (series, density): found.plot(series, density, bracket(runs, "error_rate", setup.trials), panel="Boundary")
        for (series, density), runs in split(trials, "series", "density")
    }
    compared = [density for density in setup.densities if edge[AOP, density].value > 0]
    low = [density for density in setup.densities if density < _LOW_DENSITY]
    for reading, lam in product(setup.readings, setup.weights):
        series = _name(reading, lam)
        ratios = [found.plot(series, d, edge[series, d].over(edge[AOP, d]), panel="Ratio") for d in compared]
        lead = {density: edge[series, density].minus(edge[AOP, density]) for density in setup.densities}
        enough = len(setup.densities) >= _FEWEST_DENSITIES
        gain = middle(ratios).mapped(lambda ratio: 100 * (ratio - 1))
        points = middle(lead[density] for density in compared).mapped(lambda difference: 100 * difference)
        found.claims[f"gain_{reading}_{lam:g}"] = gain.unless_partial(enough)
        found.claims[f"points_{reading}_{lam:g}"] = points.unless_partial(enough)
        if low:
            leads, whole = [lead[d] for d in low], _LOWEST_DENSITY in low and len(low) > 1
            remark = f"The lead is {', '.join(f'{lead[d].value:+.2f} at density {d:g}' for d in low)}."
            greatest, least = largest(leads).noting(remark), smallest(leads).noting(remark)
            found.claims[f"loses_{reading}_{lam:g}"] = greatest.unless_partial(whole, could_fall=False)
            found.claims[f"wins_{reading}_{lam:g}"] = least.unless_partial(whole, could_rise=False)
    return found


def experiment(figure: int, rank: int) -> Experiment[AgainstAop]:
    return Experiment(
        title=f"Figure {figure}: SGMCA against outlier pursuit at rank {rank}",
        about=f"The largest share of corrupted entries from which a 512 × 512 matrix of rank {rank} is recovered. A "
        "corrupted entry takes any value in the range of the clean ones. Both solvers know the rank, and AOP also "
        "knows the number of corrupted entries.",
        setup=AgainstAop,
        plan=plan,
        analyse=analyse,
        slots=[SolverSlot("entries", AOP, corrupted=True)],
        departures=(
            SEARCH,
            "The paper fixes the rank inside ALM without saying how. We run both readings: keep the leading singular "
            "values and shrink them as usual (shrunk), or keep them as they are (truncated). Each runs at the paper's "
            "λ = 0.02 and at the 0.2 that it suggests for low densities.",
            "What the paper calls RTRMC is the adaptive outlier pursuit (AOP) of Yan, Yang and Osher, around the RTRMC "
            "solver. The paper copied their curve. We compute it, on the same problems and by the same rule as "
            "SGMCA's.",
            STOPPING,
        ),
    )
