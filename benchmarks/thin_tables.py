"""`complete` on a tall and on a wide table, beside a square one with as many cells."""

import math
import tracemalloc
import warnings
from collections.abc import Iterator
from functools import partial

import numpy as np

import lrrepro as lr
from benchmarks.race import in_turns
from benchmarks.thin import LONG, SHORT
from lrrepro.linalg.arrays import Array

_RANK = 3
_NOISE = 0.1
_SEEN = 0.8


def rows() -> Iterator[dict[str, str]]:
    warnings.simplefilter("ignore")
    side = math.isqrt(LONG * SHORT)
    problems = [_problem(shape) for shape in ((side, side), (LONG, SHORT), (SHORT, LONG))]
    times = in_turns(*(partial(lr.complete, data) for _, data in problems))
    for (values, data), seconds in zip(problems, times, strict=True):
        tracemalloc.start()
        fit = lr.complete(data)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        misses = (fit.to_dense() - values)[np.isnan(data)]
        yield {
            "Shape": "{:,} × {:,}".format(*data.shape),
            "Seconds": f"{seconds:.1f}",
            "Time ratio": f"{seconds / times[0]:.1f}",
            "Bytes a cell": f"{peak / data.size:.0f}",
            "Miss in the gaps": f"{np.sqrt(np.mean(misses**2)):.3f}",
        }


def _problem(shape: tuple[int, int]) -> tuple[Array, Array]:
    rng = np.random.default_rng(0)
    values = rng.standard_normal((shape[0], _RANK)) @ rng.standard_normal((_RANK, shape[1]))
    values += _NOISE * rng.standard_normal(shape)
    return values, np.where(rng.random(shape) < _SEEN, values, np.nan)
