"""Figure 1: the singular values of a sparsely observed matrix, before and after trimming."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.truncated import truncated_svd
from lrrepro.measurements.entries import Entries
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Line, Panel, Plot
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.papers.optspace.histogram import singular_value_counts
from lrrepro.replication.papers.shared.completion import Completion, observe
from lrrepro.replication.papers.shared.factors import Distribution, random_factor
from lrrepro.replication.papers.shared.scoring import Metrics
from lrrepro.replication.schema import Count, Positive, Some
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.optspace.spectral import trim

BEFORE = "Before trimming"
AFTER = "After trimming"
THINNED = "After thinning"
_TREATMENTS = {BEFORE: {"trimmed": False}, AFTER: {"trimmed": True}, THINNED: {"trimmed": False, "thinned": True}}
_FACTOR_PANELS = {"signs": "±1 factors", "uniform": "Uniform factors", "gaussian": "Gaussian factors"}
_LEADING = 8
_BIN_WIDTH = 2.0  # as in the thesis


class TrimmingSetup(Setup):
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


def thin(entries: Entries, rng: np.random.Generator) -> Entries:
    """The trimming of the authors' code: a heavy column or row keeps a random ⌈2d⌉ − 1 entries, for the mean d."""
    pattern = entries.pattern
    values = entries.values.copy()
    for lines, counts in ((pattern.cols, pattern.col_counts), (pattern.rows, pattern.row_counts)):
        limit = 2 * counts.mean()
        for line in np.flatnonzero(counts > limit):
            values[rng.permutation(np.flatnonzero(lines == line))[math.ceil(limit) - 1 :]] = 0
    return Entries(pattern, values)


def _treated(entries: Entries, trimmed: bool, thinned: bool) -> Entries:
    if thinned:
        return thin(entries, np.random.default_rng(0))
    return trim(entries) if trimmed else entries


def spectrum(problem: Completion, *, trimmed: bool, count: int, thinned: bool = False) -> Metrics:
    """The leading values, and how much of their top r vectors lies on heavy rows and in the true row space."""
    n, r = problem.truth.right.shape
    pattern = problem.entries.pattern
    entries = _treated(problem.entries, trimmed, thinned)
    u, s, v = truncated_svd(entries, count, np.random.default_rng(0))
    heavy = pattern.row_counts > 2 * pattern.count / n
    return {
        "values": s,
        "mean_square": np.sum(entries.values**2) / n,  # of all n singular values
        "on_heavy_rows": np.sum(u[heavy, :r] ** 2) / r,
        "overlap": np.sum((problem.truth.right.T @ v[:, :r]) ** 2) / (n * r),
        "epsilon": pattern.count / n,
    }


def whole_spectrum(problem: Completion, *, trimmed: bool, count: int, thinned: bool = False) -> Metrics:
    """The histogram of all singular values, of which the leading `count` are exact."""
    entries = _treated(problem.entries, trimmed, thinned)
    rng = np.random.default_rng(0)
    return {"counts": singular_value_counts(entries, truncated_svd(entries, count, rng), _BIN_WIDTH, rng)}


def plan(setup: TrimmingSetup) -> Iterator[Batch]:
    matrix = Call(draw_heavy_tailed, n=setup.n, sigma=setup.sigma, fewest_per_row=setup.fewest_per_row)
    for distribution, series in product(setup.distributions, _TREATMENTS):
        problem = matrix.replacing(distribution=distribution)
        is_main = distribution == setup.distributions[0]
        if is_main or series != THINNED:
            method = Call(spectrum, count=_LEADING, **_TREATMENTS[series])
            yield Batch(problem, method, setup.trials, 0.3, {"series": series, "histogram": False})
        if is_main:
            method = Call(whole_spectrum, count=setup.histogram_values, **_TREATMENTS[series])
            yield Batch(problem, method, 1, 1.0, {"series": series, "histogram": True})


def analyse(trials: pd.DataFrame, setup: TrimmingSetup, published: Published) -> Analysis:
    found = Analysis()
    for series, runs in split(trials[trials.histogram], "series"):
        for index, count in enumerate(runs.counts.iloc[0]):
            found.plot(series, (index + 0.5) * _BIN_WIDTH, Estimate.exact(round(count), 1), panel=_histogram(series))

    cells = {name: dict(split(runs, "series")) for name, runs in split(trials[~trials.histogram], "distribution")}
    for distribution, by_series in cells.items():
        for series, runs in by_series.items():
            for place, sample in enumerate(_leading_values(runs).T, 1):
                found.plot(series, place, intervals.positive_mean(sample), panel=_FACTOR_PANELS[distribution])

    main = cells.pop(setup.distributions[0])
    _claim_gap(found, main, cells, rank=len(setup.sigma))
    _claim_values(found, main, published)
    return found


def _histogram(series: str) -> str:
    return f"{series}, one trial"


def _leading_values(runs: pd.DataFrame) -> Array:
    """One row for each trial, in the order of their numbers."""
    return np.array(runs.sort_values("number")["values"].tolist())


