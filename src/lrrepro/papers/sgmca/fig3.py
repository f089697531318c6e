"""Figure 3: the admissible erasure rate against the size, with a tenth of the entries corrupted."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, SolverSlot
from lrrepro.papers.sgmca.against_size import (
    BEST_ROUND,
    CONVEX,
    LARGEST_SIZE,
    AgainstSize,
    Needs,
    is_drawn,
    searches,
)
from lrrepro.papers.sgmca.boundaries import SEARCH, STOPPING, UNSTATED, boundary, shrinking_levels
from lrrepro.papers.sgmca.methods import draw_corrupted
from lrrepro.schema import Count, Fraction
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search

SPARING = "SGMCA, sparing thin rows"


class Fig3(AgainstSize):
    error_rate: Fraction
    fewest_per_row: Count


def plan(setup: Fig3) -> Iterator[Search]:
    problem = Call(draw_corrupted, r=setup.r, error_rate=setup.error_rate, errors="additive")
    for search in searches(setup, problem, "density", ()):
        least = setup.fewest_per_row / search.problem.arguments["n"]
        search = replace(search, levels=shrinking_levels(1.0, min(least, 1.0), setup.level_ratio))
        yield search
        if search.labels["series"] == "SGMCA":
            yield replace(search, method=search.method.replacing(least_kept=0.5), labels={"series": SPARING})


def analyse(trials: pd.DataFrame, setup: Fig3, published: Published) -> Findings:
    found = Findings(
        [
            Panel("", "n", "admissible erasure rate", x_log=True),
            Panel("Entries needed", "n", "density", x_log=True, y_log=True),
        ]
    )
    density = Needs(trials, setup, lambda share: share)
    best = {(BEST_ROUND, n): boundary(density.runs["SGMCA", n], metric="best_error") for n in setup.sizes}
    for (series, n), draws in (density.draws | best).items():
        if is_drawn(series):
            key, dashed = ("SGMCA" if series == BEST_ROUND else series, n), series == BEST_ROUND
            found.plot(series, n, density.estimate(1 - draws, key), dashed=dashed)
            found.plot(series, n, density.estimate(draws, key), panel="Entries needed", dashed=dashed)
    half, runs = density.over_sizes(np.median)
    found.claim("half", half.noting(density.with_other_weights()), runs)
    found.claims["half_sparing"] = density.over_sizes(np.median, SPARING)[0]
    found.claim("half_convex", *density.against_tuned_convex())
    if LARGEST_SIZE in setup.sizes:
        key = "SGMCA", LARGEST_SIZE
        largest, runs = density.part(1 - density[key], key)
        remark = f"Scoring the best round gives {1 - np.median(best[BEST_ROUND, LARGEST_SIZE]):.4f}."
        found.claim("largest", largest.noting(remark), runs)
    return found


EXPERIMENT = Experiment(
    title="Figure 3: admissible erasure rate against size",
    about="The largest share of missing entries from which a matrix of rank 2 is recovered when 10% of the others are "
    "corrupted. The second panel shows the same points as the share of entries needed. The dashed curve scores each "
    "trial by its best round, which takes knowledge of the true matrix; no claim rests on it.",
    setup=Fig3,
    plan=plan,
    analyse=analyse,
    slots=[SolverSlot("entries", "ALM", corrupted=True)],
    departures=(
        SEARCH,
        UNSTATED,
        STOPPING,
        CONVEX,
        "A late round can strip a row of nearly all its entries. As a follow-up, a round spares each row and column "
        "that it would leave with under half of its first entries.",
    ),
)
