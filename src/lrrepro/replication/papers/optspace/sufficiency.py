"""Theorem 1.2 in its own words: with its own algorithm, one constant C suffices at every size and rank."""

import math
from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import smallest
from lrrepro.replication.experiment.definition import Analysis
from lrrepro.replication.experiment.figures import Figure, Panel, Plot, shaded
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.optspace.methods import EXACT
from lrrepro.replication.papers.shared.completion import Completion, draw_entries
from lrrepro.replication.papers.shared.scoring import Metrics, assess
from lrrepro.replication.schema import Count, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.optspace import optspace

OWN_ALGORITHM = "The theorem's algorithm"
CONSTANT = 2.0  # At C = 1 and rank 1 most problems have an empty row or column, which no method can fill.
_LARGEST_SIZE, _LARGEST_RANK = 4000, 12


class Sufficiency(Strict):
    """The sizes are run at the experiment's rank, and the ranks at the first size."""

    sizes: Some[Count]
    ranks: Some[Count]
    trials: Count
    smaller_constants: list[Positive]
    smaller_trials: Count


def run_own_algorithm(problem: Completion, *, tol: float, max_iter: int) -> Metrics:
    """Section 5.3: steepest descent with the incoherence penalty."""
    entries, rank = problem.entries, problem.truth.rank
    return assess(
        problem.truth, lambda: optspace(entries, rank, method="gradient", incoherence=True, tol=tol, max_iter=max_iter)
    )


def batches(setup: Sufficiency, rank: int, stopping: dict[str, float]) -> Iterator[Batch]:
    shapes = dict.fromkeys([*((n, rank) for n in setup.sizes), *((setup.sizes[0], r) for r in setup.ranks)])
    for (n, r), constant in product(shapes, [*setup.smaller_constants, CONSTANT]):
        d = round(constant * n * r * max(math.log(n), r))
        trials = setup.trials if constant == CONSTANT else setup.smaller_trials
        labels = {"series": OWN_ALGORITHM, "constant": constant}
        yield Batch(Call(draw_entries, n=n, r=r, d=d), Call(run_own_algorithm, **stopping), trials, n / 4000, labels)


def add_findings(found: Analysis, trials: pd.DataFrame, setup: Sufficiency, rank: int) -> None:
    judged = {}
    for (n, r, constant), runs in split(trials, "n", "r", "constant"):
        rate = found.plot(f"n = {n}, r = {r}", constant, intervals.rate(runs.error <= EXACT), panel=OWN_ALGORITHM)
        if constant == CONSTANT:
            judged[n, r] = rate, runs
    for name, shapes, whole in (
        ("every_size", [(n, rank) for n in setup.sizes], _LARGEST_SIZE in setup.sizes),
        ("every_rank", [(setup.sizes[0], r) for r in setup.ranks], _LARGEST_RANK in setup.ranks),
    ):
        points = [judged[shape] for shape in shapes]
        least = smallest(rate for rate, _ in points)
        found.claim(name, least.unless_partial(whole, could_rise=False), points)


def figure(setup: Sufficiency, rank: int) -> Figure:
    first = setup.sizes[0]
    sweeps = {
        f"Rank {rank}": {f"n = {n}, r = {rank}": f"n = {n}" for n in setup.sizes},
        f"n = {first}": {f"n = {first}, r = {r}": f"rank {r}" for r in setup.ranks},
    }
    plots = [
        Plot(Panel(name, "the constant, C", "share of trials that succeed"), shaded("OptSpace", OWN_ALGORITHM, labels))
        for name, labels in sweeps.items()
    ]
    return Figure("The theorem asks for one constant at which every curve is near 1.", plots, share_y=True)
