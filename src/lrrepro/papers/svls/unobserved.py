"""Section 5.1's check for overfitting: the trials of Table 1, scored on the unseen entries and on the seen ones."""

import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import largest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings
from lrrepro.experiments.grouping import split
from lrrepro.papers.svls.series import SVLS
from lrrepro.papers.svls.table1 import Table1, plan, row_panel

_FAILED = 0.75  # an error at which a solver has recovered nothing to overfit


def analyse(trials: pd.DataFrame, setup: Table1, published: Published) -> Findings:
    overall, seen = "Against all entries", "Against the seen entries"
    found = Findings(
        [
            row_panel(overall, "error on unseen entries over error on all", setup, y_log=False),
            row_panel(seen, "error on unseen entries over error on seen", setup, y_log=False),
        ]
    )
    ratios, well_measured = [], []
    for (series, row), cell in split(trials, "series", "row"):
        found.plot(series, row, intervals.ratio_of_means(cell[["unseen_error", "error"]]), panel=overall)
        ratio = found.plot(series, row, intervals.ratio_of_means(cell[["unseen_error", "seen_error"]]), panel=seen)
        if cell.error.median() < _FAILED:
            ratios.append((ratio, cell))
            if series != SVLS or setup.rows[row].k >= 2 * setup.rows[row].r:
                well_measured.append(ratio)
    found.claim_at_every_point("no_overfitting", largest, ratios)
    found.claims["with_more_rows"] = largest(well_measured)
    return found


EXPERIMENT = Experiment(
    title="The error on unseen entries",
    about="A solver that fitted the noise would do much worse on the entries that it has not seen. The paper reports "
    "no such overfitting. These are the trials of Table 1.",
    setup=Table1,
    plan=plan,
    analyse=analyse,
    departures=(
        "The paper compares the unseen entries with all entries. Most entries are unseen, so that ratio is near 1 "
        "whatever a solver does, and we judge the ratio to the seen entries.",
        "The claim leaves out the cells where a solver fails outright, with a median error above 0.75.",
    ),
)
