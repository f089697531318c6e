"""Figure 1: the rate of exact recovery against the number of measurements."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, Printed
from lrrepro.replication.experiment.grouping import along, split
from lrrepro.replication.papers.shared.completion import draw_entries
from lrrepro.replication.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.replication.papers.shared.scoring import RECOVERED
from lrrepro.replication.papers.svls.designs import (
    draw_rcmc,
    revealed_count,
    run_elimination,
    run_svls,
    run_with_rank_of_b,
)
from lrrepro.replication.papers.svls.series import (
    ALGORITHM_1,
    ON_ENTRIES,
    ON_ROWS_AND_COLUMNS,
    OPTSPACE,
    OPTSPACE_RANKS,
    PAPER_TRIALS,
    RANK_GUESS,
    SVLS,
    SVT,
    SVT_SHORTENING,
    SVT_STEP,
    TRUE_RANK,
)
from lrrepro.replication.schema import Count, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch

RANK_OF_B = "SVLS, rank of B"


class Sweep(Strict):
    k: Some[Count]
    trials: Count


class Fig1(Setup):
    n: Count
    r: Count
    tol: Positive
    max_iter: Count
    svls: Some[Sweep]
    optspace: Some[Sweep]
    svt: Some[Sweep]


def plan(setup: Fig1) -> Iterator[Batch]:
    n, r = setup.n, setup.r
    stopping = {"tol": setup.tol, "max_iter": setup.max_iter}
    series = [
        (SVLS, setup.svls, Call(run_svls, known_rank=False), 0.003),
        (RANK_OF_B, setup.svls, Call(run_with_rank_of_b), 0.003),
        (ALGORITHM_1, setup.svls, Call(run_elimination), 0.002),
        *(
            (name, setup.optspace, Call(run_optspace, rank=rank, **stopping), 0.06)
            for name, rank in OPTSPACE_RANKS.items()
        ),
        (SVT, setup.svt, Call(run_svt, shorten=SVT_SHORTENING, **stopping), 0.5),
    ]
    for name, sweeps, method, seconds in series:
        for k, trials in ((k, sweep.trials) for sweep in sweeps for k in sweep.k):
            problem = Call(draw_entries, n=n, r=r, d=revealed_count(n, k))
            if sweeps is setup.svls:
                problem = Call(draw_rcmc, n=n, r=r, k=k)
            yield Batch(problem, method, trials, seconds, {"series": name, "k": k})


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Analysis:
    n, freedom = setup.n, revealed_count(setup.n, setup.r)
    found = Analysis()
    always, prefixes = {}, {OPTSPACE: "optspace", TRUE_RANK: "true_rank", SVT: "svt"}
    for series, runs in split(trials, "series"):
        ks, errors = along(runs, "k")
        rates = [
            found.plot(series, 2 * k / n, intervals.rate(sample < RECOVERED))
            for k, sample in zip(ks, errors, strict=True)
        ]
        always[series] = _always_from(ks, rates)
        if series in prefixes:
            for name, x, level in (
                ("half", [2 * k / n for k in ks], 0.5),
                ("most", [revealed_count(n, k) / freedom for k in ks], 0.9),
            ):
                crossing = intervals.crossing(x, rates, level)
                near = intervals.points_around(x, crossing)
                found.claim(f"{prefixes[series]}_{name}", crossing, runs[runs.k.isin(np.array(ks)[near])])

    found.claim(
        "least_entries",
        always[RANK_OF_B].noting(f"That is d = r(2n − r) = {freedom} entries; the paper prints 894."),
        None,
    )
    found.claim("known_rank", always[ALGORITHM_1], None)
    found.claim("estimated_rank", always[SVLS], None)
    found.claim("rivals_need_more", smallest(found.claims[f"{rival}_most"] for rival in ("optspace", "svt")), None)
    if "optspace_half" in found.claims:
        found.claim("optspace_rerun", found.claims["optspace_half"], None)
    return found


def _always_from(ks: list[int], rates: list[Estimate]) -> Estimate:
    """One more than the largest k with a failure."""
    first = max((k for k, rate in zip(ks, rates, strict=True) if rate.value < 1), default=0) + 1
    trials = min(rate.trials for rate in rates)
    return Estimate.exact(first, trials).unless_partial(trials >= PAPER_TRIALS and first in ks, could_fall=False)


def figures(found: Analysis, setup: Fig1, published: Published) -> list[Figure]:
    axes = Panel("", "2k / n, about the share of entries seen", "share of trials that succeed")
    least = Printed("Paper's text: SVLS succeeds from here", [2 * setup.r / setup.n], [1])
    return [
        Figure(
            "Further left is better. Here SVLS estimates the rank by the elbow rule, which needs one row more than "
            "the rank.",
            [Plot(axes, [Line(SVLS), Line(OPTSPACE), Line(SVT)], [least])],
            papers_trials=str(PAPER_TRIALS),
        ),
        Figure(
            "The elbow rule takes the rank at the largest gap between singular values. For data without noise the "
            "paper simply takes the rank of the measured columns, B.",
            [Plot(axes, [Line(SVLS, label="SVLS, elbow rule"), Line(RANK_OF_B), Line(ALGORITHM_1)], [least])],
            name="least_rows",
            question="Can SVLS do with as few rows as the rank?",
        ),
        Figure(
            "OptSpace with its own guess of the rank, and with the true rank.",
            [Plot(axes, [Line(OPTSPACE), Line(TRUE_RANK)])],
            name="true_rank",
            question="Does OptSpace match the paper if it is told the rank?",
        ),
    ]


EXPERIMENT = Experiment(
    title="Figure 1: how few entries recover a matrix exactly",
    says="Without noise, k whole rows and k whole columns determine a matrix of rank k, and SVLS finds it. No method "
    "could do with fewer entries. From entries at random places, OptSpace needs about 3 times as many, and SVT about "
    "8 times.",
    about="The matrix has n = 150 rows and columns and rank 3, so it has 891 degrees of freedom. SVLS sees k of its "
    "rows and k of its columns. OptSpace and SVT see equally many entries at random places. A trial succeeds if its "
    "relative error is below 0.001.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS, ON_ENTRIES],
    departures=(
        "The paper labels the axis d/n², but the authors' saved rates stand at 2k/n, so we use that. The figure file "
        "that matches the printed figure has the same rates two steps further right. We compare with the saved rates.",
        "The text has SVLS succeed at 0.04, where the saved rate is 0. We test the text with the rank of the measured "
        "columns B, the paper's estimator for data without noise, and the saved rates with its elbow rule.",
        RANK_GUESS,
        SVT_STEP,
    ),
)
