"""The matrices of Figure 1, whose rows are very unevenly seen, and their singular values under each trimming."""

import math

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.truncated import truncated_svd
from lrrepro.measurements.entries import Entries
from lrrepro.papers.optspace.histogram import singular_value_counts
from lrrepro.papers.shared.completion import Completion, observe
from lrrepro.papers.shared.factors import random_factor
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.solvers.optspace.spectral import trim

BIN_WIDTH = 2.0  # as in the thesis
_SPURIOUS = 0.5  # A singular vector with more of its square on the heavy rows comes from them.


def draw_heavy_tailed(
    rng: np.random.Generator, *, n: int, sigma: list[float], fewest_per_row: int, distribution: str
) -> Completion:
    """The paper's law: a row has k entries with a probability proportional to 1/k³."""
    u, v = (random_factor(rng, n, len(sigma), distribution) for _ in range(2))
    degrees = np.arange(fewest_per_row, n + 1)
    counts = rng.choice(degrees, n, p=degrees**-3.0 / np.sum(degrees**-3.0))
    return _with_counts(rng, Factored(u * sigma, v), counts)


def draw_tail_law(
    rng: np.random.Generator, *, n: int, sigma: list[float], fewest_per_row: int, distribution: str
) -> Completion:
    """A lighter tail: a row has more than k entries with a probability proportional to 1/k³."""
    u, v = (random_factor(rng, n, len(sigma), distribution) for _ in range(2))
    counts = np.rint(fewest_per_row * (1 - rng.random(n)) ** (-1 / 3))
    return _with_counts(rng, Factored(u * sigma, v), np.minimum(counts, n).astype(int))


def _with_counts(rng: np.random.Generator, truth: Factored, counts: Array) -> Completion:
    n = len(counts)
    cols = np.concatenate([np.sort(rng.choice(n, count, replace=False)) for count in counts])
    return observe(rng, truth, Pattern.from_sorted((n, n), np.repeat(np.arange(n), counts), cols))


def thin(entries: Entries, rng: np.random.Generator, cap: int | None = None) -> Entries:
    """Let a heavy column or row keep a random `cap` of its entries.

    The default is that of the authors' code, which thins those with over 2d entries to ⌈2d⌉ − 1, for the mean d.
    """
    pattern = entries.pattern
    values = entries.values.copy()
    for lines, counts in ((pattern.cols, pattern.col_counts), (pattern.rows, pattern.row_counts)):
        limit = cap or 2 * counts.mean()
        kept = cap or math.ceil(limit) - 1
        for line in np.flatnonzero(counts > limit):
            values[rng.permutation(np.flatnonzero(lines == line))[kept:]] = 0
    return Entries(pattern, values)


def _treated(entries: Entries, trimmed: bool, thinned: bool, cap: int | None) -> Entries:
    if thinned:
        return thin(entries, np.random.default_rng(0), cap)
    return trim(entries) if trimmed else entries


def spectrum(
    problem: Completion, *, trimmed: bool, count: int, thinned: bool = False, cap: int | None = None
) -> Metrics:
    """The leading values, and how much of their top r vectors lies on heavy rows and in the true row space."""
    n, r = problem.truth.right.shape
    pattern = problem.entries.pattern
    entries = _treated(problem.entries, trimmed, thinned, cap)
    u, s, v = truncated_svd(entries, count, np.random.default_rng(0))
    heavy = pattern.row_counts > 2 * pattern.count / n
    on_heavy_rows = np.sum(u[heavy, :r] ** 2, axis=0)
    return {
        "values": s,
        "mean_square": np.sum(entries.values**2) / n,  # of all n singular values
        "first_on_heavy_rows": on_heavy_rows[0],
        "spurious": np.sum(on_heavy_rows > _SPURIOUS),
        "overlap": np.sum((problem.truth.right.T @ v[:, :r]) ** 2) / (n * r),
        "epsilon": pattern.count / n,
    }


def whole_spectrum(
    problem: Completion, *, trimmed: bool, count: int, thinned: bool = False, cap: int | None = None
) -> Metrics:
    """The histogram of all singular values, of which the leading `count` are exact."""
    entries = _treated(problem.entries, trimmed, thinned, cap)
    rng = np.random.default_rng(0)
    return {"counts": singular_value_counts(entries, truncated_svd(entries, count, rng), BIN_WIDTH, rng)}
