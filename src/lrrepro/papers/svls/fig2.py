"""Figure 2: SVLS, OptSpace and SVT on the same noisy rows and columns."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.linalg.dense import svd
from lrrepro.papers.shared.completion_methods import run_svt
from lrrepro.papers.shared.scoring import Metrics, assess, with_known_rank
from lrrepro.papers.svls.designs import Sketch, draw_rcmc, run_svls
from lrrepro.papers.svls.gradient import run_gradient_svls
from lrrepro.papers.svls.series import (
    ON_ENTRIES,
    ON_ROWS_AND_COLUMNS,
    OPTSPACE,
    OPTSPACE_STEP,
    PAPER_TRIALS,
    REFINED,
    SVLS,
    SVT,
    SVT_SHORTENING,
    SVT_STEP,
)
from lrrepro.solvers.optspace import optspace
from lrrepro.solvers.svls import estimate_rank

_ALONE = "SVLS alone"
_SUFFIXES = {"Stated": "", "A": "_a"}  # of the claims on failures, by the first word of a setting
_LARGEST_UNSTABLE_K = 12
_FAILED = 0.5  # a relative error
_BOX = {"least": 0, "lower_quartile": 0.25, "upper_quartile": 0.75, "greatest": 1}


class MatrixKind(ex.Strict):
    n: ex.Size
    r: ex.Count
    unit_entries: bool = False


class SvlsFig2Setup(ex.Setup):
    settings: dict[str, MatrixKind]
    k: ex.Some[ex.Size]
    noise_std: ex.Positive
    max_iter: ex.Count
    trials: ex.Count
    svls_trials: ex.Count = 1
    svt_trials: ex.Count


def untrimmed_optspace(problem: Sketch, *, max_iter: int, known_rank: bool = False) -> Metrics:
    """With the rank that SVLS estimates from the same rows and columns."""
    assert problem.revealed
    entries = problem.revealed.entries
    lines = problem.measured
    rank = problem.truth.rank if known_rank else estimate_rank(svd(lines.b_cols)[1], svd(lines.b_rows)[1])
    return assess(
        problem.truth,
        lambda: optspace(entries, rank, trim=False, method="gradient", as_published=True, max_iter=max_iter),
    )


def unit_step_svt(problem: Sketch, *, max_iter: int) -> Metrics:
    assert problem.revealed
    return run_svt(problem.revealed, tol=1e-4, max_iter=max_iter, step=1.0, stop="tol", shorten=SVT_SHORTENING)


def plan(setup: SvlsFig2Setup) -> Iterator[ex.Batch]:
    methods = [
        (SVLS, ex.Call(run_gradient_svls, max_iter=setup.max_iter), max(setup.trials, setup.svls_trials)),
        (REFINED, ex.Call(run_svls, known_rank=False, refine=True, max_iter=setup.max_iter), setup.trials),
        (_ALONE, ex.Call(run_svls, known_rank=False), setup.trials),
        (OPTSPACE, ex.Call(untrimmed_optspace, max_iter=setup.max_iter), setup.trials),
        (SVT, ex.Call(unit_step_svt, max_iter=setup.max_iter), setup.svt_trials),
    ]
    for panel, matrix in setup.settings.items():
        variance = matrix.r**-0.5 if matrix.unit_entries else 1.0
        for k in setup.k:
            problem = ex.Call(draw_rcmc, n=matrix.n, r=matrix.r, k=k, noise_std=setup.noise_std, variance=variance)
            for series, method, trials in methods:
                yield ex.Batch(problem, method, trials, 0.04, {"panel": panel, "series": series})


def analyse(trials: pd.DataFrame, setup: SvlsFig2Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (panel, series), runs in ex.split(trials, "panel", "series"):
        ks, errors = ex.along(runs, "k")
        for k, sample in zip(ks, errors, strict=True):
            box = {name: np.quantile(sample, level) for name, level in _BOX.items()}
            found.plot(series, k, ex.intervals.median(sample), panel=panel, **box)
        if (curve := published.curve(series, panel)) and set(curve.x) <= set(ks):
            medians = (ex.intervals.median(errors[ks.index(k)] / y) for k, y in zip(curve.x, curve.y, strict=True))
            found.claim(f"{panel[0]}_{series}".lower(), ex.geometric_mean(medians))

    for panel, runs in ex.split(trials, "panel"):
        if (suffix := _SUFFIXES.get(panel.partition(":")[0])) is not None:
            _claim_failures(found, runs, setup, suffix)
    _claim_descents(found, trials)
    return found


def _claim_failures(found: ex.Analysis, trials: pd.DataFrame, setup: SvlsFig2Setup, suffix: str) -> None:
    """The caption says that SVT always fails, OptSpace sometimes, and SVLS never."""
    svt_best = ex.Estimate.exact(trials[trials.series == SVT].error.min(), setup.svt_trials)
    found.claim(f"svt_fails{suffix}", svt_best.unless_partial(setup.svt_trials >= PAPER_TRIALS, could_rise=False))

    _, errors = ex.along(trials[trials.series == SVLS], "k")
    failures = [sample > _FAILED for sample in errors]
    remark = f"Over all k it fails in {sum(map(sum, failures))} of {sum(map(len, failures))} trials."
    found.claim(f"svls_never_fails{suffix}", ex.largest(map(ex.intervals.rate, failures)).noting(remark))

    both = pd.concat(ex.paired(runs, "error", OPTSPACE, SVT) for _, runs in ex.split(trials, "k"))
    found.claim(f"optspace_beats_svt{suffix}", ex.intervals.median(both[OPTSPACE] / both[SVT]))

    few_rows = trials[trials.k <= _LARGEST_UNSTABLE_K]
    if len(few_rows):
        failed = pd.concat([ex.paired(runs, "error", OPTSPACE, SVLS) for _, runs in ex.split(few_rows, "k")]) > _FAILED
        excess = ex.intervals.mean(failed[OPTSPACE].astype(float) - failed[SVLS])
        remark = f"OptSpace fails in {failed[OPTSPACE].mean():.0%}, and SVLS in {failed[SVLS].mean():.0%}."
        found.claim(f"optspace_spread{suffix}", excess.noting(remark))


def _claim_descents(found: ex.Analysis, trials: pd.DataFrame) -> None:
    """Compare the paper's descent with the library's and with none, on all the problems."""
    errors = pd.concat(ex.paired(runs, "error", SVLS, REFINED, _ALONE) for _, runs in ex.split(trials, "panel", "k"))
    found.claim("exact_descent", ex.intervals.median(errors[REFINED] / errors[SVLS]))
    found.claim("descent_helps", ex.intervals.median(errors[SVLS] / errors[_ALONE]))


def figures(found: ex.Analysis, setup: SvlsFig2Setup, published: ex.Published) -> list[ex.Figure]:
    def plots(lines: list[ex.Line]) -> list[ex.Plot]:
        return [
            ex.Plot(
                ex.Panel(name, "rows and columns seen, k", "relative error", y_log=True, style="boxes"),
                [replace(line, panel=name) for line in lines],
            )
            for name in setup.settings
        ]

    solvers = plots([ex.Line(SVLS), ex.Line(OPTSPACE), ex.Line(SVT)])
    descents = [ex.Line(_ALONE), ex.Line(SVLS, label="With gradient steps"), ex.Line(REFINED, label="With exact steps")]
    return [
        ex.Figure(
            "A box spans the middle half of the trials, and its whiskers span them all. The first setting is the one "
            "that the paper states. The data that the authors saved for their figure has the setting A.",
            solvers[:2],
            papers_trials=str(PAPER_TRIALS),
            share_y=True,
        ),
        ex.Figure(
            "The authors saved a second data set, B.",
            solvers[2:] or solvers,
            name="settings",
            question="Does the authors' other data set match too?",
        ),
        ex.Figure(
            "The paper follows SVLS with gradient steps. With refine=True, lrrepro.svls takes exact steps in one "
            "factor at a time.",
            plots(descents),
            name="descent",
            question="How much does the descent after SVLS matter?",
            share_y=True,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Figure 2: three solvers on noisy rows and columns",
    says="Solvers made for entries at random places do badly on whole rows and columns. Given the same noisy rows and "
    "columns, SVT fails on every matrix, OptSpace fails on some, and SVLS has a small error throughout.",
    about=lambda setup: (
        "All three solvers see the same k rows and k columns of an n × n matrix of rank r, with noise of standard "
        f"deviation {setup.noise_std:g}. SVLS ends with a gradient descent on the squared misfit."
    ),
    setup=SvlsFig2Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS, ON_ENTRIES],
    rivals={SVLS: "not told", OPTSPACE: "not told", SVT: "not told"},
    told_rank=dict.fromkeys((SVLS, OPTSPACE), with_known_rank),
    departures=(
        "The authors saved two data sets, A and B, and neither has the stated size and rank. We run all three "
        "settings. A, with rank 5, is the one in their folder of paper figures, so we judge the conclusion there too.",
        "SVLS and OptSpace both get the rank from the elbow rule, which the paper says it used throughout.",
        "The paper leaves the details of its gradient descent to an appendix that we do not have. Ours steps in both "
        "factors at once, from factors of equal size, with Armijo's rule for the length.",
        "The paper saw no failure of SVLS in 50 trials at each k. We ask for a rate of failure below 1 in 50.",
        OPTSPACE_STEP,
        SVT_STEP,
    ),
)
