"""Figure 2: the admissible error rate against the size, with a tenth of the entries missing."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, SolverSlot
from lrrepro.papers.sgmca.against_size import (
    CONVEX,
    AgainstSize,
    Needs,
    is_drawn,
    searches,
)
from lrrepro.papers.sgmca.boundaries import SEARCH, STOPPING, UNSTATED, shrinking_levels
from lrrepro.papers.sgmca.methods import draw_corrupted
from lrrepro.schema import Fraction
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

_SMALLEST_SIZE = 100


class Fig2(AgainstSize):
    density: Fraction


def plan(setup: Fig2) -> Iterator[Search]:
    problem = Call(draw_corrupted, r=setup.r, density=setup.density, errors="additive")
    levels = [round(1 - clean, 6) for clean in shrinking_levels(1.0, 0.01, setup.level_ratio)]
    return searches(setup, problem, "error_rate", levels)


def analyse(trials: pd.DataFrame, setup: Fig2, published: Published) -> Findings:
    found = Findings([Panel("", "n", "admissible error rate", x_log=True)])
    clean = Needs(trials, setup, lambda error_rate: 1 - error_rate)
    for (series, n), draws in clean.draws.items():
        if is_drawn(series):
            found.plot(series, n, clean.estimate(draws, (series, n)))
    least, runs = clean.over_sizes(np.min)
    found.claim("third", least.noting(clean.with_other_weights()), runs)
    found.claims["against_convex"] = clean.against_tuned_convex()[0]
    if _SMALLEST_SIZE in setup.sizes:
        found.claims["fewer_smallest"] = clean.estimate(
            clean.ratio("SGMCA", "ALM", _SMALLEST_SIZE), ("ALM", _SMALLEST_SIZE)
        )
    return found


EXPERIMENT = Experiment(
    title="Figure 2: admissible error rate against size",
    about="The largest share of corrupted entries from which a matrix of rank 2 is recovered when 90% of it is "
    "observed.",
    setup=Fig2,
    plan=plan,
    analyse=analyse,
    slots=[SolverSlot("entries", "ALM", corrupted=True)],
    departures=(SEARCH, UNSTATED, STOPPING, CONVEX),
)
