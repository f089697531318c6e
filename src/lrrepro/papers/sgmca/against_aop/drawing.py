"""Figures 4 to 6, each with its follow-ups."""

from lrrepro.experiment import Analysis, Figure, Line, Panel, Plot, Printed, Published
from lrrepro.papers.sgmca.against_aop import cliff
from lrrepro.papers.sgmca.against_aop.series import (
    AOP,
    AOP_HALFWAY,
    LARGER_WEIGHT,
    LOSS_ENDS_AT,
    PAPER_WEIGHT,
    PRINTED_GAINS,
    SGMCA,
    SGMCA_FIRST_GROWTH,
    SGMCA_LARGER_WEIGHT,
    SGMCA_SHRUNK,
    AgainstAopSetup,
)
from lrrepro.papers.sgmca.boundaries import FIRST_GROWTH
from lrrepro.papers.sgmca.wording import DENSITY_AXIS, PAPER_TRIALS, SURVIVED_AXIS

_AXES = Panel("", DENSITY_AXIS, SURVIVED_AXIS)
_SGMCA_LINE = Line(SGMCA, "Boundary", "SGMCA", f"SGMCA, λ = {PAPER_WEIGHT}")
_AOP_LINE = Line(AOP, "Boundary", "AOP")


def figures(found: Analysis, setup: AgainstAopSetup, published: Published) -> list[Figure]:
    papers = Figure(
        "Higher is better. The band is computed from our AOP curve, and shows where the paper's words put SGMCA.",
        [Plot(_AXES, [_SGMCA_LINE, _AOP_LINE], [_printed_band(found, AOP)])],
        papers_trials=PAPER_TRIALS,
    )
    return [papers, _readings(), _laxer_rival(found, setup), _larger_weight(setup), cliff.figure()]


def _printed_band(found: Analysis, rival: str) -> Printed:
    rates = {d: rate for d, rate in found.curve(rival, "Boundary").items() if d > LOSS_ENDS_AT and rate > 0}
    lower, upper = ([(1 + gain) * rate for rate in rates.values()] for gain in PRINTED_GAINS)
    return Printed("Paper: 15 to 25% above AOP", list(rates), lower, "band", upper)


def _variations(setup: AgainstAopSetup, solver: str, look: str) -> list[Line]:
    return [Line(name, "Boundary", look, name) for name, varied in setup.variations.items() if varied.solver == solver]


def _laxer_rival(found: Analysis, setup: AgainstAopSetup) -> Figure:
    lines = [_SGMCA_LINE, _AOP_LINE, Line(AOP_HALFWAY, "Boundary"), *_variations(setup, "aop", "AOP, more rounds")]
    return Figure(
        "The paper copied AOP's curve from another study, which may have asked for fewer successes. Here the band "
        "lies above the level at which half of AOP's trials succeed.",
        [Plot(_AXES, lines, [_printed_band(found, AOP_HALFWAY)])],
        name="rival",
        question="Does the gain depend on how the rival is scored?",
    )


def _larger_weight(setup: AgainstAopSetup) -> Figure:
    larger = Line(SGMCA_LARGER_WEIGHT, "Boundary", "SGMCA, larger weight", f"SGMCA, λ = {LARGER_WEIGHT}")
    slower = _variations(setup, "sgmca", "SGMCA, slow growth")
    caption = (
        "The paper says that λ = 0.2 does better than its 0.02 at low densities. At rank 5 it says that this turns a "
        "loss below density 0.175 into a win."
    )
    if slower:
        caption += " The penalty μ inside ALM grows at every iteration, and one variant slows that growth."
    return Figure(
        caption,
        [Plot(_AXES, [_SGMCA_LINE, larger, *slower, _AOP_LINE])],
        name="low_density",
        question="Does a larger weight help when few entries are seen?",
        needs=SGMCA_LARGER_WEIGHT,
    )


def _readings() -> Figure:
    shrunk = Line(SGMCA_SHRUNK, "Boundary", "SGMCA, shrunk")
    first_growth = Line(SGMCA_FIRST_GROWTH, "Boundary", FIRST_GROWTH)
    return Figure(
        "ALM usually shrinks the singular values that it keeps, and the paper does not say whether it still does with "
        "a fixed rank. Nor does it say whether each round computes its own growth ρ.",
        [Plot(_AXES, [_SGMCA_LINE, shrunk, first_growth, _AOP_LINE])],
        name="shrunk",
        question="Does SGMCA win under the other readings of the paper?",
        needs=SGMCA_SHRUNK,
    )
