"""Figure 1: the singular values of a sparsely observed matrix, before and after trimming."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.truncated import truncated_svd
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot, Printed
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.shared.completion import Completion, observe
from lrrepro.replication.papers.shared.factors import Distribution, random_factor
from lrrepro.replication.papers.shared.scoring import Metrics
from lrrepro.replication.schema import Count, Positive, Some
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.optspace.spectral import trim

BEFORE, AFTER = "Before trimming", "After trimming"
_NAMES = {"signs": "±1 factors", "uniform": "Uniform factors", "gaussian": "Gaussian factors"}
_LEADING = 8
_ONE_TRIAL = "{}, one trial"


class Fig1(Setup):
    n: Count
    sigma: Some[Positive]
    fewest_per_row: Count
    distributions: Some[Distribution]
    histogram_values: Count
    trials: Count


def draw_heavy_tailed(
    rng: np.random.Generator, *, n: int, sigma: list[float], fewest_per_row: int, distribution: str
) -> Completion:
    """A row has k entries with a probability proportional to 1/k³."""
    u, v = (random_factor(rng, n, len(sigma), distribution) for _ in range(2))
    degrees = np.arange(fewest_per_row, n + 1)
    counts = rng.choice(degrees, n, p=degrees**-3.0 / np.sum(degrees**-3.0))
    cols = np.concatenate([np.sort(rng.choice(n, count, replace=False)) for count in counts])
    return observe(rng, Factored(u * sigma, v), Pattern.from_sorted((n, n), np.repeat(np.arange(n), counts), cols))


def spectrum(problem: Completion, *, trimmed: bool, count: int) -> Metrics:
    """The leading values, and how much of their top r vectors lies on heavy rows and in the true row space."""
    entries, (n, r) = problem.entries, problem.truth.right.shape
    u, s, v = truncated_svd(trim(entries) if trimmed else entries, count, np.random.default_rng(0))
    heavy = entries.pattern.row_counts > 2 * entries.pattern.count / n
    return {
        "values": s,
        "on_heavy_rows": np.sum(u[heavy, :r] ** 2) / r,
        "overlap": np.sum((problem.truth.right.T @ v[:, :r]) ** 2) / (n * r),
        "epsilon": entries.pattern.count / n,
    }


def plan(setup: Fig1) -> Iterator[Batch]:
    for distribution in setup.distributions:
        problem = Call(
            draw_heavy_tailed,
            n=setup.n,
            sigma=setup.sigma,
            fewest_per_row=setup.fewest_per_row,
            distribution=distribution,
        )
        for series in (BEFORE, AFTER):
            method = Call(spectrum, trimmed=series == AFTER, count=_LEADING)
            yield Batch(problem, method, setup.trials, 0.3, {"series": series, "histogram": False})
            if distribution == setup.distributions[0]:
                many = method.replacing(count=setup.histogram_values)
                yield Batch(problem, many, 1, 15.0, {"series": series, "histogram": True})


def analyse(trials: pd.DataFrame, setup: Fig1, published: Published) -> Analysis:
    found, r = Analysis(), len(setup.sigma)
    for series, runs in split(trials[trials.histogram], "series"):
        panel = _ONE_TRIAL.format(series)
        top = runs["values"].iloc[0]
        counts, edges = np.histogram(top, np.arange(0, top[0] + 1, 0.5))
        for count, edge in zip(counts, edges[:-1], strict=True):
            found.plot(series, edge + 0.25, Estimate.exact(count, 1), panel=panel)

    cells = dict(split(trials[~trials.histogram], "distribution", "series"))
    values = {key: np.array(runs["values"].tolist()) for key, runs in cells.items()}
    for (distribution, series), sample in values.items():
        for i in range(_LEADING):
            found.plot(series, i + 1, intervals.positive_mean(sample[:, i]), panel=_NAMES[distribution])
    gaps = {key: intervals.median(sample[:, r - 1] / sample[:, r]) for key, sample in values.items()}

    main, *others = setup.distributions
    overlaps = {series: cells[main, series].overlap.mean() for series in (BEFORE, AFTER)}
    found.claim(
        "heavy_rows",
        intervals.mean(cells[main, BEFORE].on_heavy_rows).noting(
            f"Trimming raises the overlap with the true row space from {overlaps[BEFORE]:.2f} to {overlaps[AFTER]:.2f}."
        ),
        None,
    )
    before, after = (values[main, series][:, r - 1] / values[main, series][:, r] for series in (BEFORE, AFTER))
    found.claim(
        "gap_grows",
        intervals.median(after / before).noting(
            f"Before trimming the median of σ₃/σ₄ is {gaps[main, BEFORE].value:.2f}."
        ),
        None,
    )
    found.claim(
        "gap_after",
        gaps[main, AFTER].noting(" ".join(f"{_NAMES[name]}: {gaps[name, AFTER].value:.2f}." for name in others)),
        None,
    )
    for i in range(r):
        found.claim(f"sigma_{i + 1}", intervals.mean(values[main, AFTER][:, i]), None)
    return found


def figures(found: Analysis, setup: Fig1, published: Published) -> list[Figure]:
    expected = [
        claim.published for name, claim in published.claims.items() if name.startswith("sigma_") and claim.published
    ]
    marks = [Printed("Paper's theory: the three true values", expected, [2] * len(expected))]
    histograms = [
        Plot(
            Panel(series, "singular value", "count", y_log=True, kind="histogram"),
            [Line(series, _ONE_TRIAL.format(series))],
            marks if series == AFTER else [],
        )
        for series in (BEFORE, AFTER)
    ]
    leading = [
        Plot(Panel(panel, "place in the order", "singular value"), [Line(BEFORE, panel), Line(AFTER, panel)])
        for panel in (_NAMES[name] for name in setup.distributions)
    ]
    return [
        Figure(
            f"The {setup.histogram_values} largest singular values of one matrix, whose factors have entries of ±1.",
            histograms,
            papers_trials="1",
            thumbnails=[1],
            share_y=True,
        ),
        Figure(
            "The rank shows as a drop after the third value. The paper does not say how it drew the factors.",
            leading,
            name="factors",
            question="Does trimming reveal the rank with other factors too?",
            share_y=True,
        ),
    ]


EXPERIMENT = Experiment(
    title="Figure 1: singular values before and after trimming",
    says="A few rows with very many entries hide the rank of a sparsely seen matrix, because they make large singular "
    "values of their own. Trimming, which sets those rows to zero, makes the true singular values stand clear.",
    about="A 10,000 × 10,000 matrix of rank 3 is seen in about ε = 31 entries a row, and a few rows are much fuller. "
    "The missing entries count as zeros. Each true singular value should then appear multiplied by about ε / n.",
    setup=Fig1,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "The paper does not give the distribution of the factors. The histograms and the claims use ±1 entries, "
        "which we chose because they show the paper's gap. Uniform and Gaussian factors are a follow-up. The "
        "paper counts all three kinds as incoherent.",
        "The law 1/k³ needs a least k. Starting at 16 gives ε ≈ 31, the nearest to the paper's 30.",
    ),
)
