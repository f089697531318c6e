"""Time and memory of `complete` as the entries grow tenfold. Each solve has a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import sparse

import lrrepro as lr
from benchmarks.problems import completion, relative_error
from lrrepro.linalg.factored import Factored

RANK = 10
SERIES = {  # (n, entries), then ten times the entries
    "More entries": ((10_000, 2_000_000), (10_000, 20_000_000)),
    "A larger matrix": ((10_000, 2_000_000), (100_000, 20_000_000)),
}


def rows() -> Iterator[dict[str, str]]:
    cores = len(os.sched_getaffinity(0))
    for series, (small, large) in SERIES.items():
        cases = [(small, RANK, 1), (large, RANK, 1)]
        if large[0] > small[0]:
            cases += [(large, RANK, cores), (large, 0, cores)]
        with tempfile.TemporaryDirectory() as folder:
            stems = {size: _saved(f"{folder}/{size[1]}", *size) for size in (small, large)}
            runs = [_measured(stems[size], rank, threads) for size, rank, threads in cases]
        for ((n, entries), rank, threads), run in zip(cases, runs, strict=True):
            yield {
                "Series": series,
                "n": f"{n:,}",
                "Entries": f"{entries:,}",
                "Rank": "given" if rank else "found",
                "Threads": str(threads),
                "Seconds": f"{run['seconds']:.1f}",
                "Peak GB": f"{run['peak']:.2f}",
                "Error": f"{run['error']:.0e}",
                "Time ratio": f"{run['seconds'] / runs[0]['seconds']:.1f}",
                "Memory ratio": f"{run['growth'] / runs[0]['growth']:.1f}",
            }


def _saved(stem: str, n: int, entries: int) -> str:
    problem = completion(n, RANK, entries)
    sparse.save_npz(f"{stem}.npz", problem.observed, compressed=False)
    np.save(f"{stem}.npy", problem.truth)
    return stem


def _measured(stem: str, rank: int, threads: int) -> dict[str, float]:
    limits = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), str(threads))
    command = [sys.executable, "-m", "benchmarks.growth", stem, str(rank)]
    return json.loads(subprocess.check_output(command, env=os.environ | limits))


def peak_gb() -> float:
    """Not getrusage, whose peak a process inherits from its parent."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e9


def _solve(stem: str, rank: int) -> dict[str, float]:
    lr.complete(completion(200, RANK, 20_000).observed, rank or None)  # loads the kernels
    idle, data = peak_gb(), sparse.load_npz(f"{stem}.npz")
    start = time.perf_counter()
    result = lr.complete(data, rank or None)
    used = {"seconds": time.perf_counter() - start, "peak": peak_gb(), "growth": peak_gb() - idle}
    return used | {"error": relative_error(result, Factored(*np.load(f"{stem}.npy")))}


if __name__ == "__main__":
    print(json.dumps(_solve(sys.argv[1], int(sys.argv[2]))))
