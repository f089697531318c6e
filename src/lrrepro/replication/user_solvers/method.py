"""One trial of a user's solver: hand it the measurements, and score what it returns."""

import importlib
import inspect
import math
import re
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse.linalg import ArpackError

from lrrepro.errors import InputError
from lrrepro.experiment.step_log import StepLog
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.replication.user_solvers.watching import users_line
from lrrepro.solvers.shared.result import Result
from lrrepro.trials.timing import timed

DIVERGED = "diverged"
NO_NUMBERS = "returned NaN or infinity"
TIMED_OUT = "passed the time limit"
_LARGEST_NUMBER = 1e50  # in an answer that can be scored
_LARGEST_ERROR = 1e3  # of one that has not diverged
_NUMERICAL_ERRORS = ArithmeticError, np.linalg.LinAlgError, ArpackError
_NOT_FINITE = re.compile(r"\b(nans?|infs?|infinity)\b", re.IGNORECASE)  # SciPy refuses those with a ValueError.


class _OutOfTime(BaseException):
    """A solver's `except Exception` must not catch it."""


def takes_callback(solve: Callable[..., Any]) -> bool:
    return "callback" in inspect.signature(solve).parameters


def run_user_solver(
    problem: Any,
    *,
    function: str,
    code: str,
    measurements: str,
    sparse: bool,
    options: dict[str, Any],
    time_limit: float = 0,
    follows_steps: bool = False,
    **point: float,
) -> dict[str, Any]:
    """Score a solver's answer. After a `failure` that is the zero matrix.

    `code` stands for the function's code and all that it reads, and only enters the trial's key.
    """
    arguments, truth, seen = problem.for_solver(measurements, sparse, **point)
    module, name = function.split(":")
    solve = getattr(importlib.import_module(module), name)
    shape = len(truth.left), len(truth.right)

    def scores_of(estimate: Any, pattern: Pattern | None = None) -> dict[str, Any]:
        parts = _checked_parts(function, estimate, shape)
        is_finite = all(np.all(np.abs(part) < _LARGEST_NUMBER) for part in parts)
        return _scores(parts, truth, pattern) if is_finite else {"error": math.inf}

    log = StepLog(lambda estimate: scores_of(estimate)["error"])

    def callback(step: int, estimate: Any) -> None:
        if not isinstance(step, Real):
            raise InputError(f"{function} must call callback(step, estimate), with the number of the step first")
        if follows_steps:
            log(step, estimate)

    if takes_callback(solve):
        options = options | {"callback": callback}
    attempt, seconds = timed(lambda: _attempt(lambda: solve(*arguments, **options), time_limit))
    failure = attempt.failure
    if not failure and (scores := scores_of(attempt.estimate, seen))["error"] > _LARGEST_ERROR:
        is_finite = all(np.isfinite(part).all() for part in _checked_parts(function, attempt.estimate, shape))
        failure = DIVERGED if is_finite else NO_NUMBERS
    if failure:
        scores = scores_of(Factored.zeros(shape), seen)
    steps = log.metrics(scores["error"], seconds) if follows_steps else {}
    return scores | steps | {"seconds": seconds, "failure": failure}


class _Attempt(NamedTuple):
    estimate: Any = None
    failure: str = ""


def _attempt(solve: Callable[[], Any], time_limit: float) -> _Attempt:
    """Any other error than a numerical one is a fault of the solver, and passes through."""
    try:
        with _stopped_after(time_limit):
            return _Attempt(solve())
    except _OutOfTime:
        return _Attempt(failure=TIMED_OUT)
    except Exception as error:
        refuses_nan = type(error) in (ValueError, InputError) and _NOT_FINITE.search(str(error))
        if not (isinstance(error, _NUMERICAL_ERRORS) or refuses_nan):
            raise
        return _Attempt(failure=f"raised {type(error).__name__}: {error} ({users_line(error)})")


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """Python handles the alarm between its own instructions, so a call of compiled code ends first."""

    def interrupt(*_: Any) -> None:
        raise _OutOfTime

    before = signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds, 1.0)  # It repeats, in case the solver catches everything.
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)


def _checked_parts(function: str, answer: Any, shape: tuple[int, int]) -> list[Array]:
    """Return the matrix alone, or its two factors."""
    m, n = shape
    wanted = f"{function} must return a real {m} × {n} matrix, a pair of shapes ({m}, r) and ({n}, r), or a Result"
    if answer is None:
        raise InputError(f"{wanted}, but returned nothing")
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
