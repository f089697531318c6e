"""Figure 1: the rate of exact recovery against the number of measurements."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.shared.completion import draw_entries
from lrrepro.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.papers.shared.scoring import RECOVERED
from lrrepro.papers.svls.designs import (
    draw_rcmc,
    revealed_count,
    run_elimination,
    run_svls,
    run_with_rank_of_b,
)
from lrrepro.papers.svls.series import (
    ALGORITHM_1,
    ON_ENTRIES,
    ON_ROWS_AND_COLUMNS,
    OPTSPACE,
    PAPER_TRIALS,
    RANK_GUESS,
    SVLS,
    SVT,
    SVT_SHORTENING,
    SVT_STEP,
    TRUE_RANK,
)

RANK_OF_B = "SVLS, rank of B"
_RIVALS = {OPTSPACE: "optspace", TRUE_RANK: "true_rank", SVT: "svt"}  # with the first word of their claims' names
_HALF = 0.5
_MOST = 0.9


class RangeOfK(ex.Strict):
    k: ex.Some[ex.Size]
    trials: ex.Count


class SvlsFig1Setup(ex.Setup):
    n: ex.Size
    r: ex.Count
    tol: ex.Positive
    max_iter: ex.Count
    svls: ex.Some[RangeOfK]
    optspace: ex.Some[RangeOfK]
    svt: ex.Some[RangeOfK]


def plan(setup: SvlsFig1Setup) -> Iterator[ex.Batch]:
    stopping = {"tol": setup.tol, "max_iter": setup.max_iter}
    curves = [
        (SVLS, setup.svls, ex.Call(run_svls, known_rank=False), 0.003),
        (RANK_OF_B, setup.svls, ex.Call(run_with_rank_of_b), 0.003),
        (ALGORITHM_1, setup.svls, ex.Call(run_elimination), 0.002),
        (OPTSPACE, setup.optspace, ex.Call(run_optspace, rank="released", **stopping), 0.06),
        (TRUE_RANK, setup.optspace, ex.Call(run_optspace, rank="true", **stopping), 0.06),
        (SVT, setup.svt, ex.Call(run_svt, shorten=SVT_SHORTENING, **stopping), 0.5),
    ]
    for series, ranges, method, seconds in curves:
        for part in ranges:
            for k in part.k:
                if series in _RIVALS:
                    problem = ex.Call(draw_entries, n=setup.n, r=setup.r, d=revealed_count(setup.n, k))
                else:
                    problem = ex.Call(draw_rcmc, n=setup.n, r=setup.r, k=k)
                yield ex.Batch(problem, method, part.trials, seconds, {"series": series, "k": k})


def analyse(trials: pd.DataFrame, setup: SvlsFig1Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    freedom = revealed_count(setup.n, setup.r)
    always_from = {}
    for series, runs in ex.split(trials, "series"):
        ks, errors = ex.along(runs, "k")
        shares = [2 * k / setup.n for k in ks]
        rates = [ex.intervals.rate(sample < RECOVERED) for sample in errors]
        for share, rate in zip(shares, rates, strict=True):
            found.plot(series, share, rate)
        always_from[series] = _always_from(ks, rates)
        if series in _RIVALS:
            oversampling = [revealed_count(setup.n, k) / freedom for k in ks]
            for name, x, level in (("half", shares, _HALF), ("most", oversampling, _MOST)):
                found.claim(f"{_RIVALS[series]}_{name}", ex.intervals.crossing(x, rates, level))

    remark = f"That is d = r(2n − r) = {freedom} entries; the paper prints 894."
    found.claim("least_entries", always_from[RANK_OF_B].noting(remark))
    found.claim("known_rank", always_from[ALGORITHM_1])
    found.claim("least_with_elbow", always_from[SVLS])
    found.claim("estimated_rank", always_from[SVLS])
    found.claim("rivals_need_more", ex.smallest([found.claims["optspace_most"], found.claims["svt_most"]]))
    found.claim("optspace_rerun", found.claims["optspace_half"])
    return found


def _always_from(ks: list[int], rates: list[ex.Estimate]) -> ex.Estimate:
    """The k from which every trial succeeds, which is one more than the largest k with a failure."""
    first = max((k for k, rate in zip(ks, rates, strict=True) if rate.value < 1), default=0) + 1
    trials = min(rate.trials for rate in rates)
    return ex.Estimate.exact(first, trials).unless_partial(trials >= PAPER_TRIALS and first in ks, could_fall=False)


def figures(found: ex.Analysis, setup: SvlsFig1Setup, published: ex.Published) -> list[ex.Figure]:
    axes = ex.Panel("", "2k / n, about the share of entries seen", "share of trials that succeed")
    least = ex.Printed("Paper's text: SVLS succeeds from here", [2 * setup.r / setup.n], [1])
    return [
        ex.Figure(
            "Further left is better. Here SVLS estimates the rank by the elbow rule, which needs one row more than "
            "the rank.",
            [ex.Plot(axes, [ex.Line(SVLS), ex.Line(OPTSPACE), ex.Line(SVT)], [least])],
            papers_trials=str(PAPER_TRIALS),
        ),
        ex.Figure(
            "The elbow rule takes the rank at the largest gap between singular values. For data without noise the "
            "paper simply takes the rank of the measured columns, B.",
            [
                ex.Plot(
                    axes, [ex.Line(SVLS, label="SVLS, elbow rule"), ex.Line(RANK_OF_B), ex.Line(ALGORITHM_1)], [least]
                )
            ],
            name="least_rows",
            question="Can SVLS do with as few rows as the rank?",
        ),
        ex.Figure(
            "OptSpace with its own guess of the rank, and with the true rank.",
            [ex.Plot(axes, [ex.Line(OPTSPACE), ex.Line(TRUE_RANK)])],
            name="true_rank",
            question="Does OptSpace match the paper if it is told the rank?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 1: how few entries recover a matrix exactly",
    says="Without noise, k whole rows and k whole columns determine a matrix of rank k, and SVLS finds it. No method "
    "could do with fewer entries. From entries at random places, OptSpace needs about 3 times as many, and SVT about "
    "8 times.",
    about=lambda setup: (
        f"The matrix has n = {setup.n} rows and columns and rank {setup.r}, so it has "
        f"{setup.r * (2 * setup.n - setup.r)} degrees of freedom. SVLS sees k of its rows and k of its columns. "
        "OptSpace and SVT see equally many entries at random places. A trial succeeds if its relative error is below "
        "0.001."
    ),
    setup=SvlsFig1Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[replace(slot, recovered_below=RECOVERED) for slot in (ON_ROWS_AND_COLUMNS, ON_ENTRIES)],
    rivals={
        SVLS: "not told",
        ALGORITHM_1: "told the rank",
        OPTSPACE: "not told",
        TRUE_RANK: "told the rank",
        SVT: "not told",
    },
    departures=(
        "The paper labels the axis d/n², but the authors' saved rates stand at 2k/n, so we use that. The figure file "
        "that matches the printed figure has the same rates two steps further right. We compare with the saved rates.",
        "The paper allows three readings of the rank. The caption names Algorithm 1, which is told it. For data "
        "without noise, section 3.3 takes the rank of the measured columns B. Section 5 says that all simulations use "
        "the elbow rule, and the saved rates fit that. We run all three.",
        RANK_GUESS,
        SVT_STEP,
    ),
)
