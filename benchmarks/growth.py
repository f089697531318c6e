"""Time and memory of `complete` and `optspace` as the entries grow tenfold. Each solve has a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy import sparse

import lrrepro as lr
from benchmarks.problems import completion, relative_error
from lrrepro.linalg.factored import Factored

_TURNS = 3


class Series(NamedTuple):
    """A size is (n, entries). The large one has ten times the entries."""

    solver: str
    rank: int
    small: tuple[int, int]
    large: tuple[int, int]


SERIES = (
    Series("complete", 10, (10_000, 2_000_000), (10_000, 20_000_000)),
    Series("complete", 10, (10_000, 2_000_000), (100_000, 20_000_000)),
    Series("optspace", 3, (10_000, 1_000_000), (100_000, 10_000_000)),
)


def rows() -> Iterator[dict[str, str]]:
    cores = len(os.sched_getaffinity(0))
    for solver, true_rank, small, large in SERIES:
        cases = [(small, true_rank, 1), (large, true_rank, 1)]
        if large[0] > small[0] and solver == "complete":
            cases += [(large, true_rank, cores), (large, 0, cores)]
        with tempfile.TemporaryDirectory() as folder:
            stems = {size: _saved(f"{folder}/{size[1]}", true_rank, *size) for size in (small, large)}
            # A factor that outgrows the cache has kernels of its own, which the first turn may have to compile.
            turns = [[_measured(solver, stems[size], *rest) for size, *rest in cases] for _ in range(_TURNS)]
        runs = [{key: median(run[key] for run in same) for key in same[0]} for same in zip(*turns, strict=True)]
        for ((n, entries), rank, threads), run in zip(cases, runs, strict=True):
            yield {
                "Solver": solver,
                "n": f"{n:,}",
                "Entries": f"{entries:,}",
                "Rank": "given" if rank else "found",
                "Threads": str(threads),
                "Seconds": f"{run['seconds']:.2f}",
                "Peak GB": f"{run['peak']:.2f}",
                "Error": f"{run['error']:.0e}",
                "Time ratio": f"{run['seconds'] / runs[0]['seconds']:.1f}",
                "Memory ratio": f"{run['growth'] / runs[0]['growth']:.1f}",
            }


def _saved(stem: str, rank: int, n: int, entries: int) -> str:
    problem = completion(n, rank, entries)
    sparse.save_npz(f"{stem}.npz", problem.observed, compressed=False)
    np.save(f"{stem}.npy", problem.truth)
    return stem


def _measured(solver: str, stem: str, rank: int, threads: int) -> dict[str, float]:
    limits = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), str(threads))
    command = [sys.executable, "-m", "benchmarks.growth", solver, stem, str(rank)]
    return json.loads(subprocess.check_output(command, env=os.environ | limits))


def peak_gb() -> float:
    """Not getrusage, whose peak a process inherits from its parent."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e9


def _solve(solver: str, stem: str, rank: int) -> dict[str, float]:
    solve = getattr(lr, solver)
    solve(completion(200, rank or 10, 20_000).observed, rank or None)  # loads the kernels
    idle, data = peak_gb(), sparse.load_npz(f"{stem}.npz")
    start = time.perf_counter()
    result = solve(data, rank or None)
    used = {"seconds": time.perf_counter() - start, "peak": peak_gb(), "growth": peak_gb() - idle}
    return used | {"error": relative_error(result, Factored(*np.load(f"{stem}.npy")))}


if __name__ == "__main__":
    print(json.dumps(_solve(sys.argv[1], sys.argv[2], int(sys.argv[3]))))
