"""The benchmark's random problems, each in the forms that the contenders want."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.papers.shared.completion import draw_entries


@dataclass(frozen=True)
class Problem:
    truth: Factored
    observed: sparse.coo_array

    @cached_property
    def zero_filled(self) -> Array:
        return self.observed.toarray()

    @cached_property
    def mask(self) -> Array:
        return (self.zero_filled != 0).astype(float)


def completion(n: int, rank: int, count: int, corrupted: float = 0.0) -> Problem:
    """A corrupted entry is off by up to 10 either way."""
    rng = np.random.default_rng(0)
    drawn = draw_entries(rng, n=n, r=rank, d=count)
    values = drawn.entries.values
    wrong = rng.choice(count, round(corrupted * count), replace=False)
    values[wrong] += rng.uniform(-10, 10, len(wrong))
    return Problem(drawn.truth, drawn.entries.pattern.to_sparse(values).tocoo())


def relative_error(answer: Any, truth: Factored) -> float:
    """`answer` is a matrix, a pair of factors or a Result."""
    if isinstance(answer, np.ndarray):
        return float(np.linalg.norm(answer - truth.to_dense())) / truth.norm()
    factors = answer if isinstance(answer, tuple) else (answer.left, answer.right)
    return Factored(*(factor.astype(float) for factor in factors)).distance(truth) / truth.norm()
