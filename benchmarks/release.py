"""The solvers beside those of an earlier release. Each version has a process of its own."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
from scipy import sparse

from benchmarks.peers import RANK, TOLERANCES
from benchmarks.problems import completion
from benchmarks.race import TARGET
from lrrepro.linalg.factored import Factored
from lrrepro.replication.papers.shared.completion import draw_entries

RELEASE = "980ec9f"
_TURNS = 9
_PROBLEMS = [(100, 3, 4100), (500, 5, 50_000), (1000, 10, 120_000), (4000, 5, 320_000), (10_000, 10, 2_000_000)]
_PEERS_PROBLEMS = [  # n, entries, the share corrupted, the solver and its options
    (500, 50_000, 0.0, "complete", {"rank": RANK}),
    (500, 50_000, 0.0, "complete", {}),
    (500, 50_000, 0.0, "optspace", {"rank": RANK}),
    (500, 50_000, 0.0, "svt", {"tau": 1500, "step": 7.5}),
    (4000, 320_000, 0.0, "complete", {"rank": RANK}),
    (300, 63_000, 0.1, "alm", {"growth": 1.5}),
]
_WORKER = """
import json, sys, time, warnings, lrrepro, numpy, scipy.sparse
warnings.simplefilter("ignore")
for line in sys.stdin:
    solver, options = json.loads(line)
    data, start = scipy.sparse.load_npz("entries.npz"), time.process_time()
    result = getattr(lrrepro, solver)(data, **options)
    seconds = time.process_time() - start
    numpy.save("factors.npy", [result.left, result.right])
    print(seconds, flush=True)
"""

Worker = subprocess.Popen[str]


def export_release(folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=Path(__file__).parents[1])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")


def rows() -> Iterator[dict[str, str]]:
    """`complete` on easy problems."""
    with _workers() as (folder, workers):
        for (n, rank, count), noise in product(_PROBLEMS, (0.0, 0.1)):
            entries = draw_entries(np.random.default_rng(0), n=n, r=rank, d=count, noise_std=noise).entries
            sparse.save_npz(folder / "entries.npz", entries.pattern.to_sparse(entries.values), compressed=False)
            row = {"n": f"{n:,}", "Rank": str(rank), "Entries": f"{count:,}", "Noise": f"{noise:g}"}
            for title, told in ("Told nothing", None), ("Told the rank", rank):
                row[title] = _share(workers, "complete", [{"rank": told}] * 2)
            yield row


def peer_rows() -> Iterator[dict[str, str]]:
    """The problems of `peers`. Each version gets the loosest tolerance that reaches the target."""
    with _workers() as (folder, workers):
        for n, count, corrupted, solver, options in _PEERS_PROBLEMS:
            problem = completion(n, RANK, count, corrupted=corrupted)
            sparse.save_npz(folder / "entries.npz", problem.observed, compressed=False)
            tuned = []
            for worker in workers:
                for tol in TOLERANCES:
                    _seconds(worker, solver, options | {"tol": tol})
                    if (
                        problem.truth.distance(Factored(*np.load(folder / "factors.npy")))
                        <= TARGET * problem.truth.norm()
                    ):
                        break
                tuned.append(options | {"tol": tol})
            yield {"n": f"{n:,}", "Solver": f"`{solver}` {options}", "Time": _share(workers, solver, tuned)}


@contextmanager
def _workers() -> Iterator[tuple[Path, list[Worker]]]:
    """Ours and the release's, and the folder in which they find the entries and leave the factors."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        export_release(folder)
        command, pipe, workers = [sys.executable, "-c", _WORKER], subprocess.PIPE, []
        for project in Path(__file__).parents[1], folder:
            environment = os.environ | {"PYTHONPATH": str(project / "src")}
            worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=environment, cwd=folder)
            workers.append(stack.enter_context(worker))
        yield folder, workers


def _share(workers: list[Worker], solver: str, options: list[dict[str, Any]]) -> str:
    turns = [
        [_seconds(worker, solver, own) for worker, own in zip(workers, options, strict=True)] for _ in range(_TURNS)
    ]
    ours, theirs = map(median, zip(*turns, strict=True))
    return f"{ours / theirs:.2f} of {theirs:.2g} s"


def _seconds(worker: Worker, solver: str, options: dict[str, Any]) -> float:
    assert worker.stdin and worker.stdout
    print(json.dumps([solver, options]), file=worker.stdin, flush=True)
    return float(worker.stdout.readline())
