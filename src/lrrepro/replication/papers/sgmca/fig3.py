"""Figure 3: the admissible erasure rate against the size, with a tenth of the entries corrupted."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, SolverSlot
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, Printed
from lrrepro.replication.papers.sgmca.against_size import (
    BEST_ROUND,
    CONVEX,
    CONVEX_PROGRAM,
    FEWER_SIZES,
    LARGEST_SIZE,
    AgainstSize,
    Needs,
    is_drawn,
    searches,
)
from lrrepro.replication.papers.sgmca.boundaries import (
    PAPER_TRIALS,
    SEARCH,
    STOPPING,
    UNSTATED,
    boundary,
    shrinking_levels,
)
from lrrepro.replication.papers.sgmca.methods import draw_corrupted
from lrrepro.replication.schema import Count, Fraction
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Search

SPARING = "SGMCA, sparing thin rows"
_NEEDED = "Entries needed"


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


def analyse(trials: pd.DataFrame, setup: Fig3, published: Published) -> Analysis:
    found = Analysis()
    density = Needs(trials, setup, lambda share: share)
    best = {(BEST_ROUND, n): boundary(density.runs["SGMCA", n], metric="best_error") for n in setup.sizes}
    for (series, n), draws in (density.draws | best).items():
        if is_drawn(series):
            key = "SGMCA" if series == BEST_ROUND else series, n
            found.plot(series, n, density.estimate(1 - draws, key))
            found.plot(series, n, density.estimate(draws, key), panel=_NEEDED)
    # Only the conclusion and the printed share earn trials. The ratio is too near its limit for them to settle it.
    _restate(found, "half_at_every_size", density.claim_fewer(found), of="fewer")
    found.claims["half"] = density.over_sizes(np.median)[0].noting(density.with_other_weights())
    found.claims["half_sparing"] = density.over_sizes(np.median, SPARING)[0]
    found.claims["half_convex"] = density.against_tuned_convex()[0]
    if LARGEST_SIZE in setup.sizes:
        key = "SGMCA", LARGEST_SIZE
        largest, runs = density.part(1 - density[key], key)
        if printed := published.printed("largest"):
            largest = largest.noting(f"That takes {(1 - largest.value) / (1 - printed):.2f} times the printed entries.")
        remark = f"Scoring the best round gives {1 - np.median(best[BEST_ROUND, LARGEST_SIZE]):.4f}."
        found.claim("largest", largest.noting(remark), runs)
        _restate(found, "largest_seen", density.estimate(100 * density[key], key), of="largest")
    return found


def _restate(found: Analysis, name: str, estimate: Estimate, *, of: str) -> None:
    """Another claim's quantity. It is widened with that claim, and earns no trials: an exact part is never open."""
    found.claims[name] = estimate
    found.grounds += [(name, Estimate.exact(estimate.value, 0), work) for own, _, work in found.grounds if own == of]


def figures(found: Analysis, setup: Fig3, published: Published) -> list[Figure]:
    missing = Panel("Entries that may be missing", "size, n", "share of all entries", x_log=True)
    needed = Panel(_NEEDED, "size, n", "share of all entries", x_log=True, y_log=True)
    alm, papers = found.curve("ALM", _NEEDED), ("SGMCA", "ALM", CONVEX_PROGRAM)
    half = Printed("Paper: half of ALM's entries", list(alm), [share / 2 for share in alm.values()], "line")
    printed = published.printed("largest")
    marks = (
        [[Printed(f"Printed: {printed} missing", [LARGEST_SIZE], [y])] for y in (printed, 1 - printed)]
        if printed
        else [[], []]
    )
    return [
        Figure(
            "The first panel has the paper's axes. The second shows the same points as the entries needed, where "
            "lower is better. The dotted guide is computed from our ALM curve.",
            [
                Plot(missing, [Line(series) for series in papers], marks[0]),
                Plot(needed, [Line(series, _NEEDED) for series in papers], [half, *marks[1]]),
            ],
            papers_trials=PAPER_TRIALS,
        ),
        Figure(
            "A late round can strip a row of nearly all its entries, and the first variant spares such rows. The "
            "second scores each trial by its best round, which takes knowledge of the true matrix.",
            [Plot(needed, [Line(series, _NEEDED) for series in ("SGMCA", SPARING, BEST_ROUND)], [half])],
            name="rounds",
            question="Do our rounds throw away too much?",
        ),
    ]


EXPERIMENT = Experiment(
    title="Figure 3: how many entries may be missing",
    says="When a tenth of the entries seen are corrupted, SGMCA needs clearly fewer entries than ALM, about half as "
    "many. At size 3000 it recovers the matrix with a share of 0.986 of the entries missing.",
    about="The matrix is n × n and has rank 2. A curve shows the largest share of missing entries from which it is "
    "still recovered. ALM approximates a convex program, which the paper draws for comparison.",
    setup=Fig3,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[SolverSlot("entries", "ALM", corrupted=True)],
    departures=(
        SEARCH,
        UNSTATED,
        STOPPING,
        CONVEX,
        FEWER_SIZES,
        "A late round can strip a row of nearly all its entries. As a follow-up, a round spares each row and column "
        "that it would leave with under half of its first entries.",
    ),
)
