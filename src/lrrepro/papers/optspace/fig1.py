"""Figure 1: the singular values of a sparsely observed matrix, before and after trimming."""

from collections.abc import Iterator
from typing import Any, Self

import numpy as np
import pandas as pd
from pydantic import model_validator

from lrrepro import experiment as ex
from lrrepro.linalg.arrays import Array
from lrrepro.papers.optspace.spectrum import (
    BIN_WIDTH,
    draw_heavy_tailed,
    draw_tail_law,
    spectrum,
    whole_spectrum,
)
from lrrepro.papers.shared.factors import Distribution

BEFORE = "Before trimming"
AFTER = "After trimming"
THINNED = "After thinning"
CAPPED = "After thinning to the fitted cap"
_FIRST_WORDS = {BEFORE: "untrimmed", AFTER: "trimmed", THINNED: "thinned", CAPPED: "capped"}  # of the claims' names
_FACTOR_PANELS = {"signs": "±1 factors", "uniform": "Uniform factors", "gaussian": "Gaussian factors"}
_TAIL_LAW = "Fitted law"
_LEADING = 8
_SPURIOUS_IN_THESIS = 1

_BySeries = dict[str, pd.DataFrame]


class FittedSetup(ex.Strict):
    """What we fitted to the thesis: the least entries of a row under the other law, and the cap of a thinning."""

    fewest_per_row: ex.Count
    cap: ex.Count


class TrimmingSetup(ex.Setup):
    n: ex.Count
    sigma: ex.Some[ex.Positive]
    fewest_per_row: ex.Count
    distributions: ex.Some[Distribution]
    fitted: FittedSetup
    histogram_values: ex.Count
    trials: ex.Count

    @model_validator(mode="after")
    def _has_room_for_the_rows(self) -> Self:
        if self.n < (fewest := max(self.fewest_per_row, self.fitted.fewest_per_row)):
            raise ValueError(f"n must be at least {fewest}, the fewest entries of a row")
        return self

    @property
    def main_panel(self) -> str:
        return _FACTOR_PANELS[self.distributions[0]]


def plan(setup: TrimmingSetup) -> Iterator[ex.Batch]:
    treatments: dict[str, dict[str, Any]] = {
        BEFORE: {"trimmed": False},
        AFTER: {"trimmed": True},
        THINNED: {"trimmed": False, "thinned": True},
        CAPPED: {"trimmed": False, "thinned": True, "cap": setup.fitted.cap},
    }
    main, *others = setup.distributions
    matrix = {"n": setup.n, "sigma": setup.sigma, "distribution": main}
    stated = ex.Call(draw_heavy_tailed, **matrix, fewest_per_row=setup.fewest_per_row)
    fitted = ex.Call(draw_tail_law, **matrix, fewest_per_row=setup.fitted.fewest_per_row)
    histograms = {setup.main_panel: [BEFORE, AFTER, THINNED], _TAIL_LAW: [BEFORE, CAPPED]}
    for panel, problem, names in (
        (setup.main_panel, stated, [BEFORE, AFTER, THINNED, CAPPED]),
        (_TAIL_LAW, fitted, [BEFORE, AFTER, CAPPED]),
        *((_FACTOR_PANELS[name], stated.replacing(distribution=name), [BEFORE, AFTER]) for name in others),
    ):
        for series in names:
            labels = {"series": series, "panel": panel}
            method = ex.Call(spectrum, count=_LEADING, **treatments[series])
            yield ex.Batch(problem, method, setup.trials, 0.3, labels | {"histogram": False})
            if series in histograms.get(panel, ()):
                method = ex.Call(whole_spectrum, count=setup.histogram_values, **treatments[series])
                yield ex.Batch(problem, method, 1, 1.0, labels | {"histogram": True})


