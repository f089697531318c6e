"""Figure 2: the admissible error rate against the size, with a tenth of the entries missing."""

from collections.abc import Iterator

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.sgmca.against_size import (
    CONVEX_DEPARTURE,
    CONVEX_PROGRAM,
    AgainstSizeSetup,
    NeededEntries,
    is_drawn,
    searches,
)
from lrrepro.papers.sgmca.boundaries import FIRST_GROWTH, shrinking_levels
from lrrepro.papers.sgmca.methods import draw_corrupted, with_fixed_rank
from lrrepro.papers.sgmca.wording import (
    GROWTH,
    GROWTH_QUESTION,
    PAIRS,
    PAPER_TRIALS,
    SEARCH,
    STOPPING,
    SURVIVED_AXIS,
    UNSTATED,
)

_FEWEST_CLEAN = 0.01  # At the hardest level of the search, this share of the seen entries is clean.


class SgmcaFig2Setup(AgainstSizeSetup):
    density: ex.Fraction


def plan(setup: SgmcaFig2Setup) -> Iterator[ex.Search]:
    problem = ex.Call(draw_corrupted, r=setup.r, density=setup.density, errors="additive")
    levels = [round(1 - clean, 6) for clean in shrinking_levels(1.0, _FEWEST_CLEAN, setup.level_ratio)]
    return searches(setup, problem, "error_rate", levels)


def analyse(trials: pd.DataFrame, setup: SgmcaFig2Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    clean = NeededEntries(trials, setup, lambda error_rate: 1 - error_rate)
    for (series, n), draws in clean.draws.items():
        if is_drawn(series):
            found.plot(series, n, clean.estimate(draws, (series, n)))
    clean.judge_pairs(found)
    found.claim("third", clean.least_ratio().noting(clean.note_on_other_weights()))
    found.claim("greatest_ratio", clean.greatest_ratio())
    found.claim("against_convex", clean.against_tuned_convex())
    return found


def figures(found: ex.Analysis, setup: SgmcaFig2Setup, published: ex.Published) -> list[ex.Figure]:
    alm = found.curve("ALM")
    third = ex.Printed(
        "Paper: a third of ALM's clean entries", list(alm), [1 - (1 - rate) / 3 for rate in alm.values()], "line"
    )
    axes = ex.Panel("", "size, n", SURVIVED_AXIS, x_log=True)
    return [
        ex.Figure(
            "Higher is better. The dotted guide is computed from our ALM curve, and the paper's third holds if "
            "SGMCA comes near it at some size.",
            [ex.Plot(axes, [ex.Line("SGMCA"), ex.Line("ALM"), ex.Line(CONVEX_PROGRAM)], [third])],
            papers_trials=PAPER_TRIALS,
        ),
        ex.Figure(
            GROWTH,
            [ex.Plot(axes, [ex.Line("SGMCA"), ex.Line(FIRST_GROWTH), ex.Line("ALM")])],
            name="growth",
            question=GROWTH_QUESTION,
            needs=FIRST_GROWTH,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 2: how many entries may be corrupted",
    says="When nearly all entries are seen, SGMCA recovers a matrix from fewer clean entries than ALM needs. It can do "
    "with only a third of them.",
    about=lambda setup: (
        f"We see {100 * setup.density:g}% of the entries of an n × n matrix of rank {setup.r}. A curve shows the "
        "largest share of them that may be corrupted. ALM approximates a convex program, which the paper draws for "
        "comparison."
    ),
    setup=SgmcaFig2Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "ALM", corrupted=True)],
    rivals={"SGMCA": "not told", "ALM": "not told", CONVEX_PROGRAM: "not told"},
    told_rank=dict.fromkeys(("SGMCA", "ALM"), with_fixed_rank),
    departures=(SEARCH, UNSTATED, STOPPING, GROWTH, PAIRS, CONVEX_DEPARTURE),
)
