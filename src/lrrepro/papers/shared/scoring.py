"""The scoring of an answer against the truth, which no solver is shown."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from lrrepro.experiment import Call, Work, timed
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.solvers.shared.result import Result

Metrics = dict[str, Any]

RECOVERED = 1e-3  # the relative error that counts as exact in Wagner and Zuk, and in Petukhov and Kozlov


def assess(truth: Factored, solve: Callable[[], Result], seen: Pattern | None = None) -> Metrics:
    """Time a solver and score it; with `seen`, also on those entries and on the others alone."""
    result, seconds = timed(solve)
    miss = Factored(result.left, result.right).plus(truth, -1.0)
    metrics = {
        "error": miss.norm() / truth.norm(),
        "rank": result.rank,
        "iterations": result.iterations,
        "stop": result.stop_reason.name,
        "seconds": seconds,
    }
    if seen is not None:
        seen_miss = float(np.sum(seen.sample(*miss) ** 2))
        seen_truth = float(np.sum(seen.sample(*truth) ** 2))
        unseen_miss = max(miss.norm() ** 2 - seen_miss, 0.0)
        unseen_truth = truth.norm() ** 2 - seen_truth
        metrics["seen_error"] = math.sqrt(seen_miss / seen_truth)
        metrics["unseen_error"] = math.sqrt(unseen_miss / unseen_truth) if seen.density < 1 else math.nan
    return metrics


def with_known_rank(work: Work) -> Call:
    """The same method, told the true rank, as a fair rival of a user's solver."""
    return work.method.replacing(known_rank=True)


def error_of(truth: Factored, estimate: Callable[[], Factored]) -> Metrics:
    """Score a method that is no whole solver. It runs under `timed` all the same, so that it can be replayed."""
    return {"error": timed(estimate)[0].distance(truth) / truth.norm()}
