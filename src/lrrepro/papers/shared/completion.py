"""Random problems of matrix completion."""

from dataclasses import dataclass

import numpy as np

from lrrepro.experiment import Handover
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.papers.shared.factors import gaussian_matrix

_CELLS_PER_SORTED_ENTRY = 10  # For a denser pattern, a mask is faster than sorting.


@dataclass(frozen=True)
class Completion:
    """A solver is shown the entries, and never the truth."""

    truth: Factored
    entries: Entries
    noise_std: float = 0.0
    n_outliers: int = 0

    def for_solver(self, measurements: str, sparse: bool) -> Handover:
        return Handover.of_entries(self.entries, self.truth, sparse)


def uniform_pattern(rng: np.random.Generator, shape: tuple[int, int], count: int) -> Pattern:
    cells = shape[0] * shape[1]
    chosen = rng.choice(cells, count, replace=False, shuffle=False)
    if _CELLS_PER_SORTED_ENTRY * count < cells:
        return Pattern.from_sorted(shape, *np.divmod(np.sort(chosen), shape[1]))
    mask = np.zeros(shape, dtype=bool)
    mask.ravel()[chosen] = True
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
