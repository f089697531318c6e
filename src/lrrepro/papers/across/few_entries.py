"""`complete` on the phase diagram of Kümmerle and Mayrink Verdun (ICML 2021), beside their curves."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.shared.completion import Completion
from lrrepro.papers.shared.scoring import Metrics, assess, with_known_rank
from lrrepro.papers.shared.sparse_sampling import RECOVERED, draw_few_entries
from lrrepro.solvers.complete import complete

_CLAIMED_OVERSAMPLING = 1.3
_PUBLISHED = ("MatrixIRLS", "R2RILS", "LRGeomCG")


class FewEntriesSetup(ex.Setup):
    n: ex.Size
    r: ex.Count
    conditions: ex.Some[ex.Positive]
    oversampling: ex.Some[ex.Positive]
    trials: ex.Count
    claim_trials: ex.Count


def run_complete(problem: Completion, *, known_rank: bool = False) -> Metrics:
    return assess(problem.truth, lambda: complete(problem.entries, problem.truth.rank if known_rank else None))


def plan(setup: FewEntriesSetup) -> Iterator[ex.Batch]:
    for condition, oversampling in product(setup.conditions, setup.oversampling):
        problem = ex.Call(draw_few_entries, n=setup.n, r=setup.r, oversampling=oversampling, condition=condition)
        count = max(setup.trials, setup.claim_trials) if oversampling == _CLAIMED_OVERSAMPLING else setup.trials
        yield ex.Batch(problem, ex.Call(run_complete), count, 0.5, {"series": "complete"})


def analyse(trials: pd.DataFrame, setup: FewEntriesSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (condition, oversampling), runs in ex.split(trials, "condition", "oversampling"):
        found.plot("complete", oversampling, ex.intervals.median(runs.error), panel=_panel(condition))
        name = f"condition_{condition:.0f}"
        if oversampling == _CLAIMED_OVERSAMPLING and name in published.claims:
            found.claim(name, ex.intervals.rate(runs.error < RECOVERED))
    return found


def _panel(condition: float) -> str:
    return f"Condition number {condition:,.0f}"


def figures(found: ex.Analysis, setup: FewEntriesSetup, published: ex.Published) -> list[ex.Figure]:
    ends = min(setup.oversampling), max(setup.oversampling)
    limit = ex.Printed("a trial succeeds below this error", ends, [RECOVERED] * 2, "line")
    plots = [
        ex.Plot(
            ex.Panel(panel, "entries per degree of freedom", "median relative error", y_log=True),
            [ex.Line("complete", panel), *(ex.Line(series, panel, ours=False) for series in _PUBLISHED)],
            [limit],
        )
        for panel in map(_panel, setup.conditions)
    ]
    caption = "The further left a curve drops, the better. How far it drops shows only when each solver chose to stop."
    return [ex.Figure(caption, plots, papers_trials="50", share_y=True)]


EXPERIMENT = ex.Experiment(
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
    slots=[ex.SolverSlot("entries", "complete", recovered_below=RECOVERED)],
    rivals={"complete": "not told"},
    told_rank={"complete": with_known_rank},
    departures=(
        "The published curves are their authors' runs. We did not run those solvers.",
        "Every row and column needs as many entries as the rank. The authors' code draws the positions again until "
        "that holds, but gives up after a set number of draws, which is 1000 in most of their scripts. We move random "
        "entries into the short lines instead. Up to 1.3 entries for each degree of freedom, their solvers may thus "
        "have met problems that nobody can solve. From 1.4 the comparison is even.",
    ),
)
