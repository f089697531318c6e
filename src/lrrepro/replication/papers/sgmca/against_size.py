"""What Figures 2 and 3 share: boundaries against the size of a matrix of rank 2."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro.linalg.arrays import Array
from lrrepro.replication.claims.estimate import Estimate, largest
from lrrepro.replication.experiment.definition import Analysis
from lrrepro.replication.papers.sgmca.boundaries import THINNED, Boundaries, FreeRank, search
from lrrepro.replication.papers.sgmca.methods import run_convex
from lrrepro.replication.schema import Count, Fraction, Positive, Some
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Search

LARGEST_SIZE = 3000
BEST_ROUND, CONVEX_PROGRAM = "SGMCA, best round", "Convex program"
CONVEX = (
    "The numbers behind the paper's dotted curve, from Chen, Jalali, Sanghavi and Caramanis, are not available. We "
    "solve their convex program with λ = 1/√(n · density), by ALM with slow growth of μ and no rank cut, at the sizes "
    "where that is affordable. That weight is not tuned, so at the smallest sizes we also try multiples of it."
)
FEWER_SIZES = THINNED.format("eight sizes to five")


class AgainstSize(FreeRank):
    sizes: Some[Count]
    convex_sizes: list[Count]
    convex_growth: Positive
    convex_factors: list[Positive]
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
    for n in setup.convex_sizes:
        for factor in _factors(setup, n):
            convex = Call(run_convex, growth=setup.convex_growth, factor=factor)
            slow = search(problem.replacing(n=n), convex, axis, levels, setup.trials_at(n), series=_convex(factor))
            yield replace(slow, seconds=0.1 + (n / 250) ** 3)


def _factors(setup: AgainstSize, n: int) -> list[float]:
    return [1.0, *(setup.convex_factors if n <= setup.varied_size else [])]


def _convex(factor: float) -> str:
    return CONVEX_PROGRAM if factor == 1 else f"{CONVEX_PROGRAM}, weight × {factor:g}"


class Needs(Boundaries):
    """What each solver needs at each size: `needed` turns a level into a share of entries."""

    def __init__(self, trials: pd.DataFrame, setup: AgainstSize, needed: Callable[[Array], Array]) -> None:
        super().__init__(trials, "series", "n")
        self._setup, self._needed = setup, needed

    def ratio(self, series: str, other: str, n: int) -> Array:
        return self._needed(self[series, n]) / self._needed(self[other, n])

    def over_sizes(self, summary: Callable[..., Array], series: str = "SGMCA") -> tuple[Estimate, pd.DataFrame]:
        """What a series needs over what ALM needs, summarised over the sizes."""
        ratios = {n: self.ratio(series, "ALM", n) for n in self._setup.sizes}
        estimate, runs = self.part(summary(list(ratios.values()), axis=0), *product((series, "ALM"), ratios))
        by_size = ", ".join(f"{np.median(ratio):.2f} at n = {n}" for n, ratio in ratios.items())
        return estimate.noting(f"It is {by_size}.").unless_partial(LARGEST_SIZE in ratios), runs

    def claim_fewer(self, found: Analysis) -> Estimate:
        """What SGMCA needs over what ALM needs, at the size where that is greatest."""
        ratios = {n: self.part(self.ratio("SGMCA", "ALM", n), ("SGMCA", n), ("ALM", n)) for n in self._setup.sizes}
        by_size = ", ".join(f"{ratio.value:.2f} at n = {n}" for n, (ratio, _) in ratios.items())
        greatest = found.claim_at_every_point("fewer", largest, ratios.values()).noting(f"It is {by_size}.")
        found.claims["fewer"] = greatest.unless_partial(LARGEST_SIZE in ratios, could_fall=False)
        return found.claims["fewer"]

    def against_tuned_convex(self) -> tuple[Estimate, pd.DataFrame]:
        """What SGMCA needs over what the convex program needs at its best weight: the mean over the tuned sizes."""
        setup = self._setup
        sizes = [n for n in setup.convex_sizes if n in setup.sizes and n <= setup.varied_size]
        if not sizes:
            return Estimate.unknown(), self.runs["SGMCA", setup.sizes[0]]
        names = [_convex(factor) for factor in _factors(setup, sizes[0])]
        best = {n: max(names, key=lambda name: np.median(self.ratio("SGMCA", name, n))) for n in sizes}
        ratios = [self.ratio("SGMCA", name, n) for n, name in best.items()]
        estimate, runs = self.part(np.mean(ratios, axis=0), *((s, n) for n in sizes for s in ("SGMCA", best[n])))
        untuned = np.mean([np.median(self.ratio("SGMCA", CONVEX_PROGRAM, n)) for n in sizes])
        return estimate.noting(f"At the theory's weight it is {untuned:.2f}.").unless_partial(len(names) > 1), runs

    def with_other_weights(self) -> str:
        n, weights = self._setup.varied_size, self._setup.other_weights
        ratios = {lam: np.median(self.ratio(_varied("SGMCA", lam), _varied("ALM", lam), n)) for lam in weights}
        return " ".join(f"With λ = {lam:g} it is {ratio:.2f} at n = {n}." for lam, ratio in ratios.items())
