"""`complete` on the phase diagram of Kümmerle and Mayrink Verdun (ICML 2021), beside their curves."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Experiment, Published, Setup, SolverSlot, intervals, split
from lrrepro.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.experiment.schema import Count, Positive, Size, Some
from lrrepro.papers.shared.completion import Completion
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.papers.shared.sparse_sampling import RECOVERED, draw_few_entries
from lrrepro.solvers.complete import complete

_CLAIMED_OVERSAMPLING = 1.3
_PUBLISHED = ("MatrixIRLS", "R2RILS", "LRGeomCG")


class FewEntriesSetup(Setup):
    n: Size
    r: Count
    conditions: Some[Positive]
    oversampling: Some[Positive]
    trials: Count
    claim_trials: Count


def run_complete(problem: Completion) -> Metrics:
    return assess(problem.truth, lambda: complete(problem.entries))


def plan(setup: FewEntriesSetup) -> Iterator[Batch]:
    for condition, oversampling in product(setup.conditions, setup.oversampling):
        problem = Call(draw_few_entries, n=setup.n, r=setup.r, oversampling=oversampling, condition=condition)
        count = max(setup.trials, setup.claim_trials) if oversampling == _CLAIMED_OVERSAMPLING else setup.trials
        yield Batch(problem, Call(run_complete), count, 0.5, {"series": "complete"})


def analyse(trials: pd.DataFrame, setup: FewEntriesSetup, published: Published) -> Analysis:
    found = Analysis()
    for (condition, oversampling), runs in split(trials, "condition", "oversampling"):
        found.plot("complete", oversampling, intervals.median(runs.error), panel=_panel(condition))
        name = f"condition_{condition:.0f}"
        if oversampling == _CLAIMED_OVERSAMPLING and name in published.claims:
            found.claim(name, intervals.rate(runs.error < RECOVERED))
    return found


def _panel(condition: float) -> str:
    return f"Condition number {condition:,.0f}"


def figures(found: Analysis, setup: FewEntriesSetup, published: Published) -> list[Figure]:
    plots = [
        Plot(
            Panel(panel, "entries per degree of freedom", "median relative error", y_log=True),
            [Line("complete", panel), *(Line(series, panel, ours=False) for series in _PUBLISHED)],
        )
        for panel in map(_panel, setup.conditions)
    ]
    caption = "The further left a curve drops, the better. How far it drops shows only when each solver chose to stop."
    return [Figure(caption, plots, papers_trials="50", share_y=True)]


EXPERIMENT = Experiment(
    title="How few entries suffice",
    says="Kümmerle and Mayrink Verdun compared nine solvers on barely enough entries. We run our own function, "
    "complete, on their test.",
    about=lambda setup: (
        f"A {setup.n} × {setup.n} matrix of rank {setup.r} has {setup.r * (2 * setup.n - setup.r)} degrees of freedom, "
        "and no method can recover it from fewer entries. Its condition number is its largest singular value over its "
        "smallest. A trial succeeds if the relative error is below 0.0001. The published solvers were told the rank, "
        "and complete is told nothing."
    ),
    setup=FewEntriesSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[SolverSlot("entries", "complete", recovered_below=RECOVERED)],
    rivals={"complete": "not told"},
    departures=(
        "The published curves are their authors' runs. We did not run those solvers.",
        "Every row and column needs as many entries as the rank. The authors' code draws the positions again until "
        "that holds, but gives up after a set number of draws, which is 1000 in most of their scripts. We move random "
        "entries into the short lines instead. Up to 1.3 entries for each degree of freedom, their solvers may thus "
        "have met problems that nobody can solve. From 1.4 the comparison is even.",
    ),
)
