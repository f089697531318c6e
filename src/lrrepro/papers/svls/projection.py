"""From the appendix: SVLS_P against SVLS."""

from collections.abc import Iterator
from itertools import product

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Experiment, Published, Setup, intervals, paired, split
from lrrepro.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.experiment.schema import Count, Positive, Size, Some
from lrrepro.linalg.factored import Factored
from lrrepro.papers.shared.scoring import Metrics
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


class ProjectionSetup(Setup):
    n: Size
    r: Count
    k: Some[Size]
    noise_std: Positive
    trials: Count


def run_averaged(problem: Sketch) -> Metrics:
    """The mean of the two half-estimates, as in the authors' scripts since September 2015."""
    truth = problem.truth
    by_columns = from_columns(problem.measured, truth.rank)
    transposed = from_columns(problem.measured.transposed(), truth.rank)
    by_rows = Factored(transposed.right, transposed.left)
    return {"error": by_columns.plus(by_rows).scaled(0.5).distance(truth) / truth.norm()}


METHODS = {
    SVLS: Call(run_svls, known_rank=True, project=False),
    "SVLS_P": Call(run_svls, known_rank=True, project=True),
    "Halves averaged": Call(run_averaged),
    REFINED: Call(run_svls, known_rank=True, refine=True),
    LESS_NOISE: Call(run_svls, known_rank=True),
    ONE_BLOCK: Call(run_from_columns, known_rank=True),
    BOUND: Call(error_bound),
}


def plan(setup: ProjectionSetup) -> Iterator[Batch]:
    for k, series in product(setup.k, METHODS):
        problem = problem_of(series, n=setup.n, r=setup.r, k=k, noise_std=setup.noise_std)
        yield Batch(problem, METHODS[series], setup.trials, 0.005, {"series": series})


def analyse(trials: pd.DataFrame, setup: ProjectionSetup, published: Published) -> Analysis:
    found = Analysis()
    for k, point in split(trials, "k"):
        errors = paired(point, "error", *METHODS)
        medians = {name: found.plot(name, k, intervals.median(errors[name]), panel="Error") for name in METHODS}
        ratio = found.plot("SVLS_P", k, intervals.median(errors.SVLS_P / errors.SVLS), panel="Ratio")
        if k == _PUBLISHED_K:
            others = " ".join(f"{name}: {medians[name].value:.3f}." for name in METHODS if name not in (SVLS, "SVLS_P"))
            found.claim("svls", medians[SVLS].noting(others))
            found.claim("svls_p", medians["SVLS_P"])
            found.claim("ratio", ratio)
            found.claim("rerun", medians[SVLS])
            found.claim("less_noise", medians[LESS_NOISE])
            found.claim("one_block", medians[ONE_BLOCK])
    return found


def figures(found: Analysis, setup: ProjectionSetup, published: Published) -> list[Figure]:
    error = Panel("Error", "combinations, k", "median relative error")
    ratio = Panel("Ratio", "combinations, k", "error of SVLS_P over that of SVLS")
    return [
        Figure(
            "The two curves of the errors lie on each other.",
            [Plot(error, [Line(SVLS, "Error"), Line("SVLS_P", "Error")]), Plot(ratio, [Line("SVLS_P", "Ratio")])],
            papers_trials="100",
        ),
        Figure(
            "SVLS makes one estimate from the rows and one from the columns, and keeps the better. The authors' "
            "later scripts average them.",
            [Plot(error, [Line(name, "Error") for name in METHODS if name != "SVLS_P"])],
            name="variants",
            question="Does any variant give the published error?",
        ),
    ]


EXPERIMENT = Experiment(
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
