"""The robust solvers on a tall and on a wide matrix, beside a square one with as many cells."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

import lrrepro as lr
from benchmarks.race import in_turns
from lrrepro.linalg.arrays import Array

LONG, SHORT, RANK = 200_000, 12, 2
SEEN, CORRUPTED = 0.9, 0.01
_MET = 1e-3


def rows() -> Iterator[dict[str, str]]:
    side = math.isqrt(LONG * SHORT)
    problems = [_problem(shape) for shape in ((side, side), (LONG, SHORT), (SHORT, LONG))]
    for solve in lr.alm, lr.sgmca:
        missed = [np.mean(np.abs(solve(data).to_dense() - truth) > _MET) for truth, data in problems]
        times = in_turns(*(partial(solve, data) for _, data in problems))
        for (truth, _), share, seconds in zip(problems, missed, times, strict=True):
            yield {
                "Solver": solve.__name__,
                "Shape": "{:,} × {:,}".format(*truth.shape),
                "Seconds": f"{seconds:.1f}",
                "Time ratio": f"{seconds / times[0]:.1f}",
                "Cells missed": f"{share:.3%}",
            }


def _problem(shape: tuple[int, int]) -> tuple[Array, Array]:
    rng = np.random.default_rng(0)
    truth = rng.standard_normal((shape[0], RANK)) @ rng.standard_normal((RANK, shape[1]))
    errors = (rng.random(shape) < CORRUPTED) * rng.uniform(-10, 10, shape)
    return truth, np.where(rng.random(shape) < SEEN, truth + errors, np.nan)
