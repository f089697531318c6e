"""The solvers that Figures 4 to 6 compare, and the densities at which each is searched."""

from collections.abc import Iterator
from itertools import product
from typing import Literal

from pydantic import Field

from lrrepro.replication.experiment.definition import Setup
from lrrepro.replication.papers.sgmca.boundaries import even_levels, search
from lrrepro.replication.papers.sgmca.methods import draw_corrupted, run_aop, run_sgmca
from lrrepro.replication.schema import Count, Fraction, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Search

# Section 4 prints these numbers.
PAPER_WEIGHT = 0.02
LARGER_WEIGHT = 0.2
LOSS_ENDS_AT = 0.175  # Up to this density SGMCA loses at rank 5.
PRINTED_GAINS = 0.15, 0.25


def sgmca_series(reading: str, lam: float) -> str:
    return f"SGMCA, λ = {lam:g}, {reading}"


AOP = "AOP (RTRMC)"
AOP_HALFWAY = "AOP, where half its trials succeed"
SGMCA = sgmca_series("truncated", PAPER_WEIGHT)
SGMCA_LARGER_WEIGHT = sgmca_series("truncated", LARGER_WEIGHT)
SGMCA_SHRUNK = sgmca_series("shrunk", PAPER_WEIGHT)


class SolverVariation(Strict):
    """A follow-up of a difference runs one solver with other options, at a few densities."""

    solver: Literal["aop", "sgmca"]
    options: dict[str, bool | int | float]
    densities: list[Fraction]


class AgainstAopSetup(Setup):
    """The `readings` are the ways to fix the rank. Only the paper's two curves are run at `without_follow_ups`."""

    n: Count
    r: Count
    densities: Some[Fraction]
    without_follow_ups: list[Fraction] = Field(default_factory=list)
    weights: Some[Positive]
    readings: Some[Literal["shrunk", "truncated"]]
    error_rate_step: Fraction
    aop_rounds: Count
    trials: Count
    variations: dict[str, SolverVariation] = Field(default_factory=dict)

    def sgmca_methods(self) -> dict[str, Call]:
        return {
            sgmca_series(reading, lam): Call(run_sgmca, rank=self.r, lam=lam, shrink=reading == "shrunk")
            for reading, lam in product(self.readings, self.weights)
        }


def plan(setup: AgainstAopSetup) -> Iterator[Search]:
    levels = even_levels(setup.error_rate_step)
    for series, method, densities in _curves(setup):
        for density in densities:
            problem = Call(draw_corrupted, n=setup.n, r=setup.r, density=density, errors="uniform")
            yield search(problem, method, "error_rate", levels, setup.trials, series=series)


def _curves(setup: AgainstAopSetup) -> Iterator[tuple[str, Call, list[float]]]:
    aop = Call(run_aop, max_rounds=setup.aop_rounds)
    yield AOP, aop, setup.densities
    followed_up = [density for density in setup.densities if density not in setup.without_follow_ups]
    for series, method in setup.sgmca_methods().items():
        yield series, method, setup.densities if series == SGMCA else followed_up
    for series, variation in setup.variations.items():
        solver = aop if variation.solver == "aop" else Call(run_sgmca, rank=setup.r)
        yield series, solver.replacing(**variation.options), variation.densities
