"""Figure 4: the error of SVLS against the noise, for four ranks."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.linalg.arrays import Array
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, Printed
from lrrepro.replication.experiment.grouping import along, split
from lrrepro.replication.papers.svls.bound import error_bound
from lrrepro.replication.papers.svls.designs import draw_grc, run_svls
from lrrepro.replication.papers.svls.one_block import (
    ONE_BLOCK,
    ONE_BLOCK_QUESTION,
    WHY_ONE_BLOCK,
    draw_one_block,
    run_from_columns,
)
from lrrepro.replication.papers.svls.series import (
    BOUND,
    ON_ROWS_AND_COLUMNS,
    REFINED,
    SVLS,
)
from lrrepro.replication.schema import Count, NonNegative, Positive, Some
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch


class Fig4(Setup):
    n: Count
    k: Count
    ranks: Some[Count]
    noise_std: Some[NonNegative]
    reference_noise_std: Some[Positive]
    trials: Count


def plan(setup: Fig4) -> Iterator[Batch]:
    for series, method, levels in (
        (SVLS, Call(run_svls, known_rank=False), setup.noise_std),
        (REFINED, Call(run_svls, known_rank=False, refine=True), setup.reference_noise_std),
        (ONE_BLOCK, Call(run_from_columns, known_rank=False), setup.reference_noise_std),
        (BOUND, Call(error_bound), setup.reference_noise_std),
    ):
        for r in setup.ranks:
            for tau in levels:
                problem = Call(
                    draw_one_block if series == ONE_BLOCK else draw_grc, n=setup.n, r=r, k=setup.k, noise_std=tau
                )
                yield Batch(problem, method, setup.trials, 0.05, {"series": series})


def analyse(trials: pd.DataFrame, setup: Fig4, published: Published) -> Analysis:
    found = Analysis()
    linearity, samples = [], []
    for r, runs in split(trials, "r"):
        slopes = {}
        for series, part in split(runs, "series"):
            taus, errors = along(part, "noise_std")
            for tau, sample in zip(taus, errors, strict=True):
                found.plot(series, tau, intervals.mean(sample), panel=f"r = {r}")
            slopes[series] = (part.error / part.noise_std).mean()
        taus, errors = along(runs[runs.series == SVLS], "noise_std")
        slope, r_squared = _line(taus, errors)
        found.claim(
            f"slope_r{r}",
            slope.noting(
                f"The Cramér-Rao bound has slope {slopes[BOUND]:.3f}, and SVLS with descent {slopes[REFINED]:.3f}."
            ),
            None,
        )
        found.claim(f"rerun_r{r}", slope, None)
        one_block = runs[runs.series == ONE_BLOCK]
        found.claim(f"one_block_r{r}", intervals.positive_mean(one_block.error / one_block.noise_std), one_block)
        linearity.append((r_squared, runs[runs.series == SVLS]))
        samples += errors

    def growth(resampled: list[Array]) -> float:
        means = np.reshape([sample.mean() for sample in resampled], (len(setup.ranks), -1))
        return np.polyfit(np.log(setup.ranks), np.log(np.polyfit(taus, means.T, 1)[0]), 1)[0]

    found.claim("linear", smallest(r_squared for r_squared, _ in linearity), linearity)
    if len(setup.ranks) > 1:
        found.claim("sqrt_rank", intervals.bootstrap(samples, growth), None)
    return found


def _line(x: list[float], errors: list[Array]) -> tuple[Estimate, Estimate]:
    """The slope and the R² of the regression line through the means."""
    slope = intervals.slope(x, errors)
    unexplained = intervals.bootstrap(
        errors, lambda samples: 1 - np.corrcoef(x, [s.mean() for s in samples])[0, 1] ** 2, log=True
    )
    return slope, unexplained.mapped(lambda share: 1 - share)


def figures(found: Analysis, setup: Fig4, published: Published) -> list[Figure]:
    def plots(*series: str) -> list[Plot]:
        ends = [0, max(setup.noise_std)]
        slopes = {r: published.printed(f"slope_r{r}") for r in setup.ranks}
        return [
            Plot(
                Panel(f"r = {r}", "noise, τ", "mean relative error"),
                [Line(name, f"r = {r}") for name in series],
                [Printed("Printed slope", ends, [slope * tau for tau in ends], "line")] if slope else [],
            )
            for r, slope in slopes.items()
        ]

    return [
        Figure(
            "The paper draws the four ranks in one panel. The Cramér-Rao bound is the least error that an unbiased "
            "estimator can have in the set-up that the paper states.",
            plots(SVLS, BOUND),
            papers_trials="10, going by the authors' scripts",
            share_y=True,
        ),
        Figure(
            "We computed this variant at two levels of noise.",
            plots(SVLS, ONE_BLOCK),
            name="one_block",
            question=ONE_BLOCK_QUESTION,
            share_y=True,
        ),
        Figure(
            "The descent minimises the squared misfit, from the answer of SVLS.",
            plots(SVLS, REFINED, BOUND),
            name="descent",
            question="Would a descent after SVLS give them?",
            share_y=True,
        ),
    ]


EXPERIMENT = Experiment(
    title="Figure 4: error against noise",
    says="The error of SVLS grows in proportion to the noise, and the slope of that line grows as the square root of "
    "the rank r. The caption prints the slopes 0.145, 0.208, 0.25 and 0.3 for the ranks 2, 4, 6 and 8.",
    about="SVLS sees 100 Gaussian combinations of the rows of a 1000 × 1000 matrix, and 100 of its columns. Each "
    "measurement has noise of standard deviation τ.",
    setup=Fig4,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ON_ROWS_AND_COLUMNS],
    departures=(
        "The paper does not give the number of trials; the authors' scripts use 10.",
        "Of its two half-estimates SVLS keeps the one with the lower loss, as the paper says. The authors' scripts "
        "did so too at publication, and have averaged the two since September 2015.",
        WHY_ONE_BLOCK,
    ),
)
