"""How fast the sweeps read their data, beside the fastest plain read of memory."""

from collections.abc import Iterator

import numpy as np

from benchmarks.race import in_turns
from lrrepro.linalg.beliefs import IncomingMessages, padded_to_four
from lrrepro.measurements.general import Sensing
from lrrepro.measurements.packed_sensing import PackedSensing
from lrrepro.papers.shared.completion import draw_entries
from lrrepro.solvers.complete.propagation import OutlierPrior
from lrrepro.solvers.complete.side import Side


def rows() -> Iterator[dict[str, str]]:
    rng = np.random.default_rng(0)
    entries = draw_entries(rng, n=10_000, r=5, d=20_000_000).entries
    pattern, block = entries.pattern, rng.standard_normal((10_000, 5))
    a, factor = rng.standard_normal((3000, 10_000)), rng.standard_normal((100, 3))
    double, packed = Sensing(a, (100, 100)), PackedSensing.gaussian(rng, 3000, (100, 100), 1.0)
    stream = entries.values.nbytes + pattern.cols.nbytes
    side = Side(entries)
    side.widen(np.zeros((10_000, 5)), np.ones(5))
    incoming = IncomingMessages(padded_to_four(block), np.zeros(10_000), pattern.cols, np.zeros((5, 5)), 0.0)
    prior = OutlierPrior().hyperparameters(side, np.ones(10_000), lines_are_columns=False)

    def both_sides(sensing: Sensing) -> None:
        sensing.with_left(factor)
        sensing.with_right(factor)

    sweeps = {
        "Product over 2 · 10⁷ entries, rank 5": (stream, lambda: entries.times(block)),
        "Regression of each row on the same": (stream, lambda: side.update(incoming, prior)),
        "ALS's two passes over a 3000 × 10000 operator": (2 * a.nbytes, lambda: both_sides(double)),
        "The same in 16 bits": (2 * packed.a.nbytes, lambda: both_sides(packed)),
    }
    flat = a.ravel()
    for name, (size, sweep) in sweeps.items():
        seconds, *reads = in_turns(sweep, lambda: flat @ flat, lambda: a @ a[0])
        rate, limit = size / seconds / 1e9, a.nbytes / min(reads) / 1e9
        yield {"Sweep": name, "GB/s": f"{rate:.1f}", "Plain read": f"{limit:.1f}", "Share": f"{rate / limit:.0%}"}
