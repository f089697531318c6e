"""The progress of every experiment, found on several cores. That replays each search, which takes seconds."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

from lrrepro.replication.config.run_config import Config
from lrrepro.support.machine import granted_cores, memory_bytes
from lrrepro.trials.progress import Progress

_WORKER_BYTES = 600e6
_MOST_WORKERS = 8  # With more, the largest experiment alone sets the time.

_config: Config  # in a worker


def survey(config: Config) -> Iterator[tuple[str, Progress]]:
    """In the order of the experiments."""
    workers = int(min(granted_cores(), len(config.entries), memory_bytes() / _WORKER_BYTES, _MOST_WORKERS))
    if workers < 2 or sys.platform != "linux":  # Elsewhere a fork is not safe.
        yield from ((name, entry.progress(config.runner_for(entry))) for name, entry in config.entries.items())
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _start_worker, (config,))
    try:
        # Not pool.map, which cancels its work in a way that prints a traceback after Ctrl-C in Python 3.11.
        for name, future in [(name, pool.submit(_progress, name)) for name in config.entries]:
            yield name, future.result()
    except BrokenProcessPool:
        raise ChildProcessError("a process that read the store was killed, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(config: Config) -> None:
    global _config
    _config = config
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then ends it without a traceback.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _progress(name: str) -> Progress:
    entry = _config.entries[name]
    return entry.progress(_config.runner_for(entry))
