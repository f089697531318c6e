"""Theorem 1.2 with its own algorithm: measure the constant C in |E| = C n r max(log n, r), which must not grow."""

import math
from collections.abc import Iterator

import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.papers.optspace.methods import EXACT
from lrrepro.papers.shared.completion import Completion, draw_entries
from lrrepro.papers.shared.growth import greatest_growth, listed
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.optspace import optspace

OWN_ALGORITHM = "The theorem's algorithm"
_HALF = 0.5
_MOST = 0.9
_AMPLE_CONSTANT = 2.0  # It ends a curve whose rank has no constants of its own.
_CLAIMED_RANGES = {"n": 8, "r": 12}  # The limits of the claims are for these ratios of the greatest value to the least.


class ConstantsAtRank(ex.Strict):
    r: ex.Count
    values: ex.Some[ex.Positive]


class SufficiencyGrid(ex.Strict):
    """The sizes are run at the experiment's rank, and the ranks at the first size.

    A rank that `constants` lacks is run at C = 2, and with `smaller_trials` at the `smaller_constants`.
    """

    sizes: ex.Some[ex.Count]
    ranks: ex.Some[ex.Count]
    trials: ex.Count
    constants: list[ConstantsAtRank] = Field(default_factory=list)
    smaller_constants: list[ex.Positive] = Field(default=[0.25, 0.5, 1.0])
    smaller_trials: ex.Count = 5

    def trials_by_constant(self, rank: int) -> dict[float, int]:
        for own in self.constants:
            if own.r == rank:
                return dict.fromkeys(own.values, self.trials)
        return dict.fromkeys(self.smaller_constants, self.smaller_trials) | {_AMPLE_CONSTANT: self.trials}

    def sweeps(self, rank: int) -> dict[str, dict[int, tuple[int, int]]]:
        """The size and rank of each curve, by what is varied and by its value."""
        return {"n": {n: (n, rank) for n in self.sizes}, "r": {r: (self.sizes[0], r) for r in self.ranks}}


def run_own_algorithm(problem: Completion, *, tol: float, max_iter: int) -> Metrics:
    """Section 5.3: steepest descent with the incoherence penalty."""
    entries = problem.entries
    rank = problem.truth.rank
    return assess(
        problem.truth,
        lambda: optspace(
            entries, rank, method="gradient", incoherence=True, as_published=True, tol=tol, max_iter=max_iter
        ),
    )


def batches(grid: SufficiencyGrid, rank: int, stopping: dict[str, float]) -> Iterator[ex.Batch]:
    for n, r in dict.fromkeys(shape for sweep in grid.sweeps(rank).values() for shape in sweep.values()):
        for constant, trials in grid.trials_by_constant(r).items():
            problem = ex.Call(draw_entries, n=n, r=r, d=round(constant * n * r * max(math.log(n), r)))
            labels = {"series": OWN_ALGORITHM, "constant": constant}
            yield ex.Batch(problem, ex.Call(run_own_algorithm, **stopping), trials, 0.4 + n / 2500, labels)


def add_claims(found: ex.Analysis, trials: pd.DataFrame, grid: SufficiencyGrid, rank: int) -> None:
    half: dict[tuple[int, int], ex.Estimate] = {}
    most: dict[tuple[int, int], ex.Estimate] = {}
    for shape, runs in ex.split(trials, "n", "r"):
        constants, errors = ex.along(runs, "constant")
        rates = [ex.intervals.rate(sample <= EXACT) for sample in errors]
        for constant, rate in zip(constants, rates, strict=True):
            found.plot(_curve(*shape), constant, rate, panel=OWN_ALGORITHM)
        half[shape] = ex.intervals.crossing(constants, rates, _HALF)
        most[shape] = ex.intervals.crossing(constants, rates, _MOST)

    for varied, shapes in grid.sweeps(rank).items():
        by_half = {value: half[shape] for value, shape in shapes.items()}
        by_most = {value: most[shape] for value, shape in shapes.items()}
        growth = greatest_growth(by_half)
        # The theorem says "very likely", so a curve that levels off below nine in ten does not bear it out.
        if any(math.isnan(constant.value) for constant in (*by_half.values(), *by_most.values())):
            growth = ex.Estimate.unknown(growth.value, growth.trials)
            growth = growth.noting("A curve does not rise from below one half to nine in ten.")
        else:
            growth = growth.noting(f"The constant is {listed(by_half, varied)}.")
            growth = growth.noting(f"For nine successes in ten it is {listed(by_most, varied)}.")
        is_whole = max(shapes) >= _CLAIMED_RANGES[varied] * min(shapes)
        found.claim(f"bounded_in_{varied}", growth.unless_partial(is_whole, could_fall=False))


def _curve(n: int, r: int) -> str:
    return f"n = {n:g}, r = {r:g}"


def figure(grid: SufficiencyGrid, rank: int) -> ex.Figure:
    sweeps = grid.sweeps(rank)
    sizes = {_curve(*shape): f"n = {n}" for n, shape in sweeps["n"].items()}
    ranks = {_curve(*shape): f"rank {r}" for r, shape in sweeps["r"].items()}
    labels = "the constant, C", "share of trials that succeed"
    plots = [
        ex.Plot(ex.Panel(f"Rank {rank}", *labels), ex.at_settings(OWN_ALGORITHM, sizes)),
        ex.Plot(
            ex.Panel(f"n = {grid.sizes[0]}", *labels, x_log=True),
            ex.at_settings(OWN_ALGORITHM, ranks, first=len(sizes)),
        ),
    ]
    caption = "The theorem holds if the curves do not move to the right as the size or the rank grows."
    return ex.Figure(caption, plots, share_y=True)
