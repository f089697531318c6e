"""What Figures 2 and 3 share: boundaries against the size of a matrix of rank 2."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.boundaries import FIRST_GROWTH, Boundaries, FreeRankSetup, search, won_against_alm
from lrrepro.papers.sgmca.methods import run_convex

LARGEST_SIZE = 3000
CONVEX_PROGRAM = "Convex program"
CONVEX_DEPARTURE = (
    "The numbers behind the paper's dotted curve, from Chen, Jalali, Sanghavi and Caramanis, are not available. We "
    "solve their convex program with λ = 1/√(n · density), by ALM with slow growth of μ and no rank cut, at the sizes "
    "where that is affordable. That weight is not tuned, so at the smallest sizes we also try multiples of it."
)


class AgainstSizeSetup(FreeRankSetup):
    """The `other_weights` are run at `varied_size`, and the `convex_factors` of the theory's weight up to it."""

    sizes: ex.Some[ex.Size]
    convex_sizes: list[ex.Size]
    convex_growth: ex.Positive
    convex_factors: list[ex.Positive]
    level_ratio: ex.Fraction
    varied_size: ex.Size
    other_weights: list[ex.Positive]
    trials_at_size: dict[ex.Count, ex.Count] = Field(default_factory=dict)

    def trials_at(self, n: int) -> int:
        return self.trials_at_size.get(n, self.trials)


def _at_weight(series: str, lam: float) -> str:
    return f"{series}, λ = {lam:g}"


def is_drawn(series: str) -> bool:
    """The other weights are not drawn, and only inform a claim's note."""
    return "λ" not in series


def searches(setup: AgainstSizeSetup, problem: ex.Call, axis: str, levels: Sequence[float]) -> Iterator[ex.Search]:
    for series, method in setup.methods().items():
        for n in setup.sizes:
            yield search(problem.replacing(n=n), method, axis, levels, setup.trials_at(n), series=series)
        for lam in setup.other_weights:
            n = setup.varied_size
            varied = method.replacing(lam=lam)
            yield search(
                problem.replacing(n=n), varied, axis, levels, setup.trials_at(n), series=_at_weight(series, lam)
            )
    for n in setup.first_growth_sizes:
        method = setup.with_first_growth()
        yield search(problem.replacing(n=n), method, axis, levels, setup.trials_at(n), series=FIRST_GROWTH)
    for n in setup.convex_sizes:
        for factor in _factors(setup, n):
            convex = ex.Call(run_convex, growth=setup.convex_growth, factor=factor)
            slow = search(
                problem.replacing(n=n), convex, axis, levels, setup.trials_at(n), series=_convex_series(factor)
            )
            yield replace(slow, seconds=0.1 + (n / 250) ** 3)


def _factors(setup: AgainstSizeSetup, n: int) -> list[float]:
    return [1.0, *(setup.convex_factors if n <= setup.varied_size else [])]


def _convex_series(factor: float) -> str:
    return CONVEX_PROGRAM if factor == 1 else f"{CONVEX_PROGRAM}, weight × {factor:g}"


def _by_size(ratios: dict[int, float]) -> str:
    return "It is " + ", ".join(f"{ratio:.2f} at n = {n}" for n, ratio in ratios.items()) + "."


class NeededEntries(Boundaries):
    """The entries that each solver needs at each size. `needed` turns a level of the search into their share."""

    def __init__(self, trials: pd.DataFrame, setup: AgainstSizeSetup, needed: Callable[[Array], Array]) -> None:
        super().__init__(trials, "series", "n")
        self._setup = setup
        self._needed = needed

    def ratio(self, series: str, other: str, n: int) -> Array:
        return self._needed(self[series, n]) / self._needed(self[other, n])

    def judge_pairs(self, found: ex.Analysis) -> None:
        """Compare SGMCA with ALM problem by problem, at the worst size or weight of each reading."""
        setup = self._setup
        readings = {
            "wins_pairs": [("SGMCA", n) for n in setup.sizes],
            "wins_pairs_first_growth": [(FIRST_GROWTH, n) for n in setup.first_growth_sizes],
            "wins_pairs_other_weights": [(_at_weight("SGMCA", lam), setup.varied_size) for lam in setup.other_weights],
        }
        for name, searched in readings.items():
            least = ex.smallest(won_against_alm(self.runs[key]) for key in searched)
            found.claim(name, least.unless_partial(LARGEST_SIZE in setup.sizes, could_rise=False))

    def greatest_ratio(self) -> ex.Estimate:
        """Find what SGMCA needs over what ALM needs, at the size where that is greatest."""
        return self._extreme_ratio(ex.largest).unless_partial(LARGEST_SIZE in self._setup.sizes, could_fall=False)

    def least_ratio(self) -> ex.Estimate:
        return self._extreme_ratio(ex.smallest).unless_partial(LARGEST_SIZE in self._setup.sizes, could_rise=False)

    def _extreme_ratio(self, extreme: Callable[[Iterable[ex.Estimate]], ex.Estimate]) -> ex.Estimate:
        sizes = self._setup.sizes
        ratios = {n: self.estimate(self.ratio("SGMCA", "ALM", n), ("SGMCA", n), ("ALM", n)) for n in sizes}
        return extreme(ratios.values()).noting(_by_size({n: ratio.value for n, ratio in ratios.items()}))

    def median_ratio(self, series: str) -> ex.Estimate:
        """Take the median of what a series needs over what ALM needs, over the sizes at which both were run."""
        ratios = {n: self.ratio(series, "ALM", n) for n in self._setup.sizes if (series, n) in self.draws}
        if not ratios:
            return ex.Estimate.unknown()
        estimate = self.estimate(np.median(list(ratios.values()), axis=0), *product((series, "ALM"), ratios))
        estimate = estimate.noting(_by_size({n: float(np.median(ratio)) for n, ratio in ratios.items()}))
        return estimate.unless_partial(LARGEST_SIZE in self._setup.sizes)

    def against_tuned_convex(self) -> ex.Estimate:
        """Average over the tuned sizes what SGMCA needs over what the convex program needs at its best weight."""
        setup = self._setup
        sizes = [n for n in setup.convex_sizes if n in setup.sizes and n <= setup.varied_size]
        if not sizes:
            return ex.Estimate.unknown()
        names = [_convex_series(factor) for factor in _factors(setup, sizes[0])]
        best = {n: max(names, key=lambda name: np.median(self.ratio("SGMCA", name, n))) for n in sizes}
        draws = np.mean([self.ratio("SGMCA", best[n], n) for n in sizes], axis=0)
        tuned = self.estimate(draws, *((series, n) for n in sizes for series in ("SGMCA", best[n])))
        untuned = np.mean([np.median(self.ratio("SGMCA", CONVEX_PROGRAM, n)) for n in sizes])
        return tuned.noting(f"At the theory's weight it is {untuned:.2f}.").unless_partial(len(names) > 1)

    def note_on_other_weights(self) -> str:
        n = self._setup.varied_size
        sentences = []
        for lam in self._setup.other_weights:
            ratio = np.median(self.ratio(_at_weight("SGMCA", lam), _at_weight("ALM", lam), n))
            sentences.append(f"With λ = {lam:g} it is {ratio:.2f} at n = {n}.")
        return " ".join(sentences)
