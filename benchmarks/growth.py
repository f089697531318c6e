"""Time and memory of `complete` as the entries grow tenfold. Each solve has a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import numpy as np
from scipy import sparse

import lrrepro as lr
from benchmarks.problems import completion, relative_error
from lrrepro.linalg.factored import Factored

RANK, PER_ROW, SMALL, LARGE = 10, 200, 10_000, 100_000
_TURNS = 3


def rows() -> Iterator[dict[str, str]]:
    cores = len(os.sched_getaffinity(0))
    with tempfile.TemporaryDirectory() as folder:
        for n in SMALL, LARGE:
            problem = completion(n, RANK, PER_ROW * n)
            sparse.save_npz(f"{folder}/{n}.npz", problem.observed, compressed=False)
            np.save(f"{folder}/{n}.npy", problem.truth)
        cases = [(SMALL, RANK, 1), (LARGE, RANK, 1), (LARGE, RANK, cores)]
        turns = [[_measured(folder, *case) for case in cases] for _ in range(_TURNS)]
        found = [{key: median(run[key] for run in runs) for key in runs[0]} for runs in zip(*turns, strict=True)]
        cases.append((LARGE, 0, cores))
        found.append(_measured(folder, *cases[-1]))
    for (n, rank, threads), run in zip(cases, found, strict=True):
        yield {
            "n": f"{n:,}",
            "Rank": "given" if rank else "found",
            "Threads": str(threads),
            "Seconds": f"{run['seconds']:.1f}",
            "Peak GB": f"{run['peak']:.2f}",
            "Error": f"{run['error']:.0e}",
            "Time ratio": f"{run['seconds'] / found[0]['seconds']:.1f}",
            "Memory ratio": f"{run['growth'] / found[0]['growth']:.1f}",
        }


def _measured(folder: str, n: int, rank: int, threads: int) -> dict[str, float]:
    limits = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), str(threads))
    command = [sys.executable, "-m", "benchmarks.growth", f"{folder}/{n}", str(rank)]
    return json.loads(subprocess.check_output(command, env=os.environ | limits))


def _peak_gb() -> float:
    """Not getrusage, whose peak a process inherits from its parent."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e9


def _solve(stem: str, rank: int) -> dict[str, float]:
    lr.complete(completion(200, RANK, 20_000).observed, rank or None)  # loads the kernels
    idle, data = _peak_gb(), sparse.load_npz(f"{stem}.npz")
    start = time.perf_counter()
    result = lr.complete(data, rank or None)
    used = {"seconds": time.perf_counter() - start, "peak": _peak_gb(), "growth": _peak_gb() - idle}
    return used | {"error": relative_error(result, Factored(*np.load(f"{stem}.npy")))}


if __name__ == "__main__":
    print(json.dumps(_solve(sys.argv[1], int(sys.argv[2]))))
