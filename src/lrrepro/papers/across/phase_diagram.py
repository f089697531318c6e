"""The rate of recovery over rank and density, for the solvers and the matrices that the user chooses."""

from collections.abc import Iterator
from itertools import product
from typing import Annotated, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from lrrepro import experiment as ex
from lrrepro.errors import InputError
from lrrepro.linalg.factored import Factored
from lrrepro.papers.across.contenders import (
    COMPLETE,
    LOOKS_OF,
    ON_ENTRIES,
    OUTLIER_STD,
    RIVALS,
    TOLD_RANK,
    SharedProblem,
    degrees_of_freedom,
    scatter,
)
from lrrepro.papers.across.own_matrix import read_own_matrix
from lrrepro.papers.shared.factors import gaussian_matrix

_AMPLE = 2.0  # good entries for each degree of freedom, from which `complete` should succeed
_SECONDS_PER_ENTRY = 2e-5  # of the matrix; this only sizes the jobs
_LIMIT_POINTS = 50  # along the curve of the limit


class PhaseDiagramSetup(ex.Setup):
    """A `matrix` of the user's takes the place of the random ones, and then `n` plays no part."""

    n: ex.Size
    matrix: str | None = None
    ranks: ex.Some[ex.Count]
    densities: ex.Some[ex.Fraction]
    noise_ratio: ex.NonNegative
    error_rate: Annotated[float, Field(ge=0, lt=1)]
    methods: ex.Some[str]
    recovered_below: ex.Positive
    trials: ex.Count

    @model_validator(mode="after")
    def _can_be_run(self) -> Self:
        if unknown := [name for name in self.methods if name not in ON_ENTRIES]:
            raise ValueError(
                f"methods has {unknown}, but we have {list(ON_ENTRIES)}. Your own solvers go into config/config.yaml"
            )
        for key in "ranks", "densities", "methods":
            if len(set(values := getattr(self, key))) < len(values):
                raise ValueError(f"{key} has a value twice")
        if self.greatest_error >= 1:
            raise ValueError("noise_ratio and recovered_below must add up to less than 1, or zeros count as recovered")
        highest = read_own_matrix(self.matrix).rank if self.matrix else self.n
        if max(self.ranks) > highest:
            raise ValueError(f"ranks go up to {max(self.ranks)}, but the matrix allows at most {highest}")
        if min(self.densities) * np.prod(self.shape) < 1:
            raise ValueError(f"a density of {min(self.densities):g} leaves no entry of the matrix")
        return self

    @property
    def shape(self) -> tuple[int, int]:
        return read_own_matrix(self.matrix).shape if self.matrix else (self.n, self.n)

    @property
    def greatest_error(self) -> float:
        """Under noise, a matrix counts as recovered if the answer is nearer to it than the noisy entries are."""
        return self.recovered_below + self.noise_ratio

    def least_density(self, rank: float) -> float:
        """At this density there are as many good entries as degrees of freedom."""
        m, n = self.shape
        return degrees_of_freedom((m, n), rank) / (m * n * (1 - self.error_rate))


def draw_at_density(
    rng: np.random.Generator, *, n: int, r: int, density: float, noise_ratio: float, error_rate: float
) -> SharedProblem:
    truth = gaussian_matrix(rng, (n, n), r)
    return _sampled(rng, truth.scaled(n / truth.norm()), density, noise_ratio, error_rate)


def draw_from_own_matrix(
    rng: np.random.Generator,
    *,
    matrix: str,
    checksum: str,
    r: int,
    density: float,
    noise_ratio: float,
    error_rate: float,
) -> SharedProblem:
    """The `checksum` enters the trial's key, so that an edit to the file gives new trials."""
    own = read_own_matrix(matrix)
    if own.checksum != checksum:
        raise InputError(f"the matrix {matrix} has changed since this trial was planned")
    return _sampled(rng, own.cut_to(r), density, noise_ratio, error_rate)


def _sampled(
    rng: np.random.Generator, truth: Factored, density: float, noise_ratio: float, error_rate: float
) -> SharedProblem:
    """The entries of `truth` have the mean square 1, so the noise ratio is the noise's standard deviation."""
    count = round(density * len(truth.left) * len(truth.right))
    return SharedProblem(scatter(rng, truth, count, noise_ratio, error_rate))


