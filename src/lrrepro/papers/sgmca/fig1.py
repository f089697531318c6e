"""Figure 1: the admissible error rate of SGMCA and of ALM, against the density."""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.boundaries import (
    FIRST_GROWTH,
    Boundaries,
    FreeRankSetup,
    even_levels,
    percent,
    rough_seconds,
    search,
    won_against_alm,
)
from lrrepro.papers.sgmca.methods import draw_corrupted, with_fixed_rank
from lrrepro.papers.sgmca.wording import (
    DENSITY_AXIS,
    GROWTH,
    GROWTH_QUESTION,
    PAIRS,
    PAPER_TRIALS,
    SEARCH,
    SHARED_STEEPNESS,
    STOPPING,
    SURVIVED_AXIS,
    UNSTATED,
)
from lrrepro.papers.shared.scoring import RECOVERED

_PAPER_SIZES = {128, 512, 1024}
_SURVEY = "survey"
_ROUNDS_THAT_SUFFICE = 5

_Curve = tuple[str, int]  # a solver and a size


class EvenGrid(ex.Strict):
    """The claim about five rounds is tested at these error rates, since a search stays near the boundary."""

    error_rates: ex.Some[ex.Fraction]
    trials: ex.Count


class SgmcaFig1Setup(FreeRankSetup):
    sizes: ex.Some[ex.Size]
    densities: ex.Some[ex.Fraction]
    error_rate_step: ex.Fraction
    survey: EvenGrid


def plan(setup: SgmcaFig1Setup) -> Iterator[ex.Work]:
    methods = setup.methods()
    levels = even_levels(setup.error_rate_step)
    for n, density in product(setup.sizes, setup.densities):
        problem = ex.Call(draw_corrupted, n=n, r=setup.r, density=density, errors="additive")
        for series, method in methods.items():
            yield search(problem, method, "error_rate", levels, setup.trials, series=series)
        if n in setup.first_growth_sizes:
            yield search(problem, setup.with_first_growth(), "error_rate", levels, setup.trials, series=FIRST_GROWTH)
        seconds = rough_seconds(methods["SGMCA"], n, setup.r, density)
        for error_rate in setup.survey.error_rates:
            point = problem.replacing(error_rate=error_rate)
            yield ex.Batch(point, methods["SGMCA"], setup.survey.trials, seconds, {"series": _SURVEY})


