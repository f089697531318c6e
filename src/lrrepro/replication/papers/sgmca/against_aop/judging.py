"""The points and the claims of Figures 4 to 6. A search is costly, so only the paper's own claims earn more trials."""

import pandas as pd

from lrrepro.replication.claims.estimate import Estimate, largest, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis
from lrrepro.replication.papers.sgmca.against_aop.former_claims import state_former_claims
from lrrepro.replication.papers.sgmca.against_aop.leads import LeadsOverAop
from lrrepro.replication.papers.sgmca.against_aop.series import (
    AOP,
    AOP_HALFWAY,
    LOSS_ENDS_AT,
    PRINTED_GAINS,
    SGMCA,
    SGMCA_LARGER_WEIGHT,
    SGMCA_SHRUNK,
    AgainstAopSetup,
)
from lrrepro.replication.papers.sgmca.boundaries import percent

_MOST = 50  # This percentage of a curve is our reading of "most cases".
_LOWEST_DENSITY = 0.1  # A claim about the low densities needs this point, and another.
_HIGH_DENSITY = 0.5  # From here on, the follow-ups give the range of the gain.
_FIRST_TOLERANCE = 0.10, 0.30  # We first held the median gain to this range, and a note still reports on it.


def analyse(trials: pd.DataFrame, setup: AgainstAopSetup, published: Published) -> Analysis:
    found = Analysis()
    curves = LeadsOverAop(trials, setup.densities)
    _plot(found, curves, setup)
    if curves.densities_of(SGMCA):
        _judge_wins(found, curves)
        _judge_losses(found, curves, published)
        _judge_printed_gain(found, curves)
        _judge_range_of_gain(found, curves)
        if curves.densities_of(SGMCA_LARGER_WEIGHT):
            _judge_larger_weight(found, curves)
    if shrunk := curves.leads(SGMCA_SHRUNK):
        found.claim("wins_mostly_shrunk", curves.percent_within(shrunk, 0), None)
    _judge_low_densities(found, curves, setup)
    state_former_claims(found, curves, setup)
    return found


def _plot(found: Analysis, curves: LeadsOverAop, setup: AgainstAopSetup) -> None:
    for (series, density), draws in curves.draws.items():
        found.plot(series, density, curves.estimate(draws, (series, density)), panel="Boundary")
    for density, draws in curves.halfway.items():
        found.plot(AOP_HALFWAY, density, curves.estimate(draws, (AOP, density)), panel="Boundary")
    for series in setup.sgmca_methods():
        for density in curves.densities_of(series):
            if density in curves.aop_recovers_at:
                ratio = curves.estimate(curves.ratios(series, density), (series, density), (AOP, density))
                found.plot(series, density, ratio, panel="Ratio")


def _each_lead(leads: dict[float, Estimate]) -> str:
    each = ", ".join(f"{lead.value:+.2f} at density {density:g}" for density, lead in leads.items())
    return f"The lead is {each}."


def _judge_wins(found: Analysis, curves: LeadsOverAop) -> None:
    leads = curves.leads(SGMCA)
    share = curves.percent_within(leads, 0).noting(_each_lead(leads))
    # A point is open if the sign of its lead is, so a lead of 0 is moved to the claim's limit.
    points = [curves.lead(SGMCA, density) for density in leads]
    found.claim("wins_mostly", share, [(lead.mapped(lambda value: _MOST + value), runs) for lead, runs in points])


def _judge_losses(found: Analysis, curves: LeadsOverAop, published: Published) -> None:
    """The paper says where the loss ends at rank 5 alone, so at the other ranks this is a follow-up."""
    points = [curves.lead(SGMCA, density) for density in curves.densities if density > LOSS_ENDS_AT]
    if not points:
        return
    least = smallest(lead for lead, _ in points)
    if failed := [f"{density:g}" for density in curves.densities if not curves.recovers((SGMCA, density))]:
        least = least.noting(f"SGMCA recovers nothing at density {' or '.join(failed)}.")
    claim = published.claims.get("wins_elsewhere")
    more_trials = points if claim and claim.kind == "paper" else None
    found.claim("wins_elsewhere", least.unless_partial(curves.is_whole, could_rise=False), more_trials)


def _judge_printed_gain(found: Analysis, curves: LeadsOverAop) -> None:
    """This earns no trials, since a gain a few points from the printed range would stay open after every doubling."""
    gains = {density: curves.gain(density) for density in curves.densities}
    share = curves.percent_within(gains, *PRINTED_GAINS)
    if curves.aop_recovers_at:
        each = ", ".join(f"{gains[density].value:+.0%} at density {density:g}" for density in curves.aop_recovers_at)
        share = share.noting(f"The gain is {each}.")
    if curves.is_whole:
        wider = curves.percent_within(gains, *_FIRST_TOLERANCE)
        share = share.noting(
            f"It is within 10 to 30% along {wider.value:.0f}% of the curve ({wider.low:.0f} to {wider.high:.0f})."
        )
    found.claim("gain_as_printed", share, None)
    found.claim("lead_as_printed", curves.percent_within(curves.leads(SGMCA), *PRINTED_GAINS), None)


def _judge_range_of_gain(found: Analysis, curves: LeadsOverAop) -> None:
    densities = [density for density in curves.aop_recovers_at if density >= _HIGH_DENSITY]
    for suffix, halfway in ("", False), ("_halfway", True):
        gains = [curves.gain(density, halfway=halfway) for density in densities]
        found.claim(f"least_gain{suffix}", percent(smallest(gains)).unless_partial(curves.is_whole), None)
        found.claim(f"greatest_gain{suffix}", percent(largest(gains)).unless_partial(curves.is_whole), None)


def _judge_larger_weight(found: Analysis, curves: LeadsOverAop) -> None:
    leads = curves.leads(SGMCA_LARGER_WEIGHT)
    least = smallest(lead for density, lead in leads.items() if density > LOSS_ENDS_AT)
    found.claim("wins_elsewhere_0.2", least.unless_partial(curves.is_whole, could_rise=False), None)

    # The left end of the curves is the least density at which either weight recovers anything.
    working = [density for density in leads if curves.recovers((SGMCA, density), (SGMCA_LARGER_WEIGHT, density))]
    if working:
        lead, runs = curves.lead(SGMCA_LARGER_WEIGHT, working[0], rival=SGMCA)
        lead = lead.noting(f"That density is {working[0]:g}.")
        found.claim("larger_weight_helps", lead.unless_partial(curves.is_whole), runs)


def _judge_low_densities(found: Analysis, curves: LeadsOverAop, setup: AgainstAopSetup) -> None:
    slow_growth = next((name for name, variation in setup.variations.items() if "growth" in variation.options), "")
    for name, series, worst, earns_trials in (
        ("loses_truncated_0.02", SGMCA, largest, True),
        ("wins_truncated_0.2", SGMCA_LARGER_WEIGHT, smallest, True),
        ("wins_slow_growth", slow_growth, smallest, False),
    ):
        leads = {density: lead for density, lead in curves.leads(series).items() if density < LOSS_ENDS_AT}
        if not leads:
            continue
        is_whole = _LOWEST_DENSITY in leads and len(leads) > 1
        estimate = worst(leads.values()).noting(_each_lead(leads))
        estimate = estimate.unless_partial(is_whole, could_fall=worst is smallest, could_rise=worst is largest)
        found.claim(name, estimate, [curves.lead(series, density) for density in leads] if earns_trials else None)
