"""One trial of a user's solver: hand it the measurements, and score what it returns."""

import importlib
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.reading import with_gaps
from lrrepro.papers.across.comparison import Case
from lrrepro.papers.als.sensing import Sensed
from lrrepro.papers.problems import Metrics
from lrrepro.papers.svls.designs import Ensemble, Sketch
from lrrepro.papers.timing import timed
from lrrepro.solvers.result import Result


def run_guest(
    problem: Any, *, function: str, code: str, measurements: str, sparse: bool, options: dict[str, Any], **point: float
) -> Metrics:
    """`code` is the function's digest, which only enters the trial's key."""
    truth, rank, arguments = _handed_over(problem, measurements, sparse, **point)
    module, name = function.split(":")
    solve = getattr(importlib.import_module(module), name)
    answer, seconds = timed(lambda: solve(*arguments, rank, **options))
    miss = _as_matrix(function, answer, truth.shape) - truth
    energy, squared_error = float(np.sum(truth**2)), float(np.sum(miss**2))
    metrics = {"error": (squared_error / energy) ** 0.5, "energy": energy, "squared_error": squared_error}
    return metrics | {"seconds": seconds}


def _handed_over(problem: Any, measurements: str, sparse: bool, smnr_db: float = 0.0) -> tuple[Any, int, tuple]:
    """The true matrix, its rank, and copies of the measurements, which the next solver needs unchanged."""
    if isinstance(problem, Sensed):
        return problem.x, problem.rank, (problem.sensing.to_dense(), problem.measure(smnr_db), problem.x.shape)
    truth: Factored = problem.scattered.truth if isinstance(problem, Case) else problem.truth
    arguments: tuple
    if isinstance(problem, Ensemble):
        sensing: Any = problem.measured.sensing
        arguments = sensing.to_dense(), problem.measured.values.copy(), sensing.shape
    elif measurements == "rows and columns":
        lines = problem.lines if isinstance(problem, Case) else problem.measured
        arguments = tuple(part.copy() for part in (lines.a_rows, lines.b_rows, lines.a_cols, lines.b_cols))
    else:
        revealed = problem.revealed if isinstance(problem, Sketch) else getattr(problem, "scattered", problem)
        assert revealed is not None
        data = revealed.entries.pattern.to_sparse(revealed.entries.values).copy()
        arguments = (data if sparse else with_gaps(data),)
    return truth.to_dense(), truth.rank, arguments


def _as_matrix(function: str, answer: Any, shape: tuple[int, int]) -> Any:
    """An answer that has diverged is a failed recovery, and is scored as the zero matrix."""
    wanted = f"{function} must return a real {shape[0]} × {shape[1]} matrix, a pair (left, right) or a Result"
    try:
        factors = (answer.left, answer.right) if isinstance(answer, Result) else answer
        with np.errstate(all="ignore"):
            matrix = np.asarray(
                Factored(*map(np.asarray, factors)).to_dense() if isinstance(factors, tuple) else answer
            )
    except (TypeError, ValueError) as error:
        raise InputError(f"{wanted}: {error}") from None
    if matrix.shape != shape or matrix.dtype.kind not in "fiu":
        raise InputError(f"{wanted}, not {type(answer).__name__} of shape {matrix.shape} and type {matrix.dtype}")
    return matrix if np.all(np.abs(matrix) < 1e100) else np.zeros(shape)
