"""The commands on a store with ten times the trials of the paper scale. It copies those of the project's own store."""

import os
import tempfile
import time
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path

from benchmarks.commands import PROJECT, cpu_seconds
from lrrepro.trials.store import Store, StoredTrial
from lrrepro.trials.store.pack_file import PackRow, to_row, write_pack
from lrrepro.trials.trial import fingerprint

TRIALS = 1_330_000


def rows() -> Iterator[dict[str, str]]:
    records = [record for _, record in Store(PROJECT / "trial-store").records() if record]
    settings = "--config", f"scale={os.environ.get('SCALE', 'standard')}"
    if not records:
        raise SystemExit("run the replication first")
    with tempfile.TemporaryDirectory() as name:
        folder, store = Path(name), Store(Path(name, "trial-store"))
        copies = enumerate(islice(cycle(records), TRIALS))
        write_pack(store.pack_folder, (_with_seed(record, number // len(records)) for number, record in copies))
        size = sum(path.stat().st_blocks * 512 for path in store.pack_folder.iterdir())
        cpu_seconds(folder, "run", *settings)  # It makes the results, and is not timed.
        for title, command in ("A run with nothing to do", "run"), ("`status`", "status"), ("`prune`", "prune"):
            start = time.perf_counter()
            cpu_seconds(folder, command, *settings)
            yield {f"{TRIALS:,} trials in {size / 1e6:.0f} MB": title, "Seconds": f"{time.perf_counter() - start:.1f}"}


def _with_seed(record: StoredTrial, shift: int) -> PackRow:
    """A filler for another seed. Its metrics are copied, and only the benchmark's own folder ever holds it."""
    copy = record | {"seed": record["seed"] + shift}
    copy["key"] = fingerprint({name: copy[name] for name in ("problem", "method", "number", "seed")})
    return to_row(copy | {"checksum": fingerprint(copy)})
