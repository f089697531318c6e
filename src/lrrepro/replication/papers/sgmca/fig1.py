"""Figure 1: the admissible error rate of SGMCA and of ALM, against the density."""

from collections.abc import Iterator
from itertools import chain, pairwise, product

import numpy as np
import pandas as pd

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, CurveSource, Experiment, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.replication.papers.sgmca.boundaries import (
    DENSITY_AXIS,
    PAPER_TRIALS,
    SEARCH,
    STOPPING,
    SURVIVED_AXIS,
    THINNED,
    UNSTATED,
    Boundaries,
    FreeRank,
    even_levels,
    rough_seconds,
    search,
)
from lrrepro.replication.papers.sgmca.methods import draw_corrupted
from lrrepro.replication.papers.shared.scoring import RECOVERED
from lrrepro.replication.schema import Count, Fraction, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch, Work

_PAPER_SIZES = {128, 512, 1024}
_SURVEY = "survey"


class Survey(Strict):
    error_rates: Some[Fraction]
    trials: Count


class Fig1(FreeRank):
    sizes: Some[Count]
    densities: Some[Fraction]
    error_rate_step: Fraction
    survey: Survey


def plan(setup: Fig1) -> Iterator[Work]:
    methods, levels = setup.methods(), even_levels(setup.error_rate_step)
    for n, density in product(setup.sizes, setup.densities):
        problem = Call(draw_corrupted, n=n, r=setup.r, density=density, errors="additive")
        for series, method in methods.items():
            yield search(problem, method, "error_rate", levels, setup.trials, series=series)
        seconds = rough_seconds(methods["SGMCA"], n, setup.r, density)
        for error_rate in setup.survey.error_rates:
            point = problem.replacing(error_rate=error_rate)
            yield Batch(point, methods["SGMCA"], setup.survey.trials, seconds, {"series": _SURVEY})


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Analysis:
    found = Analysis()
    edge = Boundaries(trials[trials.series != _SURVEY], "series", "n", "density")
    for (series, n, density), draws in edge.draws.items():
        source = CurveSource(series, f"n = {n}")
        found.plot(source.setting, density, edge.estimate(draws, (series, n, density)), panel=series, source=source)

    def lead(upper: tuple[str, int], lower: tuple[str, int]) -> tuple[Estimate, pd.DataFrame]:
        """Of one curve over another, on average over the densities at which either recovers anything."""
        pairs = [((*upper, density), (*lower, density)) for density in setup.densities]
        pairs = [pair for pair in pairs if max(np.median(edge[key]) for key in pair) > 0] or pairs
        return edge.part(np.mean([edge[a] - edge[b] for a, b in pairs], axis=0), *chain(*pairs))

    all_sizes, sizes = set(setup.sizes) >= _PAPER_SIZES, sorted(setup.sizes)
    leads = [lead(("SGMCA", n), ("ALM", n)) for n in sizes]
    by_size = ", ".join(f"{estimate.value:.2f} at n = {n}" for n, (estimate, _) in zip(sizes, leads, strict=True))
    least = found.claim_at_every_point("above_alm", smallest, leads).noting(f"It is {by_size}.")
    found.claims["above_alm"] = least.unless_partial(all_sizes, could_rise=False)
    least = smallest(_percent_ahead(edge, n, setup.densities) for n in sizes)
    found.claims["above_along_curve"] = least.unless_partial(all_sizes)
    found.claims["above_alm_smallest"] = leads[0][0]
    steps = (lead((series, large), (series, small)) for series in setup.methods() for small, large in pairwise(sizes))
    found.claims["rises"] = found.claim_at_every_point("rises", smallest, steps).unless_partial(
        all_sizes, could_rise=False
    )

    successes = trials[trials.error < RECOVERED]
    surveyed, searched = (_by_round_five(successes[successes.series == series]) for series in (_SURVEY, "SGMCA"))
    if surveyed and searched:
        found.claims["five_rounds"] = intervals.rate(surveyed).noting(
            f"In the search's trials, most of them close to the boundary, it is {intervals.rate(searched).value:.2f}."
        )
    return found


def _percent_ahead(edge: Boundaries, n: int, densities: list[float]) -> Estimate:
    """How much of its curve SGMCA lies above ALM's, over the densities at which either recovers anything."""
    pairs = {density: (("SGMCA", n, density), ("ALM", n, density)) for density in densities}
    working = {d: pair for d, pair in pairs.items() if max(np.median(edge[key]) for key in pair) > 0} or pairs
    leads = [edge.estimate(edge[ours] - edge[rival], ours, rival) for ours, rival in working.values()]
    return intervals.share_within(list(working), leads, 0).mapped(lambda share: 100 * share)


def _by_round_five(runs: pd.DataFrame) -> list[bool]:
    return [errors[:5][-1] < RECOVERED for errors in runs.round_errors]


def figures(found: Analysis, setup: Fig1, published: Published) -> list[Figure]:
    plots = [
        Plot(
            Panel(f"n = {n}", DENSITY_AXIS, SURVIVED_AXIS),
            [Line(f"n = {n}", series, series) for series in setup.methods()],
        )
        for n in setup.sizes
    ]
    caption = "Higher is better. The paper draws the three sizes in one panel."
    return [Figure(caption, plots, papers_trials=PAPER_TRIALS, share_y=True, thumbnails=[1])]


EXPERIMENT = Experiment(
    title="Figure 1: greedy rounds against ALM alone",
    says="ALM is a standard solver for a matrix with missing and corrupted entries. SGMCA runs it in rounds, and "
    "after each round throws away the entries that fit worst. The paper says that these rounds survive a much larger "
    "share of corrupted entries than ALM alone, and that both do better on larger matrices.",
    about="We see a share of the entries of an n × n matrix of rank 15. Some of those are corrupted by adding a "
    "standard normal number, and the solvers do not know which. A curve shows the largest share of corrupted entries "
    "from which the matrix is still recovered.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[SolverSlot("entries", "ALM", corrupted=True)],
    departures=(
        SEARCH,
        UNSTATED,
        STOPPING,
        THINNED.format("ten densities to six"),
        "The search spends its trials near the boundary, so the claim about five rounds is tested on an even grid of "
        "error rates instead.",
    ),
)