def _claim_gap(
    found: Analysis, main: dict[str, pd.DataFrame], others: dict[str, dict[str, pd.DataFrame]], rank: int
) -> None:
    def gaps(runs: pd.DataFrame) -> Array:
        values = _leading_values(runs)
        return values[:, rank - 1] / values[:, rank]

    before, after = main[BEFORE], main[AFTER]
    remark = (
        f"Trimming raises the overlap with the true row space from {before.overlap.mean():.2f} to "
        f"{after.overlap.mean():.2f}."
    )
    found.claim("heavy_rows", intervals.mean(before.on_heavy_rows).noting(remark), None)
    remark = f"Before trimming the median of σ₃/σ₄ is {np.median(gaps(before)):.2f}."
    found.claim("gap_grows", intervals.median(gaps(after) / gaps(before)).noting(remark), None)
    remark = " ".join(f"{_FACTOR_PANELS[name]}: {np.median(gaps(runs[AFTER])):.2f}." for name, runs in others.items())
    found.claim("gap_after", intervals.median(gaps(after)).noting(remark), None)


def _claim_values(found: Analysis, main: dict[str, pd.DataFrame], published: Published) -> None:
    """The same values after trimming are compared with the thesis, and as sigma_1 and so on with the theory."""
    for name, series in (("sigma", AFTER), ("trimmed", AFTER), ("thinned", THINNED)):
        for place, sample in enumerate(_leading_values(main[series]).T, 1):
            found.claim(f"{name}_{place}", intervals.mean(sample), None)

    energy = {series: runs.set_index("number").mean_square for series, runs in main.items()}
    found.claim("energy_before", intervals.mean(energy[BEFORE]).noting(_distance(found, published, BEFORE)), None)
    for name, series in (("trimmed", AFTER), ("thinned", THINNED)):
        loss = intervals.mean(100 * (1 - energy[series] / energy[BEFORE]))
        found.claim(f"{name}_loss", loss.noting(_distance(found, published, series)), None)


def _distance(found: Analysis, published: Published, series: str) -> str:
    """A sentence on how far our histogram lies from the published one."""
    theirs = published.curve(series, _histogram(series))
    if not theirs:
        return ""
    ours = found.curve(series, _histogram(series))
    shared = sum(min(count, ours.get(x, 0)) for x, count in zip(theirs.x, theirs.y, strict=True))
    return f"In our histogram, {1 - shared / sum(theirs.y):.1%} of the values would have to change bins to give theirs."


def figures(found: Analysis, setup: TrimmingSetup, published: Published) -> list[Figure]:
    def histogram(series: str) -> Plot:
        return Plot(Panel(series, "singular value", "count", kind="histogram"), [Line(series, _histogram(series))])

    def leading(title: str, distribution: str, *series: str) -> Plot:
        axes = Panel(title, "place in the order", "singular value")
        return Plot(axes, [Line(name, _FACTOR_PANELS[distribution]) for name in series])

    main = setup.distributions[0]
    return [
        Figure(
            "The histograms show all the singular values of one matrix, beside those in the thesis of one of the "
            "authors. The few largest are too rare to see there, so the last panel gives their means over the trials.",
            [histogram(BEFORE), histogram(AFTER), leading("The largest values", main, BEFORE, AFTER)],
            papers_trials="1",
            thumbnails=[2],
        ),
        Figure(
            "The paper sets a heavy row to zero. The authors' released code thins it instead, at random, to just under "
            "twice the mean number of entries.",
            [histogram(THINNED), leading("The largest values", main, AFTER, THINNED)],
            name="thinning",
            question="Does the trimming in the authors' code give the published values?",
        ),
        Figure(
            "The rank shows as a drop after the third value. The paper does not say how it drew the factors.",
            [leading(_FACTOR_PANELS[name], name, BEFORE, AFTER) for name in setup.distributions],
            name="factors",
            question="Does trimming reveal the rank with other factors too?",
            share_y=True,
        ),
    ]


def _mean_per_row(setup: TrimmingSetup) -> float:
    degrees = np.arange(setup.fewest_per_row, setup.n + 1)
    return float(np.average(degrees, weights=degrees**-3.0))


EXPERIMENT = Experiment(
    title="Figure 1: singular values before and after trimming",
    says="A few rows with very many entries hide the rank of a sparsely seen matrix, because they make large singular "
    "values of their own. Trimming, which sets those rows to zero, makes the true singular values stand clear.",
    about=lambda setup: (
        f"A {setup.n:,} × {setup.n:,} matrix of rank {len(setup.sigma)} is seen in about ε = "
        f"{_mean_per_row(setup):.0f} entries a row, and a few rows are much fuller. The missing entries count as "
        "zeros. Each true singular value should then appear multiplied by about ε / n."
    ),
    setup=TrimmingSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "The paper does not give the distribution of the factors. The histograms and the claims use ±1 entries, "
        "which we chose because they show the paper's gap. Uniform and Gaussian factors are a follow-up. The "
        "paper counts all three kinds as incoherent.",
        "The law 1/k³ needs a least k. Starting at 16 gives ε ≈ 31, the nearest to the paper's 30.",
        "The paper's histograms are not available as data. Sewoong Oh's thesis has the same experiment with other "
        "axes, perhaps from another draw, and we compare with that.",
        "Our histograms count the largest values exactly, and estimate the other counts from random probes by the "
        "kernel polynomial method. A count of 1000 is uncertain by about 11.",
        "The thinning keeps as many entries as the authors' code does. We fitted nothing to the figure.",
    ),
)
