"""The points and the claims of Figures 4 to 6."""

import pandas as pd

from lrrepro.experiment import Analysis, Estimate, Published, largest, smallest
from lrrepro.papers.sgmca.against_aop import cliff
from lrrepro.papers.sgmca.against_aop.leads import LeadsOverAop
from lrrepro.papers.sgmca.against_aop.series import (
    AOP,
    AOP_HALFWAY,
    HIGH_DENSITY,
    LOSS_ENDS_AT,
    PRINTED_GAINS,
    SGMCA,
    SGMCA_FIRST_GROWTH,
    SGMCA_LARGER_WEIGHT,
    SGMCA_SHRUNK,
    AgainstAopSetup,
)

_LOWEST_DENSITY = 0.1  # A claim about the low densities needs this point, and another.
_READINGS = {"wins_mostly": SGMCA, "wins_mostly_shrunk": SGMCA_SHRUNK, "wins_mostly_first_growth": SGMCA_FIRST_GROWTH}


def analyse(trials: pd.DataFrame, setup: AgainstAopSetup, published: Published) -> Analysis:
    found = Analysis()
    is_without_errors = trials.series.isin(cliff.SERIES)
    curves = LeadsOverAop(trials[~is_without_errors], setup.densities)
    _plot(found, curves, setup)
    for name, series in _READINGS.items():
        if leads := curves.leads(series):
            found.claim(name, curves.percent_within(leads, 0).noting(_each_lead(leads)))
    if curves.densities_of(SGMCA):
        _judge_losses(found, curves)
        _judge_gain_along_the_curve(found, curves)
        _judge_mean_gain(found, curves)
        if curves.densities_of(SGMCA_LARGER_WEIGHT):
            _judge_larger_weight(found, curves)
    _judge_low_densities(found, curves, setup)
    cliff.judge(found, trials[is_without_errors])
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


def _judge_losses(found: Analysis, curves: LeadsOverAop) -> None:
    least = smallest(curves.lead(SGMCA, density) for density in curves.densities if density > LOSS_ENDS_AT)
    if failed := [f"{density:g}" for density in curves.densities if not curves.recovers((SGMCA, density))]:
        least = least.noting(f"SGMCA recovers nothing at density {' or '.join(failed)}.")
    found.claim("wins_elsewhere", least.unless_partial(curves.is_whole, could_rise=False))


def _judge_gain_along_the_curve(found: Analysis, curves: LeadsOverAop) -> None:
    gains = {density: curves.gain(density) for density in curves.densities}
    share = curves.percent_within(gains, *PRINTED_GAINS)
    if curves.aop_recovers_at:
        each = ", ".join(f"{gains[density].value:+.0%} at density {density:g}" for density in curves.aop_recovers_at)
        share = share.noting(f"The gain is {each}.")
    found.claim("gain_as_printed", share)


def _judge_mean_gain(found: Analysis, curves: LeadsOverAop) -> None:
    densities = [density for density in curves.aop_recovers_at if density >= HIGH_DENSITY]
    if not densities:
        return
    for name, halfway in ("mean_gain", False), ("mean_gain_halfway", True):
        found.claim(name, curves.mean_percent({at: curves.ratios(SGMCA, at, halfway=halfway) - 1 for at in densities}))
    found.claim("mean_lead", curves.mean_percent({at: curves[SGMCA, at] - curves[AOP, at] for at in densities}))


def _judge_larger_weight(found: Analysis, curves: LeadsOverAop) -> None:
    leads = curves.leads(SGMCA_LARGER_WEIGHT)
    least = smallest(lead for density, lead in leads.items() if density > LOSS_ENDS_AT)
    found.claim("wins_elsewhere_0.2", least.unless_partial(curves.is_whole, could_rise=False))

    # The left end of the curves is the least density at which either weight recovers anything.
    working = [density for density in leads if curves.recovers((SGMCA, density), (SGMCA_LARGER_WEIGHT, density))]
    if working:
        lead = curves.lead(SGMCA_LARGER_WEIGHT, working[0], rival=SGMCA).noting(f"That density is {working[0]:g}.")
        found.claim("larger_weight_helps", lead.unless_partial(curves.is_whole))


def _judge_low_densities(found: Analysis, curves: LeadsOverAop, setup: AgainstAopSetup) -> None:
    slow_growth = next((name for name, variation in setup.variations.items() if "growth" in variation.options), "")
    for name, series, worst in (
        ("loses_truncated_0.02", SGMCA, largest),
        ("wins_truncated_0.2", SGMCA_LARGER_WEIGHT, smallest),
        ("wins_slow_growth", slow_growth, smallest),
    ):
        leads = {density: lead for density, lead in curves.leads(series).items() if density < LOSS_ENDS_AT}
        if not leads:
            continue
        is_whole = _LOWEST_DENSITY in leads and len(leads) > 1
        estimate = worst(leads.values()).noting(_each_lead(leads))
        found.claim(name, estimate.unless_partial(is_whole, could_fall=worst is smallest, could_rise=worst is largest))
