"""What Figures 4 to 6 share: SGMCA with a fixed rank against adaptive outlier pursuit."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro.linalg.arrays import Array
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, largest, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, Printed, shaded
from lrrepro.replication.papers.sgmca.boundaries import (
    DENSITY_AXIS,
    FIXED_RANK,
    PAPER_TRIALS,
    SEARCH,
    STOPPING,
    SURVIVED_AXIS,
    THINNED,
    Boundaries,
    boundary,
    even_levels,
    search,
)
from lrrepro.replication.papers.sgmca.methods import draw_corrupted, run_aop, run_sgmca
from lrrepro.replication.schema import Count, Fraction, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Search

AOP, AOP_HALFWAY = "AOP (RTRMC)", "AOP, where half its trials succeed"
_LOWEST_DENSITY, _LOW_DENSITY = 0.1, 0.175
_NEXT_DENSITY = 0.2
_PRINTED_GAINS = 0.15, 0.25
_PAPER_WEIGHT, _LOW_DENSITY_WEIGHT = 0.02, 0.2
_EARLIER_GAINS = 0.10, 0.30  # the tolerance of the median gain, which a note still reports on
_FEWEST_DENSITIES = 5  # for points that stand for the whole curve
_HIGH_DENSITY = 0.5  # From here on, the follow-ups give the range of the gain.
_MOST = 50  # percent of a curve
_LEAST_RATE = 1e-9  # It keeps a ratio finite where AOP recovers nothing.
_SLOW_GROWTH = " The penalty μ inside ALM grows at every iteration, and one variant slows that growth."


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


_PAPER, _RAISED = _name("truncated", _PAPER_WEIGHT), _name("truncated", _LOW_DENSITY_WEIGHT)
_SHRUNK = _name("shrunk", _PAPER_WEIGHT)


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


class _Comparison(Boundaries):
    """SGMCA's boundaries against AOP's, by density."""

    def __init__(self, trials: pd.DataFrame, setup: AgainstAop) -> None:
        super().__init__(trials, "series", "density")
        self.densities = sorted(setup.densities)
        self.is_whole = len(self.densities) >= _FEWEST_DENSITIES
        self.compared = [density for density in self.densities if np.median(self[AOP, density]) > 0]
        self.halfway = {density: boundary(self.runs[AOP, density], rate=0.5) for density in self.compared}

    def has(self, series: str) -> bool:
        return all((series, density) in self.draws for density in self.densities)

    def lead(self, series: str, density: float, rival: str = AOP) -> tuple[Estimate, pd.DataFrame]:
        return self.part(self[series, density] - self[rival, density], (series, density), (rival, density))

    def ratios(self, series: str, density: float, *, halfway: bool = False) -> Array:
        rival = self.halfway[density] if halfway else self[AOP, density]
        return self[series, density] / np.maximum(rival, _LEAST_RATE)

    def gain(self, density: float, *, halfway: bool = False) -> Estimate:
        return self.estimate(self.ratios(_PAPER, density, halfway=halfway) - 1, (_PAPER, density), (AOP, density))

    def percent_within(self, points: list[Estimate], *limits: float) -> Estimate:
        """Of the length of a curve that has one point at each density."""
        share = intervals.share_within(self.densities, points, *limits)
        return share.mapped(_percent).unless_partial(self.is_whole)


def _percent(share: float) -> float:
    return 100 * share


def analyse(trials: pd.DataFrame, setup: AgainstAop, published: Published) -> Analysis:
    found, edge = Analysis(), _Comparison(trials, setup)
    for (series, density), draws in edge.draws.items():
        found.plot(series, density, edge.estimate(draws, (series, density)), panel="Boundary")
    for density, draws in edge.halfway.items():
        found.plot(AOP_HALFWAY, density, edge.estimate(draws, (AOP, density)), panel="Boundary")
    for reading, lam, density in product(setup.readings, setup.weights, edge.compared):
        series = _name(reading, lam)
        ratio = edge.estimate(edge.ratios(series, density), (series, density), (AOP, density))
        found.plot(series, density, ratio, panel="Ratio")
    if edge.has(_PAPER):
        _judge_wins(found, edge)
        _judge_gain(found, edge)
    if edge.has(_PAPER) and edge.has(_RAISED):
        _judge_larger_weight(found, edge)
    if edge.has(_SHRUNK):
        found.claims["wins_mostly_shrunk"] = edge.percent_within([edge.lead(_SHRUNK, d)[0] for d in edge.densities], 0)
    _judge_low_densities(found, edge, setup)
    _add_earlier_claims(found, edge, setup)
    # A search is costly, so a follow-up earns no more of it.
    papers = {name for name, claim in published.claims.items() if claim.kind == "paper"}
    found.grounds = [ground for ground in found.grounds if ground[0] in papers]
    return found


def _each_lead(leads: dict[float, tuple[Estimate, pd.DataFrame]]) -> str:
    each = ", ".join(f"{lead.value:+.2f} at density {density:g}" for density, (lead, _) in leads.items())
    return f"The lead is {each}."


def _judge_wins(found: Analysis, edge: _Comparison) -> None:
    leads = {density: edge.lead(_PAPER, density) for density in edge.densities}
    share = edge.percent_within([lead for lead, _ in leads.values()], 0).noting(_each_lead(leads))
    # A point is open if the sign of its lead is, so a lead of 0 is moved to the claim's limit.
    points = [(lead.mapped(lambda value: _MOST + value), runs) for lead, runs in leads.values()]
    found.claim_at_every_point("wins_mostly", lambda _: share, points)

    if others := [lead for density, lead in leads.items() if density > _LOW_DENSITY]:
        least = found.claim_at_every_point("wins_elsewhere", smallest, others)
        if failed := [f"{density:g}" for density in edge.densities if np.median(edge[_PAPER, density]) == 0]:
            least = least.noting(f"SGMCA recovers nothing at density {' or '.join(failed)}.")
        found.claims["wins_elsewhere"] = least.unless_partial(edge.is_whole, could_rise=False)


def _judge_gain(found: Analysis, edge: _Comparison) -> None:
    """These earn no trials: a gain a few points from the printed range would stay open after every doubling."""
    gains = {density: edge.gain(density) for density in edge.densities}
    printed, earlier = (edge.percent_within([*gains.values()], *limits) for limits in (_PRINTED_GAINS, _EARLIER_GAINS))
    if edge.compared:
        each = ", ".join(f"{gains[density].value:+.0%} at density {density:g}" for density in edge.compared)
        printed = printed.noting(f"The gain is {each}.")
    if edge.is_whole:
        printed = printed.noting(
            f"It is within 10 to 30% along {earlier.value:.0f}% of the curve ({earlier.low:.0f} to {earlier.high:.0f})."
        )
    found.claims["gain_as_printed"] = printed
    leads = [edge.lead(_PAPER, density)[0] for density in edge.densities]
    found.claims["lead_as_printed"] = edge.percent_within(leads, *_PRINTED_GAINS)

    high = [density for density in edge.compared if density >= _HIGH_DENSITY]
    for (name, extreme), halfway in product((("least_gain", smallest), ("greatest_gain", largest)), (False, True)):
        gain = extreme(edge.gain(density, halfway=halfway) for density in high).mapped(_percent)
        found.claims[f"{name}_halfway" if halfway else name] = gain.unless_partial(edge.is_whole)


def _judge_larger_weight(found: Analysis, edge: _Comparison) -> None:
    least = smallest(edge.lead(_RAISED, d)[0] for d in edge.densities if d > _LOW_DENSITY)
    found.claims["wins_elsewhere_0.2"] = least.unless_partial(edge.is_whole, could_rise=False)
    # The left end of the curves is the least density at which either weight recovers anything.
    working = [d for d in edge.densities if max(np.median(edge[series, d]) for series in (_PAPER, _RAISED)) > 0]
    if working:
        lead, runs = edge.lead(_RAISED, working[0], rival=_PAPER)
        lead = lead.noting(f"That density is {working[0]:g}.")
        found.claim("larger_weight_helps", lead.unless_partial(edge.is_whole), runs)


def _judge_low_densities(found: Analysis, edge: _Comparison, setup: AgainstAop) -> None:
    slower = next((name for name, variation in setup.variations.items() if "growth" in variation.options), "")
    for name, series, worst in (
        ("loses_truncated_0.02", _PAPER, largest),
        ("wins_truncated_0.2", _RAISED, smallest),
        ("wins_slow_growth", slower, smallest),
    ):
        leads = {d: edge.lead(series, d) for d in edge.densities if d < _LOW_DENSITY and (series, d) in edge.draws}
        if leads:
            estimate = found.claim_at_every_point(name, worst, leads.values()).noting(_each_lead(leads))
            whole = _LOWEST_DENSITY in leads and len(leads) > 1
            found.claims[name] = estimate.unless_partial(
                whole, could_fall=worst is smallest, could_rise=worst is largest
            )


def _add_earlier_claims(found: Analysis, edge: _Comparison, setup: AgainstAop) -> None:
    """Those that only a user's older copy of config/published names. Most are medians over the densities."""
    if (_PAPER, _NEXT_DENSITY) in edge.draws:
        found.claims["leads_above"] = edge.lead(_PAPER, _NEXT_DENSITY)[0]
    usual = [density for density in edge.compared if density > _LOW_DENSITY]
    if not usual:
        return

    def median(series: str, gains: list[Array]) -> Estimate:
        gain = edge.estimate(100 * np.median(gains, axis=0), *product((series, AOP), usual))
        return gain.unless_partial(edge.is_whole)

    for reading, lam in product(setup.readings, setup.weights):
        series = _name(reading, lam)
        found.claims[f"gain_{reading}_{lam:g}"] = median(series, [edge.ratios(series, d) - 1 for d in usual])
    if edge.has(_PAPER):
        found.claims["points_truncated_0.02"] = median(_PAPER, [edge[_PAPER, d] - edge[AOP, d] for d in usual])
        found.claims["gain_halfway"] = median(_PAPER, [edge.ratios(_PAPER, d, halfway=True) - 1 for d in usual])


