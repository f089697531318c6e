"""Section 5.1's check for overfitting: the trials of Table 1, scored on the unseen entries alone."""

import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import largest
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings
from lrrepro.experiments.grouping import split
from lrrepro.papers.svls.table1 import Table1, plan, row_panel


def analyse(trials: pd.DataFrame, setup: Table1, published: Published) -> Findings:
    found = Findings([row_panel("", "error on unseen entries over error on all", setup, y_log=False)])
    for series, runs in split(trials, "series"):
        found.claims[series.lower()] = largest(
            found.plot(series, row, intervals.ratio_of_means(cell[["unseen_error", "error"]]))
            for row, cell in split(runs, "row")
        )
    return found


EXPERIMENT = Experiment(
    title="The error on unseen entries",
    about="A solver that fitted the noise would do much worse on the entries that it has not seen. The paper reports "
    "no such overfitting. These are the trials of Table 1.",
    setup=Table1,
    plan=plan,
    analyse=analyse,
)
