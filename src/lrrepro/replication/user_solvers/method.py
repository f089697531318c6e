"""One trial of a user's solver: hand it the measurements, and score what it returns."""

import importlib
import math
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.solvers.shared.result import Result
from lrrepro.trials.timing import timed

_DIVERGED = 1e50  # An answer with a larger number in it counts as not finite.


def run_user_solver(
    problem: Any, *, function: str, code: str, measurements: str, sparse: bool, options: dict[str, Any], **point: float
) -> dict[str, Any]:
    """`code` stands for the function's code and all that it reads, and only enters the trial's key."""
    arguments, truth, seen = problem.for_solver(measurements, sparse, **point)
    module, name = function.split(":")
    solve = getattr(importlib.import_module(module), name)
    answer, seconds = timed(lambda: solve(*arguments, **options))
    shape = len(truth.left), len(truth.right)
    parts = _checked_parts(function, answer, shape)
    finite = all(np.all(np.abs(part) < _DIVERGED) for part in parts)
    # A diverged answer is a failed recovery, and is scored as the zero matrix.
    scores = _scores(parts if finite else list(Factored.zeros(shape)), truth, seen)
    return scores | {"seconds": seconds, "finite": finite}


def _checked_parts(function: str, answer: Any, shape: tuple[int, int]) -> list[Array]:
    """Return the matrix alone, or its two factors."""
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
    return [part.astype(float) for part in parts]


def _scores(parts: list[Array], truth: Factored, seen: Pattern | None) -> dict[str, Any]:
    """Factors are never multiplied out, so that a sparse solver can take a matrix too large for the memory."""
    if len(parts) == 1:
        difference = parts[0] - truth.to_dense()
        missed = float(np.sum(difference**2))
        seen_miss = difference[seen.rows, seen.cols] if seen else None
    else:
        miss = Factored(*parts).plus(truth, -1.0)
        missed = miss.norm() ** 2
        seen_miss = seen.sample(*miss) if seen else None
    energy = truth.norm() ** 2
    metrics = {"error": math.sqrt(missed / energy), "energy": energy, "squared_error": missed}
    if seen and seen_miss is not None and 0 < seen.density < 1:
        seen_missed = float(np.sum(seen_miss**2))
        seen_energy = float(np.sum(seen.sample(*truth) ** 2))
        metrics["seen_error"] = math.sqrt(seen_missed / seen_energy)
        metrics["unseen_error"] = math.sqrt(max(missed - seen_missed, 0.0) / (energy - seen_energy))
    return metrics