def analyse(trials: pd.DataFrame, setup: SgmcaFig1Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    edges = Boundaries(trials[trials.series != _SURVEY], "series", "n", "density")
    for (series, n, density), draws in edges.draws.items():
        source = ex.CurveSource(series, f"n = {n}")
        found.plot(source.setting, density, edges.estimate(draws, (series, n, density)), panel=series, source=source)
    _judge_reading(found, edges, "SGMCA", "", setup)
    _judge_reading(found, edges, FIRST_GROWTH, "_first_growth", setup)
    _judge_five_rounds(found, trials[trials.error < RECOVERED])
    return found


def _judge_reading(found: ex.Analysis, edges: Boundaries, series: str, suffix: str, setup: SgmcaFig1Setup) -> None:
    """Compare one reading of SGMCA with ALM, at the sizes at which it was run."""
    sizes = sorted({n for name, n, _ in edges.runs if name == series})
    is_whole = set(setup.sizes) >= _PAPER_SIZES
    densities = setup.densities

    won = (won_against_alm(pd.concat(edges.runs[series, n, at] for at in densities)) for n in sizes)
    found.claim(f"wins_pairs{suffix}", ex.smallest(won).unless_partial(is_whole, could_rise=False))

    leads = {n: _mean_lead(edges, (series, n), ("ALM", n), densities) for n in sizes}
    by_size = ", ".join(f"{lead.value:.2f} at n = {n}" for n, lead in leads.items())
    least = ex.smallest(leads.values()).noting(f"It is {by_size}.")
    found.claim(f"above_alm{suffix}", least.unless_partial(is_whole, could_rise=False))

    shortest = ex.smallest(_percent_ahead(edges, (series, n), ("ALM", n), densities) for n in sizes)
    found.claim(f"above_along_curve{suffix}", shortest.unless_partial(is_whole))

    steps = product((series, "ALM"), pairwise(sizes))
    rises = (_mean_lead(edges, (name, larger), (name, smaller), densities) for name, (smaller, larger) in steps)
    found.claim(f"rises{suffix}", ex.smallest(rises).unless_partial(is_whole, could_rise=False))


def _judge_five_rounds(found: ex.Analysis, successes: pd.DataFrame) -> None:
    surveyed = _recovered_early(successes[successes.series == _SURVEY])
    searched = _recovered_early(successes[successes.series == "SGMCA"])
    if surveyed and searched:
        note = f"In the search's trials, most of them close to the boundary, it is {np.mean(searched):.2f}."
        found.claim("five_rounds", ex.intervals.rate(surveyed).noting(note))


def _recovered_early(runs: pd.DataFrame) -> list[bool]:
    return [errors[:_ROUNDS_THAT_SUFFICE][-1] < RECOVERED for errors in runs.round_errors]


def _leads(edges: Boundaries, upper: _Curve, lower: _Curve, densities: list[float]) -> dict[float, Array]:
    """Draw the lead of one curve over another, at the densities where either recovers anything, or else at all."""
    working = [density for density in densities if edges.recovers((*upper, density), (*lower, density))]
    return {density: edges[*upper, density] - edges[*lower, density] for density in working or densities}


def _mean_lead(edges: Boundaries, upper: _Curve, lower: _Curve, densities: list[float]) -> ex.Estimate:
    leads = _leads(edges, upper, lower, densities)
    searches = [(*curve, density) for density in leads for curve in (upper, lower)]
    return edges.estimate(np.mean(list(leads.values()), axis=0), *searches)


def _percent_ahead(edges: Boundaries, upper: _Curve, lower: _Curve, densities: list[float]) -> ex.Estimate:
    leads = _leads(edges, upper, lower, densities)
    estimates = [edges.estimate(draws, (*upper, density), (*lower, density)) for density, draws in leads.items()]
    return percent(ex.intervals.share_within(list(leads), estimates, 0))


def figures(found: ex.Analysis, setup: SgmcaFig1Setup, published: ex.Published) -> list[ex.Figure]:
    def plots(sizes: list[int], *curves: str) -> list[ex.Plot]:
        return [
            ex.Plot(
                ex.Panel(f"n = {n}", DENSITY_AXIS, SURVIVED_AXIS), [ex.Line(f"n = {n}", name, name) for name in curves]
            )
            for n in sizes
        ]

    caption = "Higher is better. The paper draws the three sizes in one panel."
    papers = ex.Figure(
        caption, plots(setup.sizes, *setup.methods()), papers_trials=PAPER_TRIALS, share_y=True, thumbnails=[1]
    )
    sizes = [n for n in setup.sizes if n in setup.first_growth_sizes]
    growth = ex.Figure(
        GROWTH, plots(sizes, "SGMCA", FIRST_GROWTH, "ALM"), name="growth", question=GROWTH_QUESTION, share_y=True
    )
    return [papers, growth] if sizes else [papers]


EXPERIMENT = ex.Experiment(
    title="Figure 1: greedy rounds against ALM alone",
    says="ALM is a standard solver for a matrix with missing and corrupted entries. SGMCA runs it in rounds, and "
    "after each round throws away the entries that fit worst. The paper says that these rounds survive a much larger "
    "share of corrupted entries than ALM alone, and that both do better on larger matrices.",
    about=lambda setup: (
        f"We see a share of the entries of an n × n matrix of rank {setup.r}. Some of those are corrupted by adding a "
        "standard normal number, and the solvers do not know which. A curve shows the largest share of corrupted "
        "entries from which the matrix is still recovered."
    ),
    setup=SgmcaFig1Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "ALM", corrupted=True)],
    rivals={"SGMCA": "not told", "ALM": "not told"},
    told_rank=dict.fromkeys(("SGMCA", "ALM"), with_fixed_rank),
    departures=(
        SEARCH,
        SHARED_STEEPNESS,
        UNSTATED,
        STOPPING,
        GROWTH,
        PAIRS,
        "The search spends its trials near the boundary, so the claim about five rounds is tested on an even grid of "
        "error rates instead.",
    ),
)
