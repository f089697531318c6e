"""Figure 1: the rate of exact recovery against the number of measurements."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.estimate import Estimate
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import along, split
from lrrepro.papers.svls.designs import (
    draw_rcmc,
    revealed_count,
    run_elimination,
    run_svls,
)
from lrrepro.papers.svls.series import (
    ON_ENTRIES,
    ON_ROWS_AND_COLUMNS,
    OPTSPACE,
    OPTSPACE_RANKS,
    PAPER_TRIALS,
    RANK_GUESS,
    SVLS,
    SVT,
)
from lrrepro.problems.completion import draw_entries
from lrrepro.problems.completion_methods import run_optspace, run_svt
from lrrepro.problems.scoring import RECOVERED
from lrrepro.schema import Count, Positive, Some, Strict
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch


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
        ("Algorithm 1, true rank", setup.svls, Call(run_elimination), 0.002),
        *(
            (name, setup.optspace, Call(run_optspace, rank=rank, **stopping), 0.06)
            for name, rank in OPTSPACE_RANKS.items()
        ),
        (SVT, setup.svt, Call(run_svt, **stopping), 0.5),
    ]
    for name, sweeps, method, seconds in series:
        for k, trials in ((k, sweep.trials) for sweep in sweeps for k in sweep.k):
            problem = Call(draw_entries, n=n, r=r, d=revealed_count(n, k))
            if method.function in (run_svls, run_elimination):
                problem = Call(draw_rcmc, n=n, r=r, k=k)
            yield Batch(problem, method, trials, seconds, {"series": name, "k": k})


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Findings:
    n, freedom = setup.n, revealed_count(setup.n, setup.r)
    found = Findings([Panel("", "2k / n", "rate of recovery")])
    half, most, always = {}, {}, {}
    for series, runs in split(trials, "series"):
        ks, errors = along(runs, "k")
        rates = [
            found.plot(series, 2 * k / n, intervals.rate(sample < RECOVERED))
            for k, sample in zip(ks, errors, strict=True)
        ]
        half[series] = intervals.crossing([2 * k / n for k in ks], rates, 0.5)
        most[series] = intervals.crossing([revealed_count(n, k) / freedom for k in ks], rates, 0.9)
        always[series] = _always_from(ks, rates)

    found.claims["known_rank"] = always["Algorithm 1, true rank"].noting(
        f"That is d = r(2n − r) = {freedom} entries; the paper prints 894."
    )
    found.claims["estimated_rank"] = always[SVLS]
    for name, crossings in (("half", half), ("most", most)):
        others = (f"{series}: {_or_never(crossings[series])}." for series in OPTSPACE_RANKS if series != OPTSPACE)
        found.claims[f"optspace_{name}"] = crossings[OPTSPACE].noting(" ".join(others))
        found.claims[f"svt_{name}"] = crossings[SVT]
    return found


def _always_from(ks: list[int], rates: list[Estimate]) -> Estimate:
    """One more than the largest k with a failure."""
    first = max((k for k, rate in zip(ks, rates, strict=True) if rate.value < 1), default=0) + 1
    trials = min(rate.trials for rate in rates)
    return Estimate.exact(first, trials).unless_partial(trials >= PAPER_TRIALS and first in ks, could_fall=False)


def _or_never(estimate: Estimate) -> str:
    return "not reached" if np.isnan(estimate.value) else f"{estimate.value:.3g}"


EXPERIMENT = Experiment(
    title="Figure 1: rate of exact recovery",
    about="SVLS sees k whole rows and columns of a 150 × 150 matrix of rank 3, without noise. OptSpace and SVT see "
    "equally many entries at random places. A trial succeeds if its relative error is below 0.001.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    slots=[ON_ROWS_AND_COLUMNS, ON_ENTRIES],
    departures=(
        "The paper labels the axis d/n², but the authors' saved rates stand at 2k/n, so we use that. The figure file "
        "that matches the printed figure has the same rates two steps further right, where SVLS jumps at 0.08 "
        "although the text says 0.04. We compare with the saved rates.",
        RANK_GUESS,
        "SVT stops early where it diverges, and then returns its best-fitting iterate.",
    ),
)
