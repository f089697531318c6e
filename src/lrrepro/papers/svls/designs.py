"""The paper's designs RCMC, GRC and GE, and the methods that it runs on them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrrepro.experiment import Handover
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.general import GeneralMeasurements
from lrrepro.measurements.packed_sensing import PackedSensing
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.completion import Completion, observe
from lrrepro.papers.shared.factors import gaussian_matrix
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.svls import svls
from lrrepro.solvers.svls.elimination import recover_by_elimination


@dataclass(frozen=True)
class Sketch:
    """Rows and columns of `truth`. For RCMC, `revealed` holds the same numbers as single entries."""

    truth: Factored
    measured: RowsAndColumns
    noise_std: float
    revealed: Completion | None = None

    def for_solver(self, measurements: str, sparse: bool) -> Handover:
        if self.revealed and measurements == "entries":
            return self.revealed.for_solver(measurements, sparse)
        seen = self.revealed.entries.pattern if self.revealed else None
        return Handover.of_rows_and_columns(self.measured, self.truth, seen)


@dataclass(frozen=True)
class Ensemble:
    """Gaussian combinations of all the entries of `truth`, which is the design GE."""

    truth: Factored
    measured: GeneralMeasurements
    noise_std: float

    def for_solver(self, measurements: str, sparse: bool) -> Handover:
        sensing: Any = self.measured.sensing
        return Handover.of_operator(sensing.to_dense(), self.measured.values, self.truth, self.truth.rank)


def revealed_count(n: int, k: int) -> int:
    """The entries in k rows and k columns. At k = r they are as many as the degrees of freedom."""
    return 2 * n * k - k**2


def draw_rcmc(
    rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float = 0.0, variance: float = 1.0
) -> Sketch:
    """k whole rows and k whole columns. An entry in both carries one draw of noise."""
    truth = gaussian_matrix(rng, (n, n), r, variance)
    rows, cols = (rng.choice(n, k, replace=False) for _ in range(2))
    mask = np.zeros((n, n), dtype=bool)
    mask[rows] = mask[:, cols] = True
    revealed = observe(rng, truth, Pattern.from_mask(mask), noise_std)
    values = revealed.entries.to_dense()
    measured = RowsAndColumns(np.eye(n)[rows], values[rows], np.eye(n)[:, cols], values[:, cols])
    return Sketch(truth, measured, noise_std, revealed)


def draw_grc(rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float = 0.0) -> Sketch:
    """Section 5.2: weights of variance 1/n, and factors of variance 1/√r."""
    truth = gaussian_matrix(rng, (n, n), r, 1 / math.sqrt(r))
    a_rows = rng.standard_normal((k, n)) / math.sqrt(n)
    a_cols = rng.standard_normal((n, k)) / math.sqrt(n)
    b_rows = (a_rows @ truth.left) @ truth.right.T + noise_std * rng.standard_normal((k, n))
    b_cols = truth.left @ (truth.right.T @ a_cols) + noise_std * rng.standard_normal((n, k))
    return Sketch(truth, RowsAndColumns(a_rows, b_rows, a_cols, b_cols), noise_std)


def draw_ge(rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float) -> Ensemble:
    """As many measurements as GRC has, 2nk, with weights of variance 1/n²."""
    truth = gaussian_matrix(rng, (n, n), r, 1 / math.sqrt(r))
    sensing = PackedSensing.gaussian(rng, 2 * n * k, (n, n), 1 / n)
    values = sensing.times(truth.to_dense().ravel(order="F")) + noise_std * rng.standard_normal(sensing.count)
    return Ensemble(truth, GeneralMeasurements(sensing, values), noise_std)


def run_svls(
    problem: Sketch, *, known_rank: bool, refine: bool = False, project: bool = False, max_iter: int = 100
) -> Metrics:
    data = problem.measured
    rank = problem.truth.rank if known_rank else None
    arrays = data.a_rows, data.b_rows, data.a_cols, data.b_cols
    seen = problem.revealed.entries.pattern if problem.revealed else None
    return assess(problem.truth, lambda: svls(*arrays, rank, refine=refine, project=project, max_iter=max_iter), seen)


def run_with_rank_of_b(problem: Sketch) -> Metrics:
    """SVLS with the estimator that section 3.3 gives for data without noise."""
    data = problem.measured
    rank = int(np.linalg.matrix_rank(data.b_cols))
    return assess(problem.truth, lambda: svls(data.a_rows, data.b_rows, data.a_cols, data.b_cols, rank))


def run_elimination(problem: Sketch) -> Metrics:
    """Algorithm 1 with the true rank, or with as much of it as the rows allow."""
    rank = min(problem.truth.rank, len(problem.measured.a_rows))
    return assess(problem.truth, lambda: recover_by_elimination(problem.measured, rank))


def run_apgl(problem: Ensemble, *, weight_per_noise: float, max_iter: int) -> Metrics:
    data = problem.measured
    weight = weight_per_noise * problem.noise_std
    return assess(
        problem.truth,
        lambda: apgl(data.values, weight, operator=data.sensing, shape=data.shape, max_iter=max_iter),
    )