def analyse(trials: pd.DataFrame, setup: TrimmingSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (panel, series), runs in ex.split(trials[trials.histogram], "panel", "series"):
        for index, count in enumerate(runs.counts.iloc[0]):
            middle = (index + 0.5) * BIN_WIDTH
            found.plot(series, middle, ex.Estimate.exact(round(count), 1), panel=_histogram(series, panel))

    for panel, runs in ex.split(trials[~trials.histogram], "panel"):
        by_series = dict(ex.split(runs, "series"))
        for series, own in by_series.items():
            for place, sample in enumerate(_leading_values(own).T, 1):
                found.plot(series, place, ex.intervals.positive_mean(sample), panel=panel)
        if panel == _TAIL_LAW:
            _claim_values(found, by_series, published, panel, "tail_")
        elif panel == setup.main_panel:
            _claim_values(found, by_series, published, panel, "")
            _claim_gap(found, by_series, len(setup.sigma), "")
            for place, sample in enumerate(_leading_values(by_series[AFTER]).T, 1):  # These are held to the theory.
                found.claim(f"sigma_{place}", ex.intervals.mean(sample))
        else:
            _claim_gap(found, by_series, len(setup.sigma), f"_{runs.distribution.iloc[0]}")
    return found


def _histogram(series: str, panel: str) -> str:
    return f"{series}, one trial of the fitted law" if panel == _TAIL_LAW else f"{series}, one trial"


def _leading_values(runs: pd.DataFrame) -> Array:
    """One row for each trial, in the order of their numbers."""
    return np.array(runs.sort_values("number")["values"].tolist())


def _claim_gap(found: ex.Analysis, by_series: _BySeries, rank: int, suffix: str) -> None:
    before, after = (_leading_values(by_series[series]) for series in (BEFORE, AFTER))
    gaps_before, gaps_after = (values[:, rank - 1] / values[:, rank] for values in (before, after))
    remark = f"Before trimming the median of σ₃/σ₄ is {np.median(gaps_before):.2f}."
    found.claim(f"gap_grows{suffix}", ex.intervals.median(gaps_after / gaps_before).noting(remark))
    overlaps = " to ".join(f"{by_series[series].overlap.mean():.2f}" for series in (BEFORE, AFTER))
    remark = f"Trimming takes the overlap with the true row space from {overlaps}."
    found.claim(f"gap_after{suffix}", ex.intervals.median(gaps_after).noting(remark))


def _claim_values(found: ex.Analysis, by_series: _BySeries, published: ex.Published, panel: str, prefix: str) -> None:
    """Compare one law for the entries in a row with the thesis."""
    before = by_series[BEFORE]
    energy_before = before.set_index("number").mean_square
    for series, runs in by_series.items():
        name = prefix + _FIRST_WORDS[series]
        distance = _distance(found, published, series, panel)
        if series == BEFORE:
            largest = _leading_values(runs)[:, 0]  # It follows the fullest row, and so has a heavy tail.
            remark = f"Single trials range from {largest.min():.0f} to {largest.max():.0f}. {distance}"
            found.claim(f"{name}_1", ex.intervals.median(largest).noting(remark))
            if thesis := published.printed(f"{name}_1"):
                found.claim(f"{name}_1_as_low", ex.intervals.rate(largest <= thesis))
            continue
        for place, sample in enumerate(_leading_values(runs).T, 1):
            found.claim(f"{name}_{place}", ex.intervals.mean(sample))
        loss = ex.intervals.mean(100 * (1 - runs.set_index("number").mean_square / energy_before))
        found.claim(f"{name}_loss", loss.noting(distance))
    found.claim(f"{prefix}energy_before", ex.intervals.mean(energy_before))
    found.claim(f"{prefix}heavy_rows", ex.intervals.mean(before.first_on_heavy_rows))
    found.claim(f"{prefix}spurious", ex.intervals.rate(before.spurious <= _SPURIOUS_IN_THESIS))


def _distance(found: ex.Analysis, published: ex.Published, series: str, panel: str) -> str:
    """A sentence on how far our histogram lies from the published one."""
    theirs = published.curve(series, _histogram(series, panel))
    if not theirs:
        return ""
    ours = found.curve(series, _histogram(series, panel))
    shared = sum(min(count, ours.get(x, 0)) for x, count in zip(theirs.x, theirs.y, strict=True))
    return f"In our histogram, {1 - shared / sum(theirs.y):.1%} of the values would have to change bins to give theirs."


def figures(found: ex.Analysis, setup: TrimmingSetup, published: ex.Published) -> list[ex.Figure]:
    def histogram(series: str, panel: str) -> ex.Plot:
        axes = ex.Panel(series, "singular value", "count", style="histogram")
        return ex.Plot(axes, [ex.Line(series, _histogram(series, panel))])

    def leading(title: str, panel: str, *series: str) -> ex.Plot:
        return ex.Plot(
            ex.Panel(title, "place in the order", "singular value"), [ex.Line(name, panel) for name in series]
        )

    main = setup.main_panel
    largest = "The largest values"
    return [
        ex.Figure(
            "The histograms show all the singular values of one matrix, beside those in the thesis of one of the "
            "authors. The few largest are too rare to see there, so the last panel gives their means over the trials.",
            [histogram(BEFORE, main), histogram(AFTER, main), leading(largest, main, BEFORE, AFTER)],
            papers_trials="1",
            thumbnails=[2],
        ),
        ex.Figure(
            "The rank shows as a drop after the third value. The paper does not say how it drew the factors.",
            [leading(panel, panel, BEFORE, AFTER) for panel in (_FACTOR_PANELS[name] for name in setup.distributions)],
            name="factors",
            question="Does trimming reveal the rank with other factors too?",
            share_y=True,
        ),
        ex.Figure(
            "The paper sets a heavy row to zero. The authors' released code thins it instead, at random, to just under "
            f"twice the mean number of entries. We also thin it to a cap of {setup.fitted.cap}, which is fitted.",
            [histogram(THINNED, main), leading(largest, main, AFTER, THINNED, CAPPED)],
            name="thinning",
            question="Does the trimming in the authors' code give the published values?",
        ),
        ex.Figure(
            "The paper says that a row has exactly k entries with a chance in proportion to 1/k³. Here it has more "
            "than k with such a chance, so very full rows are rarer. We fitted this law and the cap to the thesis.",
            [
                histogram(BEFORE, _TAIL_LAW),
                histogram(CAPPED, _TAIL_LAW),
                leading(largest, _TAIL_LAW, BEFORE, AFTER, CAPPED),
            ],
            name="law",
            question="Does another law for the entries in a row give them?",
        ),
    ]


def _mean_per_row(setup: TrimmingSetup) -> float:
    degrees = np.arange(setup.fewest_per_row, setup.n + 1)
    return float(np.average(degrees, weights=degrees**-3.0))


EXPERIMENT = ex.Experiment(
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
        "The paper does not give the distribution of the factors. It counts bounded ones as incoherent, such as ±1 or "
        "uniform, and also random orthogonal ones, which we get by orthogonalising Gaussian factors. We judge the "
        "conclusion with each. The numbers use ±1, which we chose because they show the paper's gap.",
        "The largest value before trimming follows the fullest row, and varies much between matrices. So we ask how "
        "often a matrix of ours is as tame as the published one.",
        "The law 1/k³ needs a least k. Starting at 16 gives ε ≈ 31, the nearest to the paper's 30.",
        "The paper's histograms are not available as data. Sewoong Oh's thesis has the same experiment with other "
        "axes, perhaps from another draw, and we compare with that.",
        "Our histograms count the largest values exactly, and estimate the other counts from random probes by the "
        "kernel polynomial method. A count of 1000 is uncertain by about 11.",
        "The paper's own law and trimming decide the verdict. The other law and the cap of the thinning are fitted to "
        "the thesis, and stand beside it.",
    ),
)
