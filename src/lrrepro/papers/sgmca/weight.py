"""Section 4's remark on the weight: the higher the error rate, the less λ has to be."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.published import Published
from lrrepro.experiments.definition import Experiment, Findings, Panel, Setup
from lrrepro.experiments.grouping import along, split
from lrrepro.papers.sgmca.boundaries import FIXED_RANK, STOPPING, rough_seconds
from lrrepro.papers.sgmca.methods import draw_corrupted, run_sgmca
from lrrepro.problems.scoring import RECOVERED
from lrrepro.schema import Count, Fraction, Positive, Some
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch

_FEWEST_SOLVED = 3


class Weight(Setup):
    n: Count
    r: Count
    density: Fraction
    error_rates: Some[Fraction]
    weights: Some[Positive]
    trials: Count


def plan(setup: Weight) -> Iterator[Batch]:
    for error_rate, lam in product(setup.error_rates, setup.weights):
        problem = Call(
            draw_corrupted, n=setup.n, r=setup.r, density=setup.density, error_rate=error_rate, errors="uniform"
        )
        method = Call(run_sgmca, rank=setup.r, lam=lam, shrink=False)
        yield Batch(problem, method, setup.trials, rough_seconds(method, setup.n, setup.r, setup.density), {"lam": lam})


def analyse(trials: pd.DataFrame, setup: Weight, published: Published) -> Findings:
    found = Findings([Panel("", "weight λ", "rate of recovery", x_log=True)])
    for (error_rate, lam), runs in split(trials, "error_rate", "lam"):
        found.plot(f"error rate {error_rate:g}", lam, intervals.rate(runs.error < RECOVERED))
    greatest = trials[trials.error < RECOVERED].groupby(["error_rate", "number"], as_index=False).lam.max()
    rates, weights = along(
        greatest.groupby("error_rate").filter(lambda runs: len(runs) >= _FEWEST_SOLVED), "error_rate", "lam"
    )
    if len(rates) > 1:
        slope = intervals.bootstrap(
            weights, lambda samples: np.polyfit(rates, [np.log10(s).mean() for s in samples], 1)[0]
        )
        typical = ", ".join(f"{np.median(lams):g} at {rate:g}" for rate, lams in zip(rates, weights, strict=True))
        found.claim("less_weight", slope.noting(f"By error rate, its median is {typical}."), trials)
    return found


EXPERIMENT = Experiment(
    title="Section 4: the weight against the error rate",
    about="The weight λ says how costly it is to call an entry corrupted. The paper says that the more entries are "
    "corrupted, the smaller it has to be. We try each weight on the same problems, which are those of Figure 4 at "
    "a smaller size, and note for each problem the greatest weight that recovers it.",
    setup=Weight,
    plan=plan,
    analyse=analyse,
    departures=("The paper shows no data for this, so the set-up is ours.", FIXED_RANK, STOPPING),
)
