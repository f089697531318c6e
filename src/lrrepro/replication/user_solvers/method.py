"""One trial of a user's solver: hand it the measurements, and score what it returns."""

import importlib
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.reading import with_gaps
from lrrepro.replication.papers.across.contenders import SharedProblem
from lrrepro.replication.papers.als.sensing import Sensed
from lrrepro.replication.papers.shared.scoring import Metrics
from lrrepro.replication.papers.svls.designs import Ensemble, Sketch
from lrrepro.replication.trials.timing import timed
from lrrepro.solvers.shared.result import Result


def run_user_solver(
    problem: Any, *, function: str, code: str, measurements: str, sparse: bool, options: dict[str, Any], **point: float
) -> Metrics:
    """`code` is the function's digest, which only enters the trial's key."""
    truth, rank, arguments = _handed_over(problem, measurements, sparse, **point)
    module, name = function.split(":")
    solve = getattr(importlib.import_module(module), name)
    answer, seconds = timed(lambda: solve(*arguments, rank, **options))
    matrix = _as_matrix(function, answer, truth.shape)
    finite = bool(np.all(np.abs(matrix) < 1e100))
    miss = matrix - truth if finite else truth  # A diverged answer is a failed recovery, scored as the zero matrix.
    energy, squared_error = float(np.sum(truth**2)), float(np.sum(miss**2))
    metrics = {"error": (squared_error / energy) ** 0.5, "energy": energy, "squared_error": squared_error}
    return metrics | {"seconds": seconds, "finite": finite}


def _handed_over(problem: Any, measurements: str, sparse: bool, smnr_db: float = 0.0) -> tuple[Any, int, tuple]:
    """The true matrix, its rank, and copies of the measurements, which the next solver needs unchanged."""
    if isinstance(problem, Sensed):
        return problem.x, problem.rank, (problem.sensing.to_dense(), problem.measure(smnr_db), problem.x.shape)
    truth: Factored = problem.scattered.truth if isinstance(problem, SharedProblem) else problem.truth
    arguments: tuple
    if isinstance(problem, Ensemble):
        sensing: Any = problem.measured.sensing
        arguments = sensing.to_dense(), problem.measured.values.copy(), sensing.shape
    elif measurements == "rows and columns":
        lines = problem.lines if isinstance(problem, SharedProblem) else problem.measured
        assert lines is not None
        arguments = tuple(part.copy() for part in (lines.a_rows, lines.b_rows, lines.a_cols, lines.b_cols))
    else:
        revealed = problem.revealed if isinstance(problem, Sketch) else getattr(problem, "scattered", problem)
        assert revealed is not None
        data = revealed.entries.pattern.to_sparse(revealed.entries.values).copy()
        arguments = (data if sparse else with_gaps(data),)
    return truth.to_dense(), truth.rank, arguments


def _as_matrix(function: str, answer: Any, shape: tuple[int, int]) -> Array:
    m, n = shape
    wanted = f"{function} must return a real {m} × {n} matrix, a pair of shapes ({m}, r) and ({n}, r), or a Result"
    given = (answer.left, answer.right) if isinstance(answer, Result) else answer
    try:
        parts = [np.asarray(part) for part in (given if isinstance(given, tuple) else [given])]
    except (TypeError, ValueError) as error:
        raise InputError(f"{wanted}: {error}") from None
    shapes = [part.shape for part in parts]
    inner = shapes[0][-1:] if shapes else ()
    if shapes not in ([shape], [(m, *inner), (n, *inner)]) or any(part.dtype.kind not in "fiu" for part in parts):
        found = " and ".join(f"shape {part.shape} of {part.dtype}" for part in parts)
        raise InputError(f"{wanted}, not {type(answer).__name__} with {found or 'no part'}")
    with np.errstate(all="ignore"):
        return parts[0] if len(parts) == 1 else parts[0] @ parts[1].T
