"""Theorems 1 to 3, Remark 1 and Example 1."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro import experiment as ex
from lrrepro.bounds.cramer_rao import model_jacobian
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.general import Sensing
from lrrepro.measurements.structure import Structure
from lrrepro.papers.shared.factors import gaussian_matrix
from lrrepro.papers.shared.scoring import RECOVERED, Metrics, assess
from lrrepro.papers.svls import coherence, noise_bound
from lrrepro.papers.svls.designs import draw_grc, run_elimination
from lrrepro.papers.svls.series import PAPER_TRIALS
from lrrepro.solvers.apgl import apgl

_THEOREM_1 = "Theorem 1, GRC"
_AROUND_THE_RANK = {"r − 1": -1, "r": 0, "r + 1": 1}  # Theorem 1's values of k


class TheoremsSetup(ex.Setup):
    n: ex.Size
    ranks: ex.Some[ex.Count]
    trials: ex.Count
    coherent: coherence.CoherenceSweeps
    k_over_r_log_n: ex.Some[ex.Positive]
    bound: noise_bound.Theorem3Grid
    example_n: ex.Size


def draw_rank_one(rng: np.random.Generator, *, n: int) -> Factored:
    return gaussian_matrix(rng, (n, n), 1)


def remark_1(truth: Factored) -> Metrics:
    """How many directions among the rank-1 matrices all rows but the last leave undetermined."""
    n = len(truth.left)
    rows_only = Sensing(np.kron(np.eye(n), np.eye(n)[:-1]), (n, n))
    jacobian = model_jacobian(rows_only, truth.to_dense(), 1, Structure())
    return {"undetermined": jacobian.shape[1] - np.linalg.matrix_rank(jacobian)}


def draw_example_1(rng: np.random.Generator, *, n: int) -> np.ndarray:
    """A third of the rows and columns of a matrix of ones."""
    data = np.ones((n, n))
    data[n // 3 :, n // 3 :] = np.nan
    return data


def example_1(data: np.ndarray) -> Metrics:
    """The error of the least nuclear norm, and the norm of the paper's X₀, which fills the gaps with halves."""
    ones = np.ones((len(data), 1))
    solved = assess(Factored(ones, ones), lambda: apgl(data))
    return solved | {"norm_over_n": np.linalg.norm(np.nan_to_num(data, nan=0.5), "nuc") / len(data)}


def plan(setup: TheoremsSetup) -> Iterator[ex.Batch]:
    for r, extra in product(setup.ranks, _AROUND_THE_RANK.values()):
        if r + extra > 0:
            problem = ex.Call(draw_grc, n=setup.n, r=r, k=r + extra)
            yield ex.Batch(problem, ex.Call(run_elimination), setup.trials, 0.002, {"part": "theorem 1"})
    yield from coherence.batches(setup.coherent)
    yield from noise_bound.batches(setup.bound)
    yield ex.Batch(ex.Call(draw_rank_one, n=setup.example_n), ex.Call(remark_1), 3, 0.05, {"part": "remark"})
    yield ex.Batch(ex.Call(draw_example_1, n=setup.example_n), ex.Call(example_1), 1, 0.1, {"part": "example"})


def analyse(trials: pd.DataFrame, setup: TheoremsSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    parts = dict(ex.split(trials, "part"))
    _claim_theorem_1(found, parts["theorem 1"])
    coherence.add_claims(found, parts["theorem 2"], setup.k_over_r_log_n)
    noise_bound.add_claims(found, parts["theorem 3"])

    found.claim("remark_1", ex.Estimate.exact(parts["remark"].undetermined.min(), len(parts["remark"])))
    example = parts["example"].iloc[0]
    for name in "example_norm", "example_sum", "example_smaller":
        found.claim(name, ex.Estimate.exact(example.norm_over_n, 1))
    found.claim("example_fails", ex.Estimate.exact(example.error, 1))
    return found


def _claim_theorem_1(found: ex.Analysis, trials: pd.DataFrame) -> None:
    places = list(_AROUND_THE_RANK.values())
    for (r, k), runs in ex.split(trials, "r", "k"):
        found.plot(f"r = {r:g}", places.index(k - r), ex.intervals.rate(runs.error < RECOVERED), panel=_THEOREM_1)
    minimal = trials[trials.k == trials.r]
    worst = ex.Estimate.exact(minimal.error.max(), minimal.number.nunique())
    found.claim("theorem_1", worst.unless_partial(worst.trials >= PAPER_TRIALS, could_fall=False))


def figures(found: ex.Analysis, setup: TheoremsSetup, published: ex.Published) -> list[ex.Figure]:
    first = ex.Panel(
        "Theorem 1", "combinations, k", "share of trials that succeed", style="points", ticks=[*_AROUND_THE_RANK]
    )
    varied = {f"varying {name}": f"{symbol} varies" for name, symbol in (coherence.SYMBOLS | {"k": "k"}).items()}
    plots = [
        ex.Plot(first, ex.at_settings(_THEOREM_1, {f"r = {r}": f"rank {r}" for r in setup.ranks}, first=len(varied)))
    ]
    for title, panel in (("Theorem 2", coherence.THEOREM_2), ("Theorem 3", noise_bound.THEOREM_3)):
        axes = ex.Panel(title, "multiple of the least value", "the measured constant", x_log=True, from_zero=True)
        plots.append(ex.Plot(axes, ex.at_settings(panel, varied)))
    caption = "Theorem 1 asks for success from k = r. The other two ask for constants that stay bounded."
    other_noises = [noise_bound.other_noises_figure(setup.bound, varied)] if setup.bound.other_noises else []
    papers = ex.Figure(caption, plots, thumbnails=range(len(plots)))
    return [papers, coherence.threshold_figure(setup.coherent), *other_noises]


EXPERIMENT = ex.Experiment(
    title="Theorems 1 to 3: when recovery is guaranteed",
    says="Theorem 1 says that r Gaussian combinations of the rows and r of the columns determine a matrix of rank r. "
    "Theorem 2 says that plain rows and columns, picked at random, very likely do if their number is some constant "
    "times r μ log n, where n is the size and μ the coherence. Theorem 3 says that under noise the error of SVLS from "
    "k combinations is at most some constant times √(r/k) times the size of the noise.",
    about="A simulation cannot prove a theorem, but it can measure the constant and see whether it grows. So we vary "
    "one quantity at a time. The first two theorems are about the paper's Algorithm 1, which solves the equations "
    "without noise. For Theorem 2 we find the number of rows and columns at which it fails with the chance 6 / n that "
    "the theorem allows.",
    setup=TheoremsSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "The theorems leave their constants open, so the limits on their growth are ours. Over a 16-fold range we "
        "allow a factor of 2, where a missing square root would give 4. For the size in Theorem 2 we allow 1.25, "
        "where a further factor log n would give 1.57.",
        "Theorem 3 promises one constant for any noise. We try three other kinds, and again allow a factor of 2.",
        "With Gaussian factors any r rows and columns suffice, which would hardly test Theorem 2. So each direction of "
        "our factors lives on its own group of n / (r μ) rows, and recovery fails unless every group is met.",
        "Theorem 2 allows the chance 6 / n^β of failure for any β above 1, and asks for β times as many rows and "
        "columns. We test its limit at β = 1.",
        "Theorem 3 measures the noise by its largest singular value, which for our Gaussian noise is in proportion to "
        "√n + √k. The notes also give the constant times 1 + √(k/n), which takes the second term out.",
    ),
)
