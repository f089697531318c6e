"""The four improvements that the paper's section 5 proposes and does not test."""

from collections.abc import Iterator
from itertools import product
from typing import Any, Literal

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.papers.sgmca.boundaries import Boundaries, even_levels, rough_seconds, search
from lrrepro.papers.sgmca.methods import INNER_TOL, PAPER_ROUNDS, draw_corrupted, run_sgmca, with_fixed_rank
from lrrepro.papers.sgmca.wording import SEARCH, STOPPING, SURVIVED_AXIS
from lrrepro.papers.shared.completion import Completion
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.alm.iteration import AlmOptions
from lrrepro.solvers.sgmca.inner_alm import DEFAULT_SPEEDUPS, InnerAlm
from lrrepro.solvers.sgmca.rounds import greedy_rounds
from lrrepro.solvers.shared.result import Result, finish

PLAIN = "Plain"
DEFAULT = "The default"
JOINED = "Drop inside ALM, adaptive λ"
VARIANTS: dict[str, list[str]] = {
    PLAIN: [],
    "Warm start": ["warm_start"],
    "Loose early rounds": ["loose_early"],
    "Drop inside ALM": ["drop_inside"],
    "Adaptive λ": ["adaptive_lam"],
    "Warm start, loose rounds": ["warm_start", "loose_early"],
    JOINED: ["drop_inside", "adaptive_lam"],
}
_FEWEST_SETTINGS = 4  # With fewer, a claim about every setting stays open.
_MAX_RANK = 100


class TimedSetting(ex.Strict):
    """`lam` is None for the convex weight, the library's default. Without `fixed_rank` ALM cuts the rank itself."""

    r: ex.Count
    density: ex.Fraction
    errors: Literal["additive", "uniform"]
    lam: ex.Positive | None
    fixed_rank: bool
    timed_error_rate: ex.Fraction


class SpeedupsSetup(ex.Setup):
    n: ex.Size
    settings: ex.Some[TimedSetting]
    all_variants: bool
    error_rate_step: ex.Fraction
    trials: ex.Count


def run_default(problem: Completion, **options: Any) -> Metrics:
    """The rounds that lrrepro.sgmca uses, with the same weight, tolerance and rounds as the others."""

    def solve() -> Result:
        entries = problem.entries
        settings = AlmOptions(single=True, **options)
        inner = InnerAlm(entries, settings, np.random.default_rng(0), INNER_TOL, DEFAULT_SPEEDUPS)
        *_, last = greedy_rounds(entries, inner, INNER_TOL, PAPER_ROUNDS, as_published=False)
        return finish("sgmca", last.run)

    return assess(problem.truth, solve)


def plan(setup: SpeedupsSetup) -> Iterator[ex.Work]:
    levels = even_levels(setup.error_rate_step)
    variants = (*VARIANTS, DEFAULT) if setup.all_variants else (PLAIN, DEFAULT)
    for (index, setting), series in product(enumerate(setup.settings), variants):
        problem = ex.Call(draw_corrupted, n=setup.n, r=setting.r, density=setting.density, errors=setting.errors)
        ranks = {"rank": setting.r} if setting.fixed_rank else {"rank_cut": True, "max_rank": _MAX_RANK}
        method = ex.Call(run_default, lam=setting.lam, **ranks)
        if series != DEFAULT:
            method = ex.Call(run_sgmca, speedups=VARIANTS[series], **method.arguments)
        labels = {"series": series, "setting": index}
        yield search(problem, method, "error_rate", levels, setup.trials, **labels, timed=False)
        seconds = rough_seconds(method, setup.n, setting.r, setting.density)
        timed = problem.replacing(error_rate=setting.timed_error_rate)
        yield ex.Batch(timed, method, setup.trials, seconds, labels | {"timed": True})


