"""From the appendix: SVLS_P against SVLS."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.factored import Factored
from lrrepro.papers.shared.scoring import Metrics, error_of
from lrrepro.papers.svls.bound import error_bound
from lrrepro.papers.svls.designs import Sketch, run_svls
from lrrepro.papers.svls.fitted_noise import (
    LESS_NOISE,
    ONE_BLOCK,
    WHY_FITTED,
    from_columns,
    problem_of,
    run_from_columns,
)
from lrrepro.papers.svls.series import BOUND, ON_ROWS_AND_COLUMNS, REFINED, SVLS

_PUBLISHED_K = 12


class ProjectionSetup(ex.Setup):
    n: ex.Size
    r: ex.Count
    k: ex.Some[ex.Size]
    noise_std: ex.Positive
    trials: ex.Count


def run_averaged(problem: Sketch) -> Metrics:
    """The mean of the two half-estimates, as in the authors' scripts since September 2015."""
    truth = problem.truth
    by_columns = from_columns(problem.measured, truth.rank)
    transposed = from_columns(problem.measured.transposed(), truth.rank)
    by_rows = Factored(transposed.right, transposed.left)
    return error_of(truth, lambda: by_columns.plus(by_rows).scaled(0.5))


METHODS = {
    SVLS: ex.Call(run_svls, known_rank=True, project=False),
    "SVLS_P": ex.Call(run_svls, known_rank=True, project=True),
    "Halves averaged": ex.Call(run_averaged),
    REFINED: ex.Call(run_svls, known_rank=True, refine=True),
    LESS_NOISE: ex.Call(run_svls, known_rank=True),
    ONE_BLOCK: ex.Call(run_from_columns, known_rank=True),
    BOUND: ex.Call(error_bound),
}


def plan(setup: ProjectionSetup) -> Iterator[ex.Batch]:
    for k, series in product(setup.k, METHODS):
        problem = problem_of(series, n=setup.n, r=setup.r, k=k, noise_std=setup.noise_std)
        yield ex.Batch(problem, METHODS[series], setup.trials, 0.005, {"series": series})


def analyse(trials: pd.DataFrame, setup: ProjectionSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for k, point in ex.split(trials, "k"):
        errors = ex.paired(point, "error", *METHODS)
        medians = {name: found.plot(name, k, ex.intervals.median(errors[name]), panel="Error") for name in METHODS}
        ratio = found.plot("SVLS_P", k, ex.intervals.median(errors.SVLS_P / errors.SVLS), panel="Ratio")
        if k == _PUBLISHED_K:
            others = " ".join(f"{name}: {medians[name].value:.3f}." for name in METHODS if name not in (SVLS, "SVLS_P"))
            found.claim("svls", medians[SVLS].noting(others))
            found.claim("svls_p", medians["SVLS_P"])
            found.claim("ratio", ratio)
            found.claim("rerun", medians[SVLS])
            found.claim("less_noise", medians[LESS_NOISE])
            found.claim("one_block", medians[ONE_BLOCK])
    return found


def figures(found: ex.Analysis, setup: ProjectionSetup, published: ex.Published) -> list[ex.Figure]:
    error = ex.Panel("Error", "combinations, k", "median relative error")
    ratio = ex.Panel("Ratio", "combinations, k", "error of SVLS_P over that of SVLS")
    return [
        ex.Figure(
            "The two curves of the errors lie on each other.",
            [
                ex.Plot(error, [ex.Line(SVLS, "Error"), ex.Line("SVLS_P", "Error")]),
                ex.Plot(ratio, [ex.Line("SVLS_P", "Ratio")]),
            ],
            papers_trials="100",
        ),
        ex.Figure(
            "SVLS makes one estimate from the rows and one from the columns, and keeps the better. The authors' "
            "later scripts average them.",
            [ex.Plot(error, [ex.Line(name, "Error") for name in METHODS if name != "SVLS_P"])],
            name="variants",
            question="Does any variant give the published error?",
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Appendix: SVLS_P against SVLS",
    says="SVLS is a relative of the single-pass algorithm of Halko, Martinsson and Tropp (2011), which approximates a "
    "matrix at rank k from k combinations of its rows and columns. The variant SVLS_P combines the two: it also "
    "projects the estimate of SVLS on the other measured subspace. It is almost identical to SVLS, and sometimes "
    "slightly better.",
    about=lambda setup: (
        f"Both see k Gaussian combinations of the rows and of the columns of a {setup.n} × {setup.n} matrix of rank "
        f"{setup.r}, with noise of standard deviation {setup.noise_std:g}."
    ),
    setup=ProjectionSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS],
    rivals={SVLS: "told the rank", "SVLS_P": "told the rank", REFINED: "told the rank"},
    departures=(
        "Both get the true rank. The authors ran k = 12 only.",
        "We do not run the algorithm of Halko, Martinsson and Tropp itself.",
        WHY_FITTED,
    ),
)
