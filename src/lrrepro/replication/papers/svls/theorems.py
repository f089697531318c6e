"""Theorems 1 to 3, Remark 1 and Example 1."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lrrepro.bounds.cramer_rao import model_jacobian
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.general import Sensing
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.measurements.structure import Structure
from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import Estimate, smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.figures import Figure, Panel, Plot, shaded
from lrrepro.replication.experiment.grouping import along, split
from lrrepro.replication.papers.shared.factors import gaussian_matrix
from lrrepro.replication.papers.shared.scoring import RECOVERED, Metrics, assess
from lrrepro.replication.papers.svls.designs import Sketch, draw_grc, run_elimination, run_svls
from lrrepro.replication.papers.svls.series import ALGORITHM_1, PAPER_TRIALS, SVLS
from lrrepro.replication.schema import Count, Positive, Some, Strict
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch
from lrrepro.solvers.apgl import apgl

_FIRST, _SECOND, _THIRD = "Theorem 1, GRC", "Theorem 2, RCMC", "Theorem 3, noisy GRC"


class Bound(Strict):
    base: dict[str, Count]
    sweeps: dict[str, Some[Count]]
    noise_std: Positive
    trials: Count


class Theorems(Setup):
    n: Count
    ranks: Some[Count]
    k_over_r_log_n: Some[Positive]
    trials: Count
    bound: Bound
    example_n: Count


def draw_bernoulli(rng: np.random.Generator, *, n: int, r: int, k: float) -> Sketch:
    """Theorem 2's RCMC: each row and each column is measured with probability k/n."""
    truth = gaussian_matrix(rng, (n, n), r)
    # Rows of zeros measure nothing, but let Algorithm 1 run when fewer than r were drawn.
    a_rows, a_cols = (np.vstack([np.eye(n)[rng.random(n) < k / n], np.zeros((r, n))]) for _ in range(2))
    x = truth.to_dense()
    return Sketch(truth, RowsAndColumns(a_rows, a_rows @ x, a_cols.T, x @ a_cols.T), 0.0)


def theorem_3_constant(problem: Sketch) -> Metrics:
    """The error over the right side of eq. (13) with both constants 1."""
    data, truth = problem.measured, problem.truth
    k, n = data.a_rows.shape
    noise = (
        data.b_rows - (data.a_rows @ truth.left) @ truth.right.T,
        data.b_cols - truth.left @ (truth.right.T @ data.a_cols),
    )
    # The theorem's weights have variance 1, which is √n times ours; the noise scales with them.
    right_side = math.sqrt(truth.rank / k * n) * sum(np.linalg.norm(z, 2) for z in noise)
    return {"constant": run_svls(problem, known_rank=True)["error"] * truth.norm() / right_side}


def draw_rank_one(rng: np.random.Generator, *, n: int) -> Factored:
    return gaussian_matrix(rng, (n, n), 1)


def remark_1(truth: Factored) -> Metrics:
    """How many directions among the rank-1 matrices all rows but the last leave undetermined."""
    n = len(truth.left)
    rows_only = Sensing(np.kron(np.eye(n), np.eye(n)[:-1]), (n, n))
    jacobian = model_jacobian(rows_only, truth.to_dense(), 1, Structure())
    return {"undetermined": jacobian.shape[1] - np.linalg.matrix_rank(jacobian)}


