"""Share a kernel's rows among threads, where there are enough entries to repay it."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.support.machine import granted_cores

T = TypeVar("T")
Span = tuple[int, int]

_ENTRIES_PER_THREAD = 500_000  # about a millisecond


def thread_limit() -> int:
    """Return OMP_NUM_THREADS, which Snakemake sets to a job's threads, or else the number of cores that we may use."""
    declared = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0]
    if declared.isdecimal() and int(declared) > 0:
        return int(declared)
    return granted_cores()


def over_rows(indptr: Array, work: Callable[[Span], T], cost: int = 1) -> list[T]:
    """Call `work` on spans of rows with about equally many entries. It must release the GIL.

    `cost` is its time for an entry, in units of a sparse product's.
    """
    rows = len(indptr) - 1
    entries = int(indptr[-1])
    shares = entries * cost // _ENTRIES_PER_THREAD
    if shares < 2 or (threads := min(thread_limit(), shares)) == 1:
        return [work((0, rows))]
    cuts = np.searchsorted(indptr, np.arange(1, threads) * entries // threads).tolist()
    with ThreadPoolExecutor(threads) as pool:  # A pool that outlived the call would not survive a fork.
        return list(pool.map(work, pairwise([0, *cuts, rows])))
