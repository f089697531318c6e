"""The test of Kümmerle and Mayrink Verdun (ICML 2021): barely more entries than degrees of freedom."""

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.papers.shared.completion import Completion, observe
from lrrepro.papers.shared.factors import random_factor

RECOVERED = 1e-4  # a relative error
_SLACK = 1.01  # Without a few spare entries, filling the short lines might never end.


def draw_few_entries(
    rng: np.random.Generator, *, n: int, r: int, oversampling: float, condition: float, error_rate: float = 0.0
) -> Completion:
    """The singular values are spaced evenly in their logarithm. Every row and column has at least r clean entries.

    An outlier is off by up to the largest entry, either way.
    """
    sigma = np.geomspace(1, 1 / condition, r)
    u, v = (random_factor(rng, n, r, "gaussian") for _ in range(2))
    truth = Factored(u * sigma / np.linalg.norm(sigma), v)
    count = round(oversampling * r * (2 * n - r))
    n_outliers = round(error_rate * count)
    if not 2 * n * r * _SLACK <= count - n_outliers <= count <= n * n:
        raise InputError(f"an oversampling of {oversampling} does not suit n = {n} and r = {r}")
    clean = _mask_with_full_lines(rng, n, r, count - n_outliers)
    seen = clean.copy()
    seen.flat[rng.choice(np.flatnonzero(~clean), n_outliers, replace=False)] = True
    entries = observe(rng, truth, Pattern.from_mask(seen)).entries
    entries.values[~clean[seen]] += np.abs(entries.values).max() * rng.uniform(-1, 1, n_outliers)
    return Completion(truth, entries, n_outliers=n_outliers)


def _mask_with_full_lines(rng: np.random.Generator, n: int, least: int, count: int) -> Array:
    """Move random entries into the short lines. To draw afresh until none is short could take for ever."""
    mask = np.zeros((n, n), bool)
    mask.flat[rng.choice(n * n, count, replace=False)] = True
    while (missing := np.maximum(least - np.stack([mask.sum(axis=1), mask.sum(axis=0)]), 0)).any():
        mask.flat[rng.choice(np.flatnonzero(mask), missing.sum(), replace=False)] = False
        for side, line in np.argwhere(missing):
            cells = (mask.T if side else mask)[line]
            cells[rng.choice(np.flatnonzero(~cells), missing[side, line], replace=False)] = True
    return mask
