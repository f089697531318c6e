"""Time and memory of `lrrepro complete --long` as a file of ratings grows tenfold."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.growth import peak_gb
from lrrepro.cli import main
from lrrepro.linalg.arrays import Array

_LINES_A_USER, _LINES_AN_ITEM = 100, 500


def rows() -> Iterator[dict[str, str]]:
    runs = []
    for lines in 10**6, 10**7:
        with tempfile.TemporaryDirectory() as folder:
            source, target = Path(folder, "in.csv"), Path(folder, "out.csv")
            stars, blank = _write_ratings(source, lines)
            printed = subprocess.check_output([sys.executable, "-m", "benchmarks.long_file", source, target])
            runs.append(run := json.loads(printed.splitlines()[-1]))
            misses = (pd.read_csv(target).stars - stars)[blank]
        yield {
            "Lines": f"{lines:,}",
            "CPU seconds": f"{run['seconds']:.0f}",
            "Peak GB": f"{run['peak']:.2f}",
            "Time ratio": f"{run['seconds'] / runs[0]['seconds']:.1f}",
            "Memory ratio": f"{run['growth'] / runs[0]['growth']:.1f}",
            "RMSE": f"{np.sqrt(np.mean(misses**2)):.3f}",
        }


def _write_ratings(path: Path, lines: int) -> tuple[Array, Array]:
    """Offsets, three components and noise of 0.7, in whole stars. One value in twenty is blank."""
    rng, shape = np.random.default_rng(0), (lines // _LINES_A_USER, lines // _LINES_AN_ITEM)
    users, items = np.divmod(rng.choice(shape[0] * shape[1], lines, replace=False), shape[1])
    u, v = (rng.normal(0, 0.5, (length, 4)) for length in shape)
    means = 3.3 + u[users, 0] + v[items, 0] + np.einsum("ek,ek->e", u[users, 1:], v[items, 1:])
    stars, blank = rng.normal(means, 0.7).round().clip(1, 5), rng.random(lines) < 0.05
    values = pd.array(np.where(blank, np.nan, stars), "Int8")
    pd.DataFrame({"user": users, "item": items, "stars": values}).to_csv(path, index=False)
    return stars, blank


def _fill(source: str, target: str) -> dict[str, float]:
    _write_ratings(small := Path(target).with_name("small.csv"), 100_000)
    main(["complete", str(small), "-o", target, "--long", "1,2,3"])  # loads the kernels
    idle, start = peak_gb(), time.process_time()
    main(["complete", source, "-o", target, "--long", "1,2,3", "--bounds", "1,5"])
    return {"seconds": time.process_time() - start, "peak": peak_gb(), "growth": peak_gb() - idle}


if __name__ == "__main__":
    print(json.dumps(_fill(*sys.argv[1:])))