def plan(setup: PhaseDiagramSetup) -> Iterator[ex.Batch]:
    problem = ex.Call(draw_at_density, n=setup.n)
    if setup.matrix:
        problem = ex.Call(draw_from_own_matrix, matrix=setup.matrix, checksum=read_own_matrix(setup.matrix).checksum)
    problem = problem.replacing(noise_ratio=setup.noise_ratio, error_rate=setup.error_rate)
    seconds = _SECONDS_PER_ENTRY * float(np.prod(setup.shape))
    for r, density, name in product(setup.ranks, setup.densities, setup.methods):
        yield ex.Batch(
            problem.replacing(r=r, density=density), ON_ENTRIES[name], setup.trials, seconds, {"series": name}
        )


def analyse(trials: pd.DataFrame, setup: PhaseDiagramSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    least_density = {r: setup.least_density(r) for r in setup.ranks}
    trials = trials.assign(
        recovered=trials.error.astype(float) < setup.greatest_error,
        oversampling=trials.density / trials.r.map(least_density),
    )
    for (series, r, density), cell in ex.split(trials, "series", "r", "density"):
        found.plot(series, density, ex.intervals.rate(cell.recovered), r=r)
    shares = trials.groupby("series").recovered.mean().sort_values(ascending=False, kind="stable")
    ranking = ", ".join(f"{share:.0%} for {series}" for series, share in shares.items())
    found.answers["conclusion"] = f"Over the whole diagram, the share of the matrices recovered is {ranking}."
    # All solvers meet the same problems, so each problem counts once.
    too_few = trials[trials.oversampling < 1].groupby(["r", "density", "number"]).recovered.any()
    if len(too_few):
        found.claim("below_the_limit", ex.intervals.rate(too_few))
    ample = trials[(trials.series == COMPLETE) & (trials.oversampling >= _AMPLE)]
    if len(ample):
        found.claim("above_the_limit", ex.intervals.rate(ample.recovered))
    return found


def figures(found: ex.Analysis, setup: PhaseDiagramSetup, published: ex.Published) -> list[ex.Figure]:
    ranks = np.linspace(0, min(2 * max(setup.ranks), *setup.shape), _LIMIT_POINTS).tolist()
    entries = "good entries" if setup.error_rate else "entries"
    limit = ex.Printed(f"as many {entries} as degrees of freedom", list(map(setup.least_density, ranks)), ranks, "line")
    axes = ex.Panel("", "density: the share of entries seen", "rank", style="heat maps")
    lines = [ex.Line(name, method=LOOKS_OF[name], label=name) for name in setup.methods]
    caption = (
        "Each cell shows how often the solver recovered the matrix, at the rank and the density of the cell's centre. "
        "Left of the dotted line the entries do not determine it, so the nearer the colour comes to that, the better."
    )
    return [ex.Figure(caption, [ex.Plot(axes, lines, [limit])])]


def about(setup: PhaseDiagramSetup) -> str:
    m, n = setup.shape
    matrix = f"The matrices have {m} rows and {n} columns, and Gaussian factors."
    if setup.matrix:
        matrix = (
            f"The matrix is your own, with {m} rows and {n} columns. For each rank we take the nearest of that rank."
        )
    noise = f"noise of {100 * setup.noise_ratio:g}% of their size" if setup.noise_ratio else "no noise"
    outliers = "none of them is an outlier"
    if setup.error_rate:
        outliers = f"{100 * setup.error_rate:g}% of them are outliers, off by about {OUTLIER_STD} times their size"
    told = [name for name in setup.methods if RIVALS[name] == "told the rank"]
    return (
        f"{matrix} The entries are seen at random places. They have {noise}, and {outliers}. A trial succeeds if the "
        f"relative error is below {setup.greatest_error:g}. Of our solvers here, we tell the rank to "
        f"{' and '.join(told) or 'none'}."
    )


def slots(setup: PhaseDiagramSetup) -> list[ex.SolverSlot]:
    return [ex.SolverSlot("entries", setup.methods[0], recovered_below=setup.greatest_error)]


EXPERIMENT = ex.Experiment(
    title="The phase diagram: which ranks a solver recovers from how many entries",
    says="An m × n matrix of rank r has r (m + n − r) degrees of freedom, and no solver can recover it from fewer "
    "entries. We map how near each solver comes to that limit. You can change the grid, the noise, the outliers and "
    "the solvers, or bring a matrix of your own.",
    about=about,
    setup=PhaseDiagramSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=slots,
    rivals=RIVALS,
    told_rank=TOLD_RANK,
    departures=(
        "The solvers run as in “Which solver, when”, with the library's defaults.",
        "The limit counts the entries of the whole matrix. Each row and each column also needs as many entries as the "
        "rank. By chance some have fewer, so the edge lies to the right of the limit for any solver.",
    ),
)
