"""What Figures 2 and 3 share: boundaries against the size of a matrix of rank 2."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd
from pydantic import Field

from lrrepro.claims.estimate import Estimate, middle
from lrrepro.experiments.grouping import split
from lrrepro.papers.sgmca.boundaries import FreeRank, bracket, search
from lrrepro.papers.sgmca.methods import run_alm
from lrrepro.schema import Count, Fraction, Positive, Some
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

LARGEST_SIZE = 3000
BEST_ROUND, CONVEX_PROGRAM = "SGMCA, best round", "Convex program"
CONVEX = (
    "The numbers behind the paper's dotted curve, from Chen, Jalali, Sanghavi and Caramanis, are not available. We "
    "solve their convex program with λ = 1/√(n · density), by ALM with slow growth of μ and no rank cut, at the sizes "
    "where that is affordable."
)


class AgainstSize(FreeRank):
    sizes: Some[Count]
    convex_sizes: list[Count]
    convex_growth: Positive
    level_ratio: Fraction
    varied_size: Count
    other_weights: list[Positive]
    trials_at_size: dict[Count, Count] = Field(default_factory=dict)

    def trials_at(self, n: int) -> int:
        return self.trials_at_size.get(n, self.trials)


def _varied(series: str, lam: float) -> str:
    return f"{series}, λ = {lam:g}"


def is_drawn(series: str) -> bool:
    """The other weights only inform a claim's note."""
    return "λ" not in series


def searches(setup: AgainstSize, problem: Call, axis: str, levels: Sequence[float]) -> Iterator[Search]:
    for series, method in setup.methods().items():
        for n in setup.sizes:
            yield search(problem.replacing(n=n), method, axis, levels, setup.trials_at(n), series=series)
        for lam in setup.other_weights:
            varied = problem.replacing(n=setup.varied_size), method.replacing(lam=lam)
            yield search(*varied, axis, levels, setup.trials_at(setup.varied_size), series=_varied(series, lam))
    convex = Call(run_alm, growth=setup.convex_growth)
    for n in setup.convex_sizes:
        slow = search(problem.replacing(n=n), convex, axis, levels, setup.trials_at(n), series=CONVEX_PROGRAM)
        yield replace(slow, seconds=0.1 + (n / 250) ** 3)


def brackets(trials: pd.DataFrame, axis: str, setup: AgainstSize) -> dict[tuple[str, int], Estimate]:
    return {(series, n): bracket(runs, axis, setup.trials_at(n)) for (series, n), runs in split(trials, "series", "n")}


def share_needed(needed: dict[tuple[str, int], Estimate], setup: AgainstSize, series: str = "SGMCA") -> Estimate:
    """What SGMCA needs over what ALM needs: the median over the sizes."""
    ratios = {n: needed[series, n].over(needed["ALM", n]) for n in setup.sizes}
    by_size = ", ".join(f"{ratio.value:.2f} at n = {n}" for n, ratio in ratios.items())
    return middle(ratios.values()).noting(f"It is {by_size}.").unless_partial(LARGEST_SIZE in setup.sizes)


def other_readings(needed: dict[tuple[str, int], Estimate], setup: AgainstSize) -> str:
    """The same ratio with other weights, and against the convex program that the paper's ALM should match."""
    n, remarks = setup.varied_size, []
    for lam in setup.other_weights:
        ratio = needed[_varied("SGMCA", lam), n].value / needed[_varied("ALM", lam), n].value
        remarks.append(f"With λ = {lam:g} it is {ratio:.2f} at n = {n}.")
    for n in sorted(set(setup.convex_sizes) & set(setup.sizes)):
        ratio = needed["SGMCA", n].value / needed[CONVEX_PROGRAM, n].value
        remarks.append(f"Against the convex program it is {ratio:.2f} at n = {n}.")
    return " ".join(remarks)
