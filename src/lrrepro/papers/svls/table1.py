"""Table 1: SVLS on rows and columns against OptSpace and SVT on random entries, at n = 1000."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.shared.completion import Completion, draw_entries
from lrrepro.papers.shared.completion_methods import run_optspace, run_svt
from lrrepro.papers.shared.scoring import Metrics, with_known_rank
from lrrepro.papers.svls.designs import draw_rcmc, revealed_count, run_svls
from lrrepro.papers.svls.series import (
    ON_ENTRIES,
    ON_ROWS_AND_COLUMNS,
    OPTSPACE,
    RANK_GUESS,
    SVLS,
    SVT,
    SVT_SHORTENING,
    SVT_STEP,
    TRUE_RANK,
)

SOLVERS = (SVLS, OPTSPACE, SVT)
RIVALS: ex.Rivals = {SVLS: "not told", OPTSPACE: "not told", TRUE_RANK: "told the rank", SVT: "not told"}
LATER_STOP = "SVT, later stop"
FULL_STEP = "SVT, full step"
_TOLD_SVLS = "SVLS, true rank"
_PRINTED_TRIALS = 5
_FEW_ROWS_PER_RANK = 2  # Only the table's rows at rank 20 have fewer.
_UNSTABLE_STEPS = 10, 25  # the fewest and the most
_PLACES_IN_A_SEED = 16


class PrintedRow(ex.Strict):
    noise_ratio: ex.Positive
    k: ex.Size
    r: ex.Count
    trials: ex.Count

    @property
    def has_few_measurements(self) -> bool:
        return self.k < _FEW_ROWS_PER_RANK * self.r


class Table1Setup(ex.Setup):
    """SVLS is cheap, and gets at least `svls_trials`. The `variants` of its rivals get at most the paper's five."""

    n: ex.Size
    rows: ex.Some[PrintedRow]
    svls_trials: ex.Count = 1
    variants: bool
    unstable_svt_ranks: list[ex.Count]
    tol: ex.Positive
    max_iter: ex.Count


def run_unstable_svt(problem: Completion, *, tol: float) -> Metrics:
    """Its error swings from step to step, so a fixed last step would decide the result."""
    # A method gets no seed but its problem. The places of the entries, unlike their values, do not depend on rounding.
    rng = np.random.default_rng(problem.entries.pattern.cols[:_PLACES_IN_A_SEED])
    steps = rng.integers(*_UNSTABLE_STEPS, endpoint=True)
    return run_svt(problem, tol=tol, max_iter=int(steps), shorten=SVT_SHORTENING)


def plan(setup: Table1Setup) -> Iterator[ex.Batch]:
    stopping = {"tol": setup.tol, "max_iter": setup.max_iter}
    on_rcmc = {SVLS: ex.Call(run_svls, known_rank=False), _TOLD_SVLS: ex.Call(run_svls, known_rank=True)}
    on_entries = {
        OPTSPACE: ex.Call(run_optspace, rank="released", **stopping),
        TRUE_RANK: ex.Call(run_optspace, rank="true", **stopping),
        SVT: ex.Call(run_svt, shorten=SVT_SHORTENING, **stopping),
        LATER_STOP: ex.Call(run_svt, shorten=SVT_SHORTENING, stop="fitted noise", **stopping),
        FULL_STEP: ex.Call(run_svt, **stopping),
    }
    for index, row in enumerate(setup.rows):
        matrix = {"n": setup.n, "r": row.r, "noise_std": row.noise_ratio * math.sqrt(row.r)}
        completers = dict(on_entries)
        if row.r in setup.unstable_svt_ranks:
            completers[SVT] = ex.Call(run_unstable_svt, tol=setup.tol)
            del completers[LATER_STOP]
        for problem, methods, seconds in (
            (ex.Call(draw_rcmc, k=row.k, **matrix), on_rcmc, 0.1),
            (ex.Call(draw_entries, d=revealed_count(setup.n, row.k), **matrix), completers, 0.04 * row.r),
        ):
            for series, method in methods.items():
                if setup.variants or series in SOLVERS:
                    yield ex.Batch(
                        problem, method, _trials(setup, row, series), seconds, {"series": series, "row": index}
                    )


