"""Section 5.1's check for overfitting: the trials of Table 1, scored on the unseen entries and on the seen ones."""

import pandas as pd

from lrrepro.experiment import Analysis, Experiment, Figure, Line, Panel, Plot, Published, intervals, largest, split
from lrrepro.papers.shared.scoring import with_known_rank
from lrrepro.papers.svls.series import ON_ENTRIES, ON_ROWS_AND_COLUMNS, OPTSPACE, SVLS
from lrrepro.papers.svls.table1 import RIVALS, SOLVERS, Table1Setup, plan

_FAILED = 0.75  # an error at which a solver has recovered nothing to overfit
_OVERALL = "Against all entries"
_SEEN = "Against the seen entries"


def analyse(trials: pd.DataFrame, setup: Table1Setup, published: Published) -> Analysis:
    found = Analysis()
    ratios = []
    well_measured = []
    for (series, row), cell in split(trials, "series", "row"):
        found.plot(series, row, intervals.ratio_of_means(cell[["unseen_error", "error"]]), panel=_OVERALL)
        ratio = found.plot(series, row, intervals.ratio_of_means(cell[["unseen_error", "seen_error"]]), panel=_SEEN)
        if cell.error.median() < _FAILED:
            ratios.append(ratio)
            if series != SVLS or not setup.rows[row].has_few_measurements:
                well_measured.append(ratio)
    found.claim("no_overfitting", largest(ratios))
    found.claim("with_more_rows", largest(well_measured))
    return found


def figures(found: Analysis, setup: Table1Setup, published: Published) -> list[Figure]:
    ticks = [f"{row.r}\n{row.noise_ratio:g}" for row in setup.rows]
    plots = [
        Plot(
            Panel(
                name,
                "rank, and noise ratio below it",
                "error on unseen entries, as a multiple",
                style="points",
                ticks=ticks,
            ),
            [Line(solver, name) for solver in SOLVERS],
        )
        for name in (_SEEN, _OVERALL)
    ]
    return [Figure("The paper makes the second comparison, and we judge the first.", plots)]


EXPERIMENT = Experiment(
    title="The error on unseen entries",
    says="None of the three solvers overfits: each is about as accurate on the entries that it has not seen as on the "
    "others.",
    about="These are the trials of Table 1. A solver that fitted the noise would do much worse on the unseen entries, "
    "and the ratio of the two errors would be far above 1.",
    setup=Table1Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS, ON_ENTRIES],
    rivals={name: RIVALS[name] for name in SOLVERS},
    told_rank={SVLS: with_known_rank, OPTSPACE: lambda work: work.method.replacing(rank="true")},
    departures=(
        "The paper compares the unseen entries with all entries. Most entries are unseen, so that ratio is near 1 "
        "whatever a solver does, and we judge the ratio to the seen entries.",
        "The claim leaves out the cells where a solver fails outright, with a median error above 0.75.",
    ),
)
