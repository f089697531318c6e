"""`complete` beside that of an earlier release, on easy problems. Each version has a process of its own."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from statistics import median

import numpy as np
from scipy import sparse

from lrrepro.problems.completion import draw_entries

RELEASE = "980ec9f"
_TURNS = 9
_PROBLEMS = [(100, 3, 4100), (500, 5, 50_000), (1000, 10, 120_000), (4000, 5, 320_000), (10_000, 10, 2_000_000)]
_WORKER = """
import sys, time, warnings, lrrepro, scipy.sparse
warnings.simplefilter("ignore")
for line in sys.stdin:
    path, rank = line.rsplit(maxsplit=1)
    data, start = scipy.sparse.load_npz(path), time.process_time()
    lrrepro.complete(data, int(rank) or None)
    print(time.process_time() - start, flush=True)
"""


def export_release(folder: Path) -> None:
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=Path(__file__).parents[1])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")


def rows() -> Iterator[dict[str, str]]:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        export_release(folder)
        workers = [stack.enter_context(_worker(source)) for source in (Path(__file__).parents[1], folder)]
        for (n, rank, count), noise in product(_PROBLEMS, (0.0, 0.1)):
            entries = draw_entries(np.random.default_rng(0), n=n, r=rank, d=count, noise_std=noise).entries
            sparse.save_npz(path := folder / "entries.npz", entries.pattern.to_sparse(entries.values), compressed=False)
            row = {"n": f"{n:,}", "Rank": str(rank), "Entries": f"{count:,}", "Noise": f"{noise:g}"}
            for title, told in ("Told nothing", 0), ("Told the rank", rank):
                turns = [[_seconds(worker, f"{path} {told}") for worker in workers] for _ in range(_TURNS)]
                ours, theirs = map(median, zip(*turns, strict=True))
                row[title] = f"{ours / theirs:.2f} of {theirs:.2g} s"
            yield row


def _worker(project: Path) -> "subprocess.Popen[str]":
    environment = os.environ | {"PYTHONPATH": str(project / "src")}
    pipe = subprocess.PIPE
    return subprocess.Popen([sys.executable, "-c", _WORKER], stdin=pipe, stdout=pipe, text=True, env=environment)


def _seconds(worker: "subprocess.Popen[str]", request: str) -> float:
    assert worker.stdin and worker.stdout
    print(request, file=worker.stdin, flush=True)
    return float(worker.stdout.readline())
