"""Figure 3: the admissible erasure rate against the size, with a tenth of the entries corrupted."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.against_size import (
    CONVEX_DEPARTURE,
    CONVEX_PROGRAM,
    LARGEST_SIZE,
    AgainstSizeSetup,
    NeededEntries,
    is_drawn,
    searches,
)
from lrrepro.papers.sgmca.boundaries import FIRST_GROWTH, boundary, shrinking_levels
from lrrepro.papers.sgmca.methods import draw_corrupted, with_fixed_rank
from lrrepro.papers.sgmca.wording import GROWTH, PAIRS, PAPER_TRIALS, SEARCH, STOPPING, UNSTATED

SPARING = "SGMCA, sparing thin rows"
BEST_ROUND = "SGMCA, best round"
_NEEDED = "Entries needed"
_LEAST_KEPT = 0.5  # The sparing rounds leave each row and column this share of its first entries.


class SgmcaFig3Setup(AgainstSizeSetup):
    """The search goes down to `fewest_per_row` entries. The sparing rounds are not run at `without_follow_ups`."""

    error_rate: ex.Fraction
    fewest_per_row: ex.Count
    without_follow_ups: list[ex.Count] = Field(default_factory=list)

    @property
    def followed_up(self) -> list[int]:
        return [n for n in self.sizes if n not in self.without_follow_ups]


def plan(setup: SgmcaFig3Setup) -> Iterator[ex.Search]:
    problem = ex.Call(draw_corrupted, r=setup.r, error_rate=setup.error_rate, errors="additive")
    for search in searches(setup, problem, "density", ()):
        n = search.problem.arguments["n"]
        least_density = min(setup.fewest_per_row / n, 1.0)
        search = replace(search, levels=shrinking_levels(1.0, least_density, setup.level_ratio))
        yield search
        if search.labels["series"] == "SGMCA" and n in setup.followed_up:
            yield replace(search, method=search.method.replacing(least_kept=_LEAST_KEPT), labels={"series": SPARING})


def analyse(trials: pd.DataFrame, setup: SgmcaFig3Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    seen = NeededEntries(trials, setup, lambda density: density)
    best_round = {(BEST_ROUND, n): boundary(seen.runs["SGMCA", n], metric="best_error") for n in setup.sizes}
    for (series, n), draws in (seen.draws | best_round).items():
        if is_drawn(series):
            searched = "SGMCA" if series == BEST_ROUND else series
            found.plot(series, n, seen.estimate(1 - draws, (searched, n)))
            found.plot(series, n, seen.estimate(draws, (searched, n)), panel=_NEEDED)
    _judge_ratios(found, seen)
    if LARGEST_SIZE in setup.sizes:
        _judge_largest_size(found, seen, best_round[BEST_ROUND, LARGEST_SIZE])
    return found


def _judge_ratios(found: ex.Analysis, seen: NeededEntries) -> None:
    seen.judge_pairs(found)
    found.claim("half_at_every_size", seen.greatest_ratio())
    found.claim("half", seen.median_ratio("SGMCA").noting(seen.note_on_other_weights()))
    found.claim("half_sparing", seen.median_ratio(SPARING))
    found.claim("half_first_growth", seen.median_ratio(FIRST_GROWTH))
    found.claim("half_convex", seen.against_tuned_convex())


def _judge_largest_size(found: ex.Analysis, seen: NeededEntries, best_round: Array) -> None:
    """The share that is seen is judged, since a share near 1 hides how many more entries we need."""
    key = "SGMCA", LARGEST_SIZE
    remark = f"Scoring the best round gives {100 * np.median(best_round):.2f}."
    found.claim("largest_seen", seen.estimate(100 * seen[key], key).noting(remark))


def figures(found: ex.Analysis, setup: SgmcaFig3Setup, published: ex.Published) -> list[ex.Figure]:
    missing = ex.Panel("Entries that may be missing", "size, n", "share of all entries", x_log=True)
    needed = ex.Panel(_NEEDED, "size, n", "share of all entries", x_log=True, y_log=True)
    papers = "SGMCA", "ALM", CONVEX_PROGRAM
    alm = found.curve("ALM", _NEEDED)
    half = ex.Printed("Paper: half of ALM's entries", list(alm), [share / 2 for share in alm.values()], "line")
    printed_missing, printed_needed = [], []
    if percent_seen := published.printed("largest_seen"):
        printed = 1 - percent_seen / 100
        label = f"Printed: {printed:g} missing"
        printed_missing.append(ex.Printed(label, [LARGEST_SIZE], [printed]))
        printed_needed.append(ex.Printed(label, [LARGEST_SIZE], [1 - printed]))
    return [
        ex.Figure(
            "The first panel has the paper's axes. The second shows the same points as the entries needed, where "
            "lower is better. The dotted guide is computed from our ALM curve.",
            [
                ex.Plot(missing, [ex.Line(series) for series in papers], printed_missing),
                ex.Plot(needed, [ex.Line(series, _NEEDED) for series in papers], [half, *printed_needed]),
            ],
            papers_trials=PAPER_TRIALS,
        ),
        ex.Figure(
            "A late round can strip a row of nearly all its entries, and the first variant spares such rows. The "
            "second scores each trial by its best round, which takes knowledge of the true matrix. The third keeps "
            "ALM's growth ρ at that of the first round.",
            [
                ex.Plot(
                    needed,
                    [ex.Line(series, _NEEDED) for series in ("SGMCA", SPARING, BEST_ROUND, FIRST_GROWTH)],
                    [half],
                )
            ],
            name="rounds",
            question="Do our rounds throw away too much?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 3: how many entries may be missing",
    says="When a tenth of the entries seen are corrupted, SGMCA needs clearly fewer entries than ALM, about half as "
    "many. At size 3000 it recovers the matrix with a share of 0.986 of the entries missing.",
    about=lambda setup: (
        f"The matrix is n × n and has rank {setup.r}. A curve shows the largest share of missing entries from which it "
        "is still recovered. ALM approximates a convex program, which the paper draws for comparison."
    ),
    setup=SgmcaFig3Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", "ALM", corrupted=True)],
    rivals={"SGMCA": "not told", "ALM": "not told", CONVEX_PROGRAM: "not told"},
    told_rank=dict.fromkeys(("SGMCA", "ALM"), with_fixed_rank),
    departures=(
        SEARCH,
        UNSTATED,
        STOPPING,
        CONVEX_DEPARTURE,
        GROWTH,
        PAIRS,
        "A late round can strip a row of nearly all its entries. As a follow-up, a round spares each row and column "
        "that it would leave with under half of its first entries.",
    ),
)
