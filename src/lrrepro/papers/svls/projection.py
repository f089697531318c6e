"""From the appendix: SVLS_P against SVLS."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.claims import intervals
from lrrepro.claims.published import Published
from lrrepro.papers.experiment import Experiment, Findings, Panel, Setup, paired, split
from lrrepro.papers.svls.designs import draw_grc, run_svls
from lrrepro.schema import Count, Positive, Some
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Batch

_PUBLISHED_K = 12


class Projection(Setup):
    n: Count
    r: Count
    k: Some[Count]
    noise_std: Positive
    trials: Count


def plan(setup: Projection) -> Iterator[Batch]:
    for k, series in product(setup.k, ("SVLS", "SVLS_P")):
        problem = Call(draw_grc, n=setup.n, r=setup.r, k=k, noise_std=setup.noise_std)
        method = Call(run_svls, known_rank=True, project=series == "SVLS_P")
        yield Batch(problem, method, setup.trials, 0.005, {"series": series})


def analyse(trials: pd.DataFrame, setup: Projection, published: Published) -> Findings:
    found = Findings([Panel("Error", "k", "median relative error"), Panel("Ratio", "k", "median of SVLS_P over SVLS")])
    for k, point in split(trials, "k"):
        errors = paired(point, "error", "SVLS", "SVLS_P")
        medians = {name.lower(): found.plot(name, k, intervals.median(errors[name]), panel="Error") for name in errors}
        ratio = found.plot("SVLS_P", k, intervals.median(errors.SVLS_P / errors.SVLS), panel="Ratio")
        if k == _PUBLISHED_K:
            found.claims |= medians | {"ratio": ratio}
    return found


EXPERIMENT = Experiment(
    title="Appendix: SVLS_P against SVLS",
    about="SVLS_P also projects the estimate on the other measured subspace, eq. (11). The paper finds it almost "
    "identical to SVLS, and sometimes slightly better. Here n = 1000, r = 10 and τ = 0.05.",
    setup=Projection,
    plan=plan,
    analyse=analyse,
    departures=("Both get the true rank. The authors ran k = 12 only.",),
)
