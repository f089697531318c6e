"""Theorem 1.1: the error of trimming and projection, and beside it the error after cleaning."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
from pydantic import Field

from lrrepro import experiment as ex
from lrrepro.linalg.factored import Factored
from lrrepro.papers.optspace.methods import run_fast_optspace
from lrrepro.papers.shared.completion import Completion, observe, uniform_pattern
from lrrepro.papers.shared.factors import random_factor
from lrrepro.papers.shared.growth import greatest_growth, listed
from lrrepro.papers.shared.scoring import Metrics, assess, error_of
from lrrepro.solvers.optspace import optspace, spectral

PROJECTED = "Projected"
CLEANED = "Cleaned"
UNPENALISED = "Cleaned without the penalty"
_UNTRIMMED = "Projected without trimming"
_BY_RANK = "Projected, by rank"
_BOUNDED = "Projected, with ±1 factors"

_ERROR_PANEL = "Projection"
_CONSTANT_PANEL = "Against the theorem"
_NOISE_PANEL = "With noise, and cleaning"
_RANK_PANEL = "By rank"
_SIZE_PANELS = {_BOUNDED: "By size, ±1 factors", PROJECTED: "By size, random orthogonal factors"}

_USEFUL_EPSILON = 40  # With fewer entries a row, the projection is further off than the zero matrix.
_CLAIMED_RANGE = 16  # The limits of the claims are for this ratio of the greatest size or rank to the least.
_ENTRIES_PER_RANK = 20  # in a row, where the rank varies


class MatrixShape(ex.Strict):
    n: ex.Count
    aspect: ex.Count = 1
    r: ex.Count

    @property
    def label(self) -> str:
        return f"{self.aspect * self.n} × {self.n}, r = {self.r}"


class ProjectionErrorSetup(ex.Setup):
    """`trials_at_epsilon` applies to the projection without noise. `epsilon_without_noise` is also run untrimmed."""

    shapes: ex.Some[MatrixShape]
    epsilon: ex.Some[ex.Count]
    epsilon_without_noise: list[ex.Count] = Field(default_factory=list)
    noise_ratios: ex.Some[ex.Positive]
    ranks: ex.Some[ex.Count]
    trials: ex.Count
    trials_at_epsilon: dict[ex.Count, ex.Count] = Field(default_factory=dict)

    @property
    def every_epsilon(self) -> list[int]:
        return sorted({*self.epsilon_without_noise, *self.epsilon})

    @property
    def sizes(self) -> list[int]:
        """The sizes of the shapes that differ from the first in nothing else."""
        first = self.shapes[0]
        return [shape.n for shape in self.shapes if (shape.aspect, shape.r) == (first.aspect, first.r)]


def draw_orthogonal(
    rng: np.random.Generator,
    *,
    n: int,
    aspect: int,
    r: int,
    epsilon: int,
    noise_ratio: float,
    distribution: str = "gaussian",
) -> Completion:
    """The factors are orthogonal and Σ = I, so the RMSE of eq. (6) is the relative error."""
    shape = aspect * n, n
    truth = Factored(*(random_factor(rng, side, r, distribution) for side in shape))
    pattern = uniform_pattern(rng, shape, round(epsilon * n * math.sqrt(aspect)))
    return observe(rng, truth, pattern, noise_ratio * math.sqrt(r))


def project_only(problem: Completion, *, trim: bool = True) -> Metrics:
    entries = spectral.trim(problem.entries) if trim else problem.entries
    triplets = spectral.project(entries, problem.truth.rank, np.random.default_rng(0))
    return error_of(problem.truth, lambda: triplets.shrunk(0.0))


def clean_with_penalty(problem: Completion) -> Metrics:
    rank = problem.truth.rank
    return assess(problem.truth, lambda: optspace(problem.entries, rank, incoherence=True, as_published=True, tol=1e-6))


def plan(setup: ProjectionErrorSetup) -> Iterator[ex.Batch]:
    def batch(series: str, method: ex.Call, shape: MatrixShape, epsilon: int, **changes: float | str) -> ex.Batch:
        problem = ex.Call(draw_orthogonal, **shape.model_dump(), epsilon=epsilon, noise_ratio=0.0).replacing(**changes)
        more = setup.trials_at_epsilon.get(epsilon, 0) if series == PROJECTED and not changes else 0
        return ex.Batch(problem, method, max(setup.trials, more), 1e-5 * shape.n, {"series": series})

    first = setup.shapes[0]
    projection = ex.Call(project_only)
    for r in setup.ranks:
        yield batch(_BY_RANK, projection, MatrixShape(n=first.n, r=r), _ENTRIES_PER_RANK * r)
    for shape, epsilon in product(setup.shapes, setup.every_epsilon):
        yield batch(PROJECTED, projection, shape, epsilon)
    for n, epsilon in product(setup.sizes, setup.every_epsilon):
        yield batch(_BOUNDED, projection, first.model_copy(update={"n": n}), epsilon, distribution="signs")
    for n, epsilon in product(setup.sizes, setup.epsilon_without_noise):
        shape = first.model_copy(update={"n": n})
        yield batch(_UNTRIMMED, projection.replacing(trim=False), shape, epsilon, distribution="signs")
    methods = {
        PROJECTED: projection,
        CLEANED: ex.Call(clean_with_penalty),
        UNPENALISED: ex.Call(run_fast_optspace, tol=1e-6),
    }
    for epsilon, noise_ratio, series in product(setup.epsilon, setup.noise_ratios, methods):
        yield batch(series, methods[series], first, epsilon, noise_ratio=noise_ratio)


def analyse(trials: pd.DataFrame, setup: ProjectionErrorSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    entries_per_nr = trials.epsilon * np.sqrt(trials.aspect) / trials.r
    trials = trials.assign(x=entries_per_nr, constant=trials.error * np.sqrt(entries_per_nr))
    noiseless = dict(ex.split(trials[trials.noise_ratio == 0], "series"))
    _claim_entries(found, noiseless[PROJECTED])
    _claim_ranks(found, noiseless[_BY_RANK])
    first = setup.shapes[0]
    orthogonal = noiseless[PROJECTED]
    orthogonal = orthogonal[(orthogonal.aspect == first.aspect) & (orthogonal.r == first.r)]
    _plot_sizes(found, noiseless[_BOUNDED], _SIZE_PANELS[_BOUNDED])
    _plot_sizes(found, orthogonal, _SIZE_PANELS[PROJECTED])
    found.claim("bounded_in_n", _growth_with_size(noiseless[_BOUNDED]))
    found.claim("orthogonal_in_n", _growth_with_size(orthogonal[orthogonal.epsilon >= _USEFUL_EPSILON]))
    found.claim("same_for_all_n", _growth_with_size(orthogonal))
    if _UNTRIMMED in noiseless:
        _claim_trimming(found, pd.concat([noiseless[_UNTRIMMED], noiseless[_BOUNDED]]))
    _claim_cleaning(found, trials[trials.noise_ratio > 0])
    return found


def _claim_entries(found: ex.Analysis, trials: pd.DataFrame) -> None:
    exponents = []
    for (n, aspect, r), runs in ex.split(trials, "n", "aspect", "r"):
        label = MatrixShape(n=int(n), aspect=int(aspect), r=int(r)).label
        for x, point in ex.split(runs, "x"):
            found.plot(label, x, ex.intervals.positive_mean(point.error), panel=_ERROR_PANEL)
            found.plot(label, x, ex.intervals.positive_mean(point.constant), panel=_CONSTANT_PANEL)
        exponents.append(ex.intervals.exponent(*ex.along(runs, "x", "constant")))
    found.claim("no_growth", ex.largest(exponents))


def _claim_ranks(found: ex.Analysis, trials: pd.DataFrame) -> None:
    constants = {
        r: found.plot(PROJECTED, r, ex.intervals.positive_mean(runs.constant), panel=_RANK_PANEL)
        for r, runs in ex.split(trials, "r")
    }
    growth = greatest_growth(constants).noting(f"The constant is {listed(constants, 'r')}.")
    is_whole = max(constants) >= _CLAIMED_RANGE * min(constants)
    found.claim("bounded_in_r", growth.unless_partial(is_whole, could_fall=False))


def _plot_sizes(found: ex.Analysis, trials: pd.DataFrame, panel: str) -> None:
    for (epsilon, n), point in ex.split(trials, "epsilon", "n"):
        found.plot(f"ε = {epsilon}", n, ex.intervals.positive_mean(point.constant), panel=panel)


def _growth_with_size(trials: pd.DataFrame) -> ex.Estimate:
    """The growth of the constant with the size in percent, at the worst number of entries a row."""
    if trials.n.nunique() < 2:
        return ex.Estimate.unknown()
    growths = {}
    for epsilon, runs in ex.split(trials, "epsilon"):
        constants = {n: ex.intervals.positive_mean(point.constant) for n, point in ex.split(runs, "n")}
        growths[epsilon] = greatest_growth(constants).mapped(lambda ratio: 100 * (ratio - 1))
    by_epsilon = ", ".join(f"{growth.value:.0f} at ε = {epsilon}" for epsilon, growth in growths.items())
    is_whole = trials.n.max() >= _CLAIMED_RANGE * trials.n.min()
    return ex.largest(growths.values()).noting(f"It is {by_epsilon}.").unless_partial(is_whole, could_fall=False)


def _claim_trimming(found: ex.Analysis, trials: pd.DataFrame) -> None:
    """Section 1.2 trims because the plain projection does badly on a fixed number of entries a row."""
    ratios = {}
    growths = []
    for epsilon, runs in ex.split(trials, "epsilon"):
        if _UNTRIMMED not in set(runs.series):
            continue
        errors = {n: ex.paired(point, "error", _UNTRIMMED, _BOUNDED) for n, point in ex.split(runs, "n")}
        for (n, pairs), series in product(errors.items(), (_UNTRIMMED, _BOUNDED)):
            found.plot(series, n, ex.intervals.positive_mean(pairs[series]), panel=f"Trimming at ε = {epsilon}")
        ratios[epsilon] = ex.intervals.ratio_of_means(errors[max(errors)])
        if len(errors) > 1:
            least, greatest = (ex.intervals.positive_mean(errors[n][_UNTRIMMED]) for n in (min(errors), max(errors)))
            growths.append(greatest.over(least))
    each = ", ".join(f"{ratio.value:.3f} at ε = {epsilon}" for epsilon, ratio in ratios.items())
    found.claim("trimming_helps", ex.largest(ratios.values()).noting(f"It is {each}."))
    found.claim("untrimmed_grows", ex.smallest(growths))


def _claim_cleaning(found: ex.Analysis, trials: pd.DataFrame) -> None:
    ratios = []
    for (noise_ratio, x), point in ex.split(trials, "noise_ratio", "x"):
        for series, runs in ex.split(point, "series"):
            source = ex.CurveSource(series, f"noise ratio {noise_ratio:g}")
            found.plot(", ".join(source), x, ex.intervals.positive_mean(runs.error), panel=_NOISE_PANEL, source=source)
        ratios.append(ex.intervals.ratio_of_means(ex.paired(point, "error", CLEANED, PROJECTED)))
    found.claim("cleaning_helps", ex.largest(ratios))


def figures(found: ex.Analysis, setup: ProjectionErrorSetup, published: ex.Published) -> list[ex.Figure]:
    entries = "entries, |E| / (n r)"
    constant = "error over √(n r / |E|)"
    shapes = {shape.label: shape.label for shape in setup.shapes}
    epsilons = {name: name for name in (f"ε = {epsilon}" for epsilon in setup.every_epsilon)}
    by_entries = [
        ex.Plot(
            ex.Panel("The error", entries, "relative error", x_log=True, y_log=True),
            ex.at_settings(_ERROR_PANEL, shapes),
        ),
        ex.Plot(
            ex.Panel("Its constant", entries, constant, x_log=True, from_zero=True),
            ex.at_settings(_CONSTANT_PANEL, shapes),
        ),
    ]
    by_rank = ex.Plot(
        ex.Panel("Its constant, by rank", "rank, r", constant, x_log=True, from_zero=True),
        [ex.Line(PROJECTED, _RANK_PANEL, label=f"|E| = {_ENTRIES_PER_RANK} n r")],
    )
    by_size = [
        ex.Plot(ex.Panel(panel, "size, n", constant, x_log=True, y_log=True), ex.at_settings(panel, epsilons))
        for panel in _SIZE_PANELS.values()
    ]
    noisy = [
        ex.Plot(
            ex.Panel(f"Noise ratio {ratio:g}", entries, "relative error", x_log=True, y_log=True),
            [
                ex.Line(f"{series}, noise ratio {ratio:g}", _NOISE_PANEL, series)
                for series in (PROJECTED, CLEANED, UNPENALISED)
            ],
        )
        for ratio in setup.noise_ratios
    ]
    trimming = [
        ex.Plot(
            ex.Panel(f"ε = {epsilon}", "size, n", "relative error", x_log=True),
            [
                ex.Line(_UNTRIMMED, f"Trimming at ε = {epsilon}"),
                ex.Line(_BOUNDED, f"Trimming at ε = {epsilon}", PROJECTED),
            ],
        )
        for epsilon in setup.epsilon_without_noise
    ]
    return [
        ex.Figure(
            "The factors are random orthogonal matrices. An error above 1 is worse than that of the zero matrix. The "
            "theorem asks that the constant stays bounded.",
            [*by_entries, by_rank],
        ),
        ex.Figure(
            "Each curve keeps the entries a row, ε, fixed. With ±1 factors no entry of the matrix grows with its size. "
            "With random orthogonal factors the largest entries do.",
            by_size,
            name="size",
            question="Does one constant serve every size?",
            share_y=True,
        ),
        ex.Figure(
            "Cleaning is the descent on the squared misfit that follows the projection. Its penalty keeps any one "
            "row of the factors from growing large. The paper treats no noise, and leaves open how much cleaning "
            "lowers the error.",
            noisy,
            name="cleaning",
            question="Does cleaning improve on the projection under noise?",
            share_y=True,
        ),
        ex.Figure(
            "The entries are uniformly placed, and the factors are ±1. By chance some rows are much fuller than the "
            "mean, and the more so the larger the matrix. An error above 1 is worse than that of the zero matrix.",
            trimming,
            name="trimming",
            question="Does the projection need its trimming?",
            needs=_UNTRIMMED,
        ),
    ]


EXPERIMENT = ex.Experiment(
    title="Theorem 1.1: the error of trimming and projection",
    says="Trim the seen entries, and keep the r leading singular values of what is left. From |E| random entries of a "
    "matrix with n columns, the error of this projection is at most a constant times √(n r / |E|). So a fixed number "
    "of entries a row gives a good estimate, however large the matrix is.",
    about="We measure the relative error for several sizes, shapes and ranks, and divide it by √(n r / |E|). That "
    "shows the theorem's constant, which must not grow with anything.",
    setup=ProjectionErrorSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("entries", CLEANED)],
    rivals={PROJECTED: "told the rank", CLEANED: "told the rank", UNPENALISED: "told the rank"},
    departures=(
        "The theorem assumes a bound on the matrix's entries, and names random orthogonal factors as such a case. We "
        "use those, with Σ = I. Where the size varies we also use factors of ±1, whose bound does not grow with it.",
        "The theorem leaves its constant open, so the limits on its growth are ours.",
        "With random orthogonal factors we judge the sizes from 40 entries a row on. Below that the projection is "
        "further off than the zero matrix, and in our pilot its constant grew. A follow-up judges those points too.",
    ),
)
