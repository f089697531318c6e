"""Random problems, and the scoring of an answer against the truth, which no solver is shown."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.papers.timing import timed
from lrrepro.solvers.result import Result

Metrics = dict[str, Any]

RECOVERED = 1e-3  # the relative error that counts as exact in Wagner and Zuk, and in Petukhov and Kozlov


@dataclass(frozen=True)
class Completion:
    truth: Factored
    entries: Entries
    noise_std: float = 0.0
    n_outliers: int = 0


def gaussian_matrix(rng: np.random.Generator, shape: tuple[int, int], rank: int, variance: float = 1.0) -> Factored:
    """U Vᵀ, where the factors' entries are independent and have the given variance."""
    return Factored(*(math.sqrt(variance) * rng.standard_normal((side, rank)) for side in shape))


def uniform_pattern(rng: np.random.Generator, shape: tuple[int, int], count: int) -> Pattern:
    flat = rng.choice(shape[0] * shape[1], count, replace=False, shuffle=False)
    if 10 * count < shape[0] * shape[1]:
        return Pattern.from_sorted(shape, *np.divmod(np.sort(flat), shape[1]))
    mask = np.zeros(shape, dtype=bool)  # faster than sorting
    mask.ravel()[flat] = True
    return Pattern.from_mask(mask)


def observe(rng: np.random.Generator, truth: Factored, pattern: Pattern, noise_std: float = 0.0) -> Completion:
    values = pattern.sample(*truth)
    if noise_std:
        values += noise_std * rng.standard_normal(pattern.count)
    return Completion(truth, Entries(pattern, values), noise_std)


def draw_entries(
    rng: np.random.Generator, *, n: int, r: int, d: int, noise_std: float = 0.0, variance: float = 1.0
) -> Completion:
    """d uniformly placed entries of an n × n Gaussian matrix of rank r."""
    return observe(rng, gaussian_matrix(rng, (n, n), r, variance), uniform_pattern(rng, (n, n), d), noise_std)


def assess(truth: Factored, solve: Callable[[], Result], seen: Pattern | None = None) -> Metrics:
    """Time a solver and score it; with `seen`, also on the other entries alone."""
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
        missed, whole = (max(x.norm() ** 2 - np.sum(seen.sample(*x) ** 2), 0.0) for x in (miss, truth))
        metrics["unseen_error"] = math.sqrt(missed / whole) if seen.density < 1 else math.nan
    return metrics