def figures(found: Analysis, setup: AgainstAop, published: Published) -> list[Figure]:
    axes, rival = Panel("", DENSITY_AXIS, SURVIVED_AXIS), Line(AOP, "Boundary", "AOP")
    paper = Line(_PAPER, "Boundary", "SGMCA", f"SGMCA, λ = {_PAPER_WEIGHT}")
    raised = Line(_RAISED, "Boundary", "SGMCA, larger weight", f"SGMCA, λ = {_LOW_DENSITY_WEIGHT}")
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
            "The paper says that λ = 0.2 does better than its 0.02 at low densities. At rank 5 it says that this turns "
            "a loss below density 0.175 into a win." + (_SLOW_GROWTH if varied["sgmca"] else ""),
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
    asks_about_rival = any(name.endswith("halfway") for name in published.claims)
    return [figure for figure in every if figure.name != "rival" or asks_about_rival]


def experiment(figure: int, rank: int, thinned: str = "nine densities to five") -> Experiment[AgainstAop]:
    return Experiment(
        title=f"Figure {figure}: SGMCA against outlier pursuit at rank {rank}",
        says=f"At rank {rank}, SGMCA survives more corrupted entries than adaptive outlier pursuit (AOP) in most "
        "cases, and mostly 15 to 25% more. That is so although AOP is told how many entries are corrupted, and SGMCA "
        "is not.",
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
            "the ratio, and the difference as a follow-up.",
            "We read the paper's most cases as more than half of the range of our densities, with straight lines "
            "between the points. The paper's curve of AOP is shorter than SGMCA's, so its range may be another.",
            THINNED.format(thinned),
            "What the paper calls RTRMC is the adaptive outlier pursuit (AOP) of Yan, Yang and Osher, around the RTRMC "
            "solver. The paper copied their curve. We compute it, on the same problems and by the same rule as "
            "SGMCA's.",
            STOPPING,
        ),
    )
