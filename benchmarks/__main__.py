"""python -m benchmarks [PART ...]: print the tables of docs/complete.md and docs/performance.md."""

import os
import sys

# Before NumPy loads. The one measurement on all cores runs in a process of its own.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

from benchmarks import (
    accuracy,
    bandwidth,
    growth,
    long_file,
    peers,
    recorded,
    recovery,
    scales,
    start_up,
    store,
    table_gaps,
    thin,
    thin_tables,
)

PARTS = {
    "recovery": recovery.rows,
    "tables": accuracy.table_rows,
    "gaps": table_gaps.rows,
    "ratings": accuracy.rating_rows,
    "peers": peers.rows,
    "bandwidth": bandwidth.rows,
    "start-up": start_up.rows,
    "growth": growth.rows,
    "thin": thin.rows,
    "thin-tables": thin_tables.rows,
    "long": long_file.rows,
    "scales": scales.rows,
    "recorded": recorded.rows,
    "store": store.rows,
}


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {', '.join(sorted(unknown))}; choose from {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        print(f"\n## {name}\n")
        for number, row in enumerate(PARTS[name]()):
            if number == 0:
                print("|", " | ".join(row), "|\n" + "|---" * len(row) + "|")
            print("|", " | ".join(row.values()), "|", flush=True)


main()
