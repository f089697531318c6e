"""The log of a job, which ends with the cause of a failure. A solver may print without end, so none is held whole."""

import os
import shutil
import traceback
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.replication.user_solvers.watching import users_line

CAUSE = "Cause: "

_LINES_OF_A_CRASH = 5
_FULL_BELOW_BYTES = 2**20
_TAIL_BYTES = 2**18
_LONGEST_LINE = 2**12
_MOST_WARNINGS = 30


def explain(error: Exception) -> str:
    """Give the traceback, unless the message says all, and then the cause with any line of the user's code."""
    if isinstance(error, InputError | OSError) and not hasattr(error, "__notes__"):  # A trial adds a note.
        return f"{CAUSE}{error}"
    cause = f"{''.join(traceback.format_exception(error))}{CAUSE}{type(error).__name__}: {error}"
    return f"{cause}\n{users_line(error)}".strip()


def cause_in(log: str, executor_message: str = "", folders: Iterable[Path] = ()) -> str:
    """Find why a job has failed. One that a cluster refused has no last word, but the cluster gives a message."""
    _, found, cause = f"\n{log}".rpartition(f"\n{CAUSE}")
    if found:
        return cause.strip()
    for folder in filter(Path.exists, folders):  # On a full disk, a job cannot write its last word either.
        if shutil.disk_usage(folder).free < _FULL_BELOW_BYTES:
            return f"The disk of {folder} is full. Make room, and the same command goes on from the stored trials."
    if (start := log.find("Fatal Python error")) >= 0:
        return "\n".join(filter(None, log[start:].splitlines()[:_LINES_OF_A_CRASH]))
    without_details = executor_message.partition("\n    ")[0]  # The whole call of sbatch follows, and is in the log.
    return without_details.strip() or (
        "The job ended without naming a cause. The system may have killed it for lack of memory, "
        "or a solver may have ended its own process."
    )


def tail(log: Path | None) -> str:
    """Return the end of a log, or nothing if it does not exist yet."""
    if log:
        with suppress(OSError), log.open("rb") as file:
            file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
            return file.read(_TAIL_BYTES).decode(errors="replace")
    return ""


def warnings_in(logs: Iterable[Path]) -> Iterator[str]:
    """Yield each distinct warning of these logs."""
    seen: set[str] = set()
    for log in logs:
        for line in _lines(log):
            if line.startswith("Warning") and line not in seen:
                if len(seen) == _MOST_WARNINGS:
                    yield f"Further warnings are in {log.parent}."
                    return
                seen.add(line)
                yield line.rstrip()


def _lines(log: Path) -> Iterator[str]:
    with suppress(OSError), log.open(encoding="utf-8", errors="replace") as file:
        yield from iter(partial(file.readline, _LONGEST_LINE), "")
