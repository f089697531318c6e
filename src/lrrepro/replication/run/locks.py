"""Keep a second run out of a folder of results, and `lrrepro prune` out of a store that a run is using.

Unlike Snakemake's own lock, these end with a killed process. Some cluster file systems have no locks.
"""

import fcntl
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from lrrepro.errors import InputError

_STORE_LOCK = ".in-use"

_until_exit = ExitStack()


def hold_results(results: Path) -> bool:
    """Hold the folder until this process ends. It returns False if the file system has no locks."""
    refusal = f"another run is writing to {results}; wait for it, or set results=ANOTHER"
    return _until_exit.enter_context(_alone(results / ".lock", refusal))


def share_store(store: Path) -> None:
    """Wait for any pruning to end, and then keep it away until this process ends. Other runs may share the store."""
    with suppress(OSError):  # Whoever cannot write to a store can still read it.
        store.mkdir(parents=True, exist_ok=True)
        fcntl.flock(_until_exit.enter_context((store / _STORE_LOCK).open("a+b")), fcntl.LOCK_SH)


@contextmanager
def store_without_runs(store: Path) -> Iterator[bool]:
    """Refuse if a run is using the store. It yields False if the file system cannot tell."""
    with _alone(store / _STORE_LOCK, f"a run is using {store}; try again when it has ended") as is_locked:
        yield is_locked


@contextmanager
def _alone(path: Path, refusal: str) -> Iterator[bool]:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("ab") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(refusal) from None
        except OSError:
            is_locked = False
        else:
            is_locked = True
        yield is_locked
