"""Every solver with the library's defaults, as the method of a trial on a problem that all of them meet."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.experiment import Call, Handover, RankGiven
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.completion import Completion, observe, uniform_pattern
from lrrepro.papers.shared.scoring import Metrics, assess, with_known_rank
from lrrepro.solvers.alm import alm
from lrrepro.solvers.als import als
from lrrepro.solvers.aop import aop
from lrrepro.solvers.apgl import apgl
from lrrepro.solvers.complete import complete
from lrrepro.solvers.optspace import optspace
from lrrepro.solvers.sgmca import sgmca
from lrrepro.solvers.svls import svls
from lrrepro.solvers.svt import svt

COMPLETE = "complete"
ROBUST_COMPLETE = "complete, robust"
SVLS = "svls (rows and columns)"
ORACLE = "oracle"

OUTLIER_STD = 3  # where the entries have the mean square 1
_MOST_ITERATIONS = 300  # of SVT and APGL
_MOST_SWEEPS = 30  # of ALS


@dataclass(frozen=True)
class SharedProblem:
    """One matrix, measured in scattered entries, and perhaps also in about as many that form rows and columns."""

    scattered: Completion
    lines: RowsAndColumns | None = None

    def for_solver(self, measurements: str, sparse: bool) -> Handover:
        if self.lines and measurements == "rows and columns":
            return Handover.of_rows_and_columns(self.lines, self.scattered.truth)
        return self.scattered.for_solver(measurements, sparse)


def scatter(rng: np.random.Generator, truth: Factored, count: int, noise_std: float, error_rate: float) -> Completion:
    """Observe `count` entries at random places. Each is an outlier with the chance `error_rate`."""
    shape = len(truth.left), len(truth.right)
    problem = observe(rng, truth, uniform_pattern(rng, shape, count), noise_std)
    is_outlier = rng.random(count) < error_rate
    problem.entries.values[is_outlier] += OUTLIER_STD * rng.standard_normal(is_outlier.sum())
    return replace(problem, n_outliers=int(is_outlier.sum()))


def with_complete(shared: SharedProblem, *, robust: bool, known_rank: bool = False, **more: Any) -> Metrics:
    problem = shared.scattered
    rank = problem.truth.rank if known_rank else None
    return assess(problem.truth, lambda: complete(problem.entries, rank, robust=robust, **more))


def with_optspace(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    return assess(problem.truth, lambda: optspace(problem.entries, problem.truth.rank, **more))


def with_als(shared: SharedProblem, **more: Any) -> Metrics:
    """ALS takes any linear measurements, so the entries become the rows of an operator that selects them."""
    entries = shared.scattered.entries
    truth = shared.scattered.truth
    m, n = entries.shape
    selection = sparse.eye_array(m * n, format="csr")[entries.pattern.rows + m * entries.pattern.cols]
    return assess(
        truth, lambda: als(selection, entries.values, (m, n), truth.rank, tol=1e-4, max_iter=_MOST_SWEEPS, **more)
    )


def with_svt(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    return assess(
        problem.truth, lambda: svt(problem.entries, noise_std=problem.noise_std, max_iter=_MOST_ITERATIONS, **more)
    )


def with_apgl(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    entries = problem.entries
    weight = problem.noise_std * math.sqrt(sum(entries.shape) * entries.pattern.density)
    return assess(problem.truth, lambda: apgl(entries, weight or None, max_iter=_MOST_ITERATIONS, **more))


def with_alm(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    return assess(problem.truth, lambda: alm(problem.entries, problem.truth.rank, **more))


def with_sgmca(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    return assess(problem.truth, lambda: sgmca(problem.entries, problem.truth.rank, **more))


def with_aop(shared: SharedProblem, **more: Any) -> Metrics:
    problem = shared.scattered
    return assess(problem.truth, lambda: aop(problem.entries, problem.truth.rank, problem.n_outliers, **more))


def with_svls(shared: SharedProblem) -> Metrics:
    lines = shared.lines
    truth = shared.scattered.truth
    assert lines is not None
    return assess(truth, lambda: svls(lines.a_rows, lines.b_rows, lines.a_cols, lines.b_cols, truth.rank))


def oracle(shared: SharedProblem) -> Metrics:
    """One who knows the subspaces and the outliers has the error σ √(degrees of freedom / clean entries)."""
    problem = shared.scattered
    freedom = degrees_of_freedom(problem.entries.shape, problem.truth.rank)
    clean = problem.entries.pattern.count - problem.n_outliers
    return {"error": problem.noise_std * math.sqrt(freedom / clean)}


def degrees_of_freedom(shape: tuple[int, int], rank: float) -> float:
    return rank * (sum(shape) - rank)


ON_ENTRIES = {
    COMPLETE: Call(with_complete, robust=False),
    ROBUST_COMPLETE: Call(with_complete, robust=True),
    "optspace": Call(with_optspace),
    "als": Call(with_als),
    "svt": Call(with_svt),
    "apgl": Call(with_apgl),
    "alm": Call(with_alm),
    "sgmca": Call(with_sgmca),
    "aop": Call(with_aop),
}
RIVALS: dict[str, RankGiven] = {
    name: "not told" if name in (COMPLETE, ROBUST_COMPLETE, "svt", "apgl") else "told the rank" for name in ON_ENTRIES
}
TOLD_RANK = dict.fromkeys((COMPLETE, ROBUST_COMPLETE), with_known_rank)
LOOKS_OF = {  # their entries in config/looks.yaml
    **{name: name for name in (COMPLETE, ROBUST_COMPLETE, ORACLE)},
    **{name: name.upper() for name in ("svt", "apgl", "alm", "sgmca", "aop")},
    "optspace": "OptSpace",
    "als": "ALS without it",
    SVLS: "SVLS",
}