def _trials(setup: Table1Setup, row: PrintedRow, series: str) -> int:
    if series in (SVLS, _TOLD_SVLS):
        return max(row.trials, setup.svls_trials)
    return row.trials if series in SOLVERS else min(row.trials, _PRINTED_TRIALS)


def analyse(trials: pd.DataFrame, setup: Table1Setup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    speedups: dict[str, list[ex.Estimate]] = {OPTSPACE: [], SVT: []}
    with_few: list[ex.Estimate] = []
    with_many: list[ex.Estimate] = []
    for index, cells in ex.split(trials, "row"):
        runs = dict(ex.split(cells, "series"))
        errors = _claim_cells(found, index, runs)
        error_ratios = with_few if setup.rows[index].has_few_measurements else with_many
        for rival, ratios in speedups.items():
            error_ratios.append(errors[SVLS].over(errors[rival]))
            ratios.append(_speedup(runs[rival].seconds, runs[SVLS].seconds))

    svls = trials[trials.series == SVLS]
    found.claim("finds_rank", ex.intervals.rate(svls["rank"] == svls.r))
    found.claim("better_with_few", ex.largest(with_few))
    found.claim("comparable_with_many", ex.largest(with_many))
    found.claim("fastest", ex.smallest([*speedups[OPTSPACE], *speedups[SVT]]))
    for rival, ratios in speedups.items():
        by_row = ", ".join(f"{ratio.value:.0f}" for ratio in ratios)
        found.claim(f"faster_than_{rival.lower()}", ex.smallest(ratios).noting(f"By row: {by_row}."))
    in_low_noise = (ratio for ratio, row in zip(speedups[SVT], setup.rows, strict=True) if row.noise_ratio < 1)
    found.claim("faster_in_low_noise", ex.smallest(in_low_noise))
    return found


def _claim_cells(found: ex.Analysis, index: int, runs: dict[str, pd.DataFrame]) -> dict[str, ex.Estimate]:
    """Fill in one row of the table, and return the mean error of each series."""
    row = f"row{index + 1}"
    errors = {
        name: found.plot(name, index, ex.intervals.positive_mean(runs[name].error), panel="Error") for name in runs
    }
    for solver in SOLVERS:
        found.plot(solver, index, ex.intervals.positive_mean(runs[solver].seconds), panel="Time")
        variants = (f"{name}: {errors[name].value:.3g}." for name in runs if name.startswith(f"{solver},"))
        remark = " ".join([*variants, *_diagnosis(runs[solver])])
        found.claim(f"{row}_{solver.lower()}", errors[solver].noting(remark))
    found.claim(f"{row}_optspace_median", ex.intervals.median(runs[OPTSPACE].error))
    if TRUE_RANK in runs:
        found.claim(f"{row}_told_optspace", errors[TRUE_RANK].over(errors[SVLS]))
    if LATER_STOP in runs:
        found.claim(f"{row}_later_stop", errors[LATER_STOP])
    return errors


def _speedup(rival_seconds: pd.Series, svls_seconds: pd.Series) -> ex.Estimate:
    return ex.intervals.bootstrap(
        [rival_seconds, svls_seconds], lambda times: times[0].mean() / times[1].mean(), log=True
    )


def _diagnosis(runs: pd.DataFrame) -> Iterator[str]:
    if diverged := int((runs.stop == "DIVERGED").sum()):
        yield f"It diverged in {diverged} of {len(runs)} trials, which are scored on their best-fitting iterate."
    elif runs.series.iloc[0] == OPTSPACE and (wrong := int((runs["rank"] != runs.r).sum())):
        yield f"It guessed a wrong rank in {wrong} of {len(runs)} trials."


def _two_digits(value: float | None) -> str:
    """Rounded, and without an exponent where the paper's table would have none."""
    if value is None:
        return ""
    rounded = float(f"{value:.2g}")
    return f"{rounded:g}"


def _table(
    title: str,
    panel: str,
    groups: dict[str, list[str]],
    found: ex.Analysis,
    setup: Table1Setup,
    published: ex.Published,
) -> ex.Table:
    """Each group has a solver's printed values, and then our series. Users' solvers get groups of their own."""
    groups = groups | {p["series"]: [p["series"]] for p in found.points if p.get("beside") in groups}
    columns = {"": ["Rank", "Noise ratio"]}
    rows = [[ex.Cell(str(row.r)), ex.Cell(f"{row.noise_ratio:g}")] for row in setup.rows]
    for solver, names in groups.items():
        theirs = published.curve(solver, panel)
        headings = [name.removeprefix(solver).strip(", ") or "Ours" for name in names]
        columns[solver] = ["Paper", *headings] if theirs else headings
        for index, row in enumerate(rows):
            if theirs:
                row.append(ex.Cell(f"{theirs.y[theirs.x.index(index)]:g}" if index in theirs.x else ""))
            for name in names:
                claim = f"row{index + 1}_{solver.lower()}" if (name, panel) == (solver, "Error") else ""
                row.append(ex.Cell(_two_digits(found.curve(name, panel).get(index)), claim))
    return ex.Table(title, columns, rows, panel)


def figures(found: ex.Analysis, setup: Table1Setup, published: ex.Published) -> list[ex.Figure]:
    def errors(title: str, columns: dict[str, list[str]]) -> ex.Table:
        return _table(title, "Error", columns, found, setup, published)

    plain = {solver: [solver] for solver in SOLVERS}
    trials = [point["trials"] for point in found.points]
    return [
        ex.Figure(
            "The paper's times are from the authors' machine and code, so compare only the ratios between the solvers.",
            tables=[errors("Mean relative error", plain), _table("Seconds", "Time", plain, found, setup, published)],
            papers_trials="5",
            trials=trials,
        ),
        ex.Figure(
            "In the first table SVLS and OptSpace both estimate the rank. Here each is also told it.",
            tables=[errors("Mean relative error", {SVLS: [SVLS, _TOLD_SVLS], OPTSPACE: [OPTSPACE, TRUE_RANK]})],
            name="rank",
            question="How much does it matter who is told the rank?",
            needs=TRUE_RANK,
            trials=trials,
        ),
        ex.Figure(
            "SVT usually stops when its misfit is the size of the noise. The later stop waits for the misfit that a "
            "fit of the true rank would leave. The full step is the one in SVT's own paper.",
            tables=[errors("Mean relative error", {SVT: [SVT, LATER_STOP, FULL_STEP]})],
            name="svt_stop",
            question="Does another stop or step give the printed errors of SVT?",
            needs=LATER_STOP,
            trials=trials,
        ),
    ]


def _entries_by_rank(setup: Table1Setup) -> str:
    counts = (f"{row.k * (2 * setup.n - row.k):,} at rank {row.r}" for row in setup.rows)
    return ", ".join(dict.fromkeys(counts))


EXPERIMENT = ex.Experiment(
    title="Table 1: error and time on large matrices",
    says="On large noisy matrices, SVLS on whole rows and columns is about as accurate as OptSpace and SVT on equally "
    "many random entries. It still works at rank 20, where they have too few entries, and it is at least ten times as "
    "fast.",
    about=lambda setup: (
        f"The matrix is {setup.n} × {setup.n}. SVLS sees k rows and k columns, and the other two see equally many "
        f"random entries: {_entries_by_rank(setup)}. The noise ratio is the size of the noise over the size of the "
        "entries."
    ),
    setup=Table1Setup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS, ON_ENTRIES],
    rivals=RIVALS,
    told_rank={SVLS: with_known_rank},
    departures=(
        "SVLS estimates the rank by the elbow rule, as the paper states. It takes no descent, since the printed times "
        "leave no room for one.",
        RANK_GUESS,
        SVT_STEP,
        "The paper does not say where SVT stopped. We follow SVT's own paper and stop when the residual is the size of "
        "the noise. The later stop waits for the residual that a least-squares fit of the true rank would leave.",
        "At rank 20 SVT never settles: its error swings between about 0.6 and 1. The printed times suggest runs of at "
        "most 25 steps, so each of ours stops at a random step from 10 to 25. Those two cells show only that it fails.",
    ),
)
