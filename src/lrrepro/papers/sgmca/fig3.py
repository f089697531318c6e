"""Figure 3: the admissible erasure rate against the size, with a tenth of the entries corrupted."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, SolverSlot
from lrrepro.papers.sgmca.against_size import (
    BEST_ROUND,
    CONVEX,
    LARGEST_SIZE,
    AgainstSize,
    brackets,
    is_drawn,
    other_readings,
    searches,
    share_needed,
)
from lrrepro.papers.sgmca.boundaries import SEARCH, STOPPING, UNSTATED, shrinking_levels
from lrrepro.papers.sgmca.methods import draw_corrupted
from lrrepro.schema import Count, Fraction
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Search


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
            # It shares most of its trials with the search above; costing nothing keeps it in the same shard.
            yield replace(search, metric="best_error", labels={"series": BEST_ROUND}, seconds=0.0)


def analyse(trials: pd.DataFrame, setup: Fig3, published: Published) -> Findings:
    found = Findings(
        [
            Panel("", "n", "admissible erasure rate", x_log=True),
            Panel("Entries needed", "n", "density", x_log=True, y_log=True),
        ]
    )
    density = brackets(trials, "density", setup)
    erasures = {key: edge.mapped(lambda share: 1 - share) for key, edge in density.items()}
    for series, n in (key for key in density if is_drawn(key[0])):
        found.plot(series, n, erasures[series, n], dashed=series == BEST_ROUND)
        found.plot(series, n, density[series, n], panel="Entries needed", dashed=series == BEST_ROUND)
    found.claims["half"] = share_needed(density, setup).noting(
        f"Scoring the best round gives {share_needed(density, setup, BEST_ROUND).value:.2f}. "
        + other_readings(density, setup)
    )
    if LARGEST_SIZE in setup.sizes:
        best = erasures[BEST_ROUND, LARGEST_SIZE].value
        found.claims["largest"] = erasures["SGMCA", LARGEST_SIZE].noting(f"Scoring the best round gives {best:.4f}.")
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
    departures=(SEARCH, UNSTATED, STOPPING, CONVEX),
)