def analyse(trials: pd.DataFrame, setup: SpeedupsSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    edges = Boundaries(trials[~trials.timed], "series", "setting")
    speed = {}
    for (series, index), draws in edges.draws.items():
        found.plot(series, index, edges.estimate(draws, (series, index)), panel="Boundary")
        if series != PLAIN:
            times = ex.paired(trials[trials.timed & (trials.setting == index)], "seconds", PLAIN, series)
            speed[series, index] = found.plot(series, index, ex.intervals.ratio_of_means(times), panel="Speed")

    def in_every_setting(estimates: list[ex.Estimate], style: str) -> ex.Estimate:
        each = f"By setting: {', '.join(format(estimate.value, style) for estimate in estimates)}."
        return ex.smallest(estimates).noting(each).unless_partial(len(estimates) >= _FEWEST_SETTINGS, could_rise=False)

    indices = range(len(setup.settings))
    found.claim("faster", in_every_setting([speed[DEFAULT, i] for i in indices], ".1f"))
    if setup.all_variants:
        found.claim("joined_faster", in_every_setting([speed[JOINED, i] for i in indices], ".2f"))
    leads = [edges.estimate(edges[DEFAULT, i] - edges[PLAIN, i], (DEFAULT, i), (PLAIN, i)) for i in indices]
    found.claim("no_loss", in_every_setting(leads, "+.2f"))
    return found


def figures(found: ex.Analysis, setup: SpeedupsSetup, published: ex.Published) -> list[ex.Figure]:
    ticks = [
        f"r = {s.r}\ndensity {s.density:g}\n" + (f"λ = {s.lam:g}" if s.lam else "default λ") for s in setup.settings
    ]

    def plots(*series: str) -> list[ex.Plot]:
        return [
            ex.Plot(axes, [ex.Line(name, axes.name, "SGMCA" if name == PLAIN else name, name) for name in series])
            for axes in (
                ex.Panel("Speed", "", "times as fast as the plain form", y_log=True, style="points", ticks=ticks),
                ex.Panel("Boundary", "", SURVIVED_AXIS, style="points", ticks=ticks),
            )
        ]

    return [
        ex.Figure(
            "The default of lrrepro.sgmca joins two of the proposals with tuning of our own.", plots(PLAIN, DEFAULT)
        ),
        ex.Figure(
            "The departures say how we read each proposal.",
            plots(*VARIANTS),
            name="each",
            question="What does each proposal gain?",
            needs=JOINED,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="The improvements that section 5 proposes",
    says="The paper proposes four ways to make SGMCA faster, and tests none of them.",
    about=lambda setup: (
        f"We try each proposal, and some combinations, against plain SGMCA on {setup.n} × {setup.n} matrices. All get "
        "at most 10 rounds. Times are taken at a share of corrupted entries that the plain form survives. The "
        "replicated figures keep the plain form."
    ),
    setup=SpeedupsSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", DEFAULT, corrupted=True)],
    rivals={PLAIN: "told in some settings", DEFAULT: "told in some settings"},
    told_rank=dict.fromkeys((PLAIN, DEFAULT), with_fixed_rank),
    departures=(
        SEARCH,
        STOPPING,
        "The paper only sketches its proposals, so the forms are ours. Warm start: keep the estimate, and start where "
        "ALM's threshold is about three times the greedy one. Loose rounds: stop ALM at a hundredth of the greedy "
        "threshold. Drop inside: one slow ALM that drops entries every 20 iterations. Adaptive λ: grow it as "
        "1/√density, which is not the paper's idea of a weight that follows the rank and the errors.",
        "The default of lrrepro.sgmca drops inside ALM with an adaptive λ. It also takes 12 iterations a round, one "
        "power step for the SVD instead of up to two, and finishes early once the estimate stands still. We chose "
        "these constants on other random problems of the same four kinds. It takes its first threshold over the seen "
        "entries, and does not count a round that drops nothing. Its guards against noise and against very large "
        "entries are left out here.",
    ),
)