def draw_example_1(rng: np.random.Generator, *, n: int) -> np.ndarray:
    data = np.ones((n, n))
    data[n // 3 :, n // 3 :] = np.nan
    return data


def example_1(data: np.ndarray) -> Metrics:
    ones = np.ones((len(data), 1))
    solved = assess(Factored(ones, ones), lambda: apgl(data))
    return solved | {"norm_over_n": np.linalg.norm(np.nan_to_num(data, nan=0.5), "nuc") / len(data)}


def plan(setup: Theorems) -> Iterator[Batch]:
    n, bound = setup.n, setup.bound
    for r, extra in product(setup.ranks, (-1, 0, 1)):
        if r + extra > 0:
            problem = Call(draw_grc, n=n, r=r, k=r + extra)
            yield Batch(problem, Call(run_elimination), setup.trials, 0.002, {"part": "theorem 1", "x": extra})
    for r, x in product(setup.ranks, setup.k_over_r_log_n):
        problem = Call(draw_bernoulli, n=n, r=r, k=round(x * r * math.log(n), 6))
        yield Batch(problem, Call(run_elimination), setup.trials, 0.003, {"part": "theorem 2", "x": x})
    for name, values in bound.sweeps.items():
        for value in values:
            problem = Call(draw_grc, **bound.base | {name: value}, noise_std=bound.noise_std)
            labels = {"part": "theorem 3", "varied": name, "x": value / min(values)}
            yield Batch(problem, Call(theorem_3_constant), bound.trials, 0.05, labels)
    yield Batch(Call(draw_rank_one, n=setup.example_n), Call(remark_1), 3, 0.05, {"part": "remark"})
    yield Batch(Call(draw_example_1, n=setup.example_n), Call(example_1), 1, 0.1, {"part": "example"})


def analyse(trials: pd.DataFrame, setup: Theorems, published: Published) -> Analysis:
    found = Analysis()
    parts = dict(split(trials, "part"))
    rates = {
        (panel, r, x): found.plot(f"r = {r:g}", x, intervals.rate(runs.error < RECOVERED), panel=panel)
        for panel, part in ((_FIRST, "theorem 1"), (_SECOND, "theorem 2"))
        for (r, x), runs in split(parts[part], "r", "x")
    }
    minimal = parts["theorem 1"].query("x == 0")
    worst = Estimate.exact(minimal.error.max(), setup.trials)
    found.claim("theorem_1", worst.unless_partial(setup.trials >= PAPER_TRIALS, could_fall=False), None)
    found.claim(
        "theorem_2", smallest(rate for (panel, _, x), rate in rates.items() if (panel, x) == (_SECOND, 1)), None
    )

    for name, runs in split(parts["theorem 3"], "varied"):
        multiples, samples = along(runs, "x", "constant")
        for multiple, sample in zip(multiples, samples, strict=True):
            found.plot(f"varying {name}", multiple, intervals.positive_mean(sample), panel=_THIRD)
        found.claim(
            f"theorem_3_{name}",
            intervals.spread(samples).noting(
                f"Over a {max(multiples):g}-fold range; no trial's ratio exceeds {runs.constant.max():.2f}."
            ),
            None,
        )

    example = parts["example"].iloc[0]
    found.claim("remark_1", Estimate.exact(parts["remark"].undetermined.min(), len(parts["remark"])), None)
    for name in "example_norm", "example_sum", "example_smaller":
        found.claim(name, Estimate.exact(example.norm_over_n, 1), None)
    found.claim("example_fails", Estimate.exact(example.error, 1), None)
    return found


def figures(found: Analysis, setup: Theorems, published: Published) -> list[Figure]:
    ranks, success = {f"r = {r}": f"rank {r}" for r in setup.ranks}, "share of trials that succeed"
    varied = {f"varying {name}": f"{name} varies" for name in setup.bound.sweeps}
    plots = [
        Plot(Panel("Theorem 1", "k − r", success), shaded(ALGORITHM_1, _FIRST, ranks)),
        Plot(Panel("Theorem 2", "k / (r log n)", success), shaded(ALGORITHM_1, _SECOND, ranks)),
        Plot(
            Panel("Theorem 3", "multiple of the least value", "error over the bound", x_log=True, from_zero=True),
            shaded(SVLS, _THIRD, varied),
        ),
    ]
    caption = (
        "The first two theorems ask for success from 0 and from about 1. The third asks for curves that stay level."
    )
    return [Figure(caption, plots, thumbnails=range(len(plots)))]


EXPERIMENT = Experiment(
    title="Theorems 1 to 3: when recovery is guaranteed",
    says="Theorem 1 says that r Gaussian combinations of the rows and r of the columns determine a matrix of rank r. "
    "Theorem 2 says that about r log n plain rows and columns, picked at random, very likely do. Theorem 3 says that "
    "under noise the error of SVLS from k combinations is at most a constant times √(r/k) times the size of the "
    "noise.",
    about="A simulation cannot prove a theorem, but it can contradict one, and it shows the constants. The first two "
    "panels use 100 × 100 matrices and the paper's Algorithm 1, which solves the equations without noise. The third "
    "varies the size n, the rank r and k, one at a time.",
    setup=Theorems,
    plan=plan,
    analyse=analyse,
    figures=figures,
    departures=(
        "The theorems leave their constants open, so the tolerances are ours. For Theorem 2 we ask for a rate of 0.9 "
        "at k = r log n. For Theorem 3 the ratio may vary by a factor of 2 over a 16-fold range, where a wrong square "
        "root would give 4.",
        "Our test of Theorem 2 is weak. With Gaussian factors any r rows and columns suffice, and we run one size. So "
        "it tests neither the factor log n nor the role of coherence.",
    ),
)
