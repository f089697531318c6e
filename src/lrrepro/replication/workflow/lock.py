"""One run at a time for each results folder."""

import fcntl
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from lrrepro.errors import InputError


def lock_results(results: Path) -> BinaryIO:
    """Hold the lock while the returned file is open. Unlike Snakemake's own, it ends with a killed process."""
    results.mkdir(parents=True, exist_ok=True)
    file = (results / ".lock").open("ab")
    with suppress(OSError):  # Some cluster file systems have no locks; the trial store needs none.
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            file.close()
            raise InputError(f"another run is writing to {results}; wait for it, or set results=ANOTHER") from None
    return file
