"""The solvers that Figures 4 to 6 compare, and the densities at which each is searched."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from lrrepro.experiment import Call, Count, Fraction, Positive, Search, Setup, Size, Some, Strict
from lrrepro.papers.sgmca.boundaries import even_levels, search
from lrrepro.papers.sgmca.methods import draw_corrupted, run_aop, run_sgmca

# Section 4 prints these numbers.
PAPER_WEIGHT = 0.02
LARGER_WEIGHT = 0.2
LOSS_ENDS_AT = 0.175  # Up to this density SGMCA loses at rank 5.
PRINTED_GAINS = 0.15, 0.25

HIGH_DENSITY = 0.5  # The mean gain is taken from here on, well past the loss.
_PAST_THE_LOSS = 0.2  # our first density above the printed end


def sgmca_series(reading: str, lam: float) -> str:
    return f"SGMCA, λ = {lam:g}, {reading}"


AOP = "AOP (RTRMC)"
AOP_HALFWAY = "AOP, where half its trials succeed"
SGMCA = sgmca_series("truncated", PAPER_WEIGHT)
SGMCA_LARGER_WEIGHT = sgmca_series("truncated", LARGER_WEIGHT)
SGMCA_SHRUNK = sgmca_series("shrunk", PAPER_WEIGHT)
SGMCA_FIRST_GROWTH = sgmca_series("first growth", PAPER_WEIGHT)


class SolverVariation(Strict):
    """A follow-up of a difference runs one solver with other options, at a few densities."""

    solver: Literal["aop", "sgmca"]
    options: dict[str, bool | int | float]
    densities: list[Fraction]


class WithoutErrors(Strict):
    """One run of ALM is tried on clean entries at these densities, also with the `slow_growth`."""

    densities: list[Fraction]
    slow_growth: Positive
    trials: Count


class AgainstAopSetup(Setup):
    """The paper's two curves, and SGMCA with one thing changed: another of the `weights`, or of the `readings`.

    low_density_trials: for AOP and each weight, up to the density at which the paper's loss has ended.
    gain_trials: for each of the paper's two curves, at the densities of the mean gain.
    without_follow_ups: the densities at which only the paper's two curves are run.
    """

    n: Size
    r: Count
    densities: Some[Fraction]
    without_follow_ups: list[Fraction] = Field(default_factory=list)
    weights: Some[Positive]
    readings: Some[Literal["truncated", "shrunk", "first growth"]]
    error_rate_step: Fraction
    aop_rounds: Count
    trials: Count
    low_density_trials: Count = 1
    gain_trials: dict[Literal["sgmca", "aop"], Count] = Field(default_factory=dict)
    variations: dict[str, SolverVariation] = Field(default_factory=dict)
    without_errors: WithoutErrors | None = None

    def sgmca_methods(self) -> dict[str, Call]:
        methods = {}
        for reading in self.readings:
            for lam in self.weights if reading == "truncated" else self.weights[:1]:
                method = Call(run_sgmca, rank=self.r, lam=lam, shrink=reading == "shrunk")
                is_first_growth = reading == "first growth"
                methods[sgmca_series(reading, lam)] = method.replacing(first_growth=True) if is_first_growth else method
        return methods

    def trials_at(self, series: str, density: float) -> int:
        needed = 0
        if density >= HIGH_DENSITY and series in (SGMCA, AOP):
            needed = self.gain_trials.get("aop" if series == AOP else "sgmca", 0)
        elif density <= _PAST_THE_LOSS and series in (SGMCA, SGMCA_LARGER_WEIGHT, AOP):
            needed = self.low_density_trials
        return max(self.trials, needed)


def searches(setup: AgainstAopSetup) -> Iterator[Search]:
    levels = even_levels(setup.error_rate_step)
    for series, method, densities in _curves(setup):
        for density in densities:
            problem = Call(draw_corrupted, n=setup.n, r=setup.r, density=density, errors="uniform")
            yield search(problem, method, "error_rate", levels, setup.trials_at(series, density), series=series)


def _curves(setup: AgainstAopSetup) -> Iterator[tuple[str, Call, list[float]]]:
    aop = Call(run_aop, max_rounds=setup.aop_rounds)
    yield AOP, aop, setup.densities
    followed_up = [density for density in setup.densities if density not in setup.without_follow_ups]
    for series, method in setup.sgmca_methods().items():
        yield series, method, setup.densities if series == SGMCA else followed_up
    for series, variation in setup.variations.items():
        solver = aop if variation.solver == "aop" else Call(run_sgmca, rank=setup.r)
        yield series, solver.replacing(**variation.options), variation.densities
