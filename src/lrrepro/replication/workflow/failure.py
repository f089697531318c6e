"""A failed job ends its log with its cause, for `lrrepro run` to show."""

import shutil
import traceback
from collections.abc import Iterable
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.replication.user_solvers.watching import is_users_code

CAUSE = "Cause: "

_LINES_OF_A_CRASH = 5
_FULL_BELOW_BYTES = 2**20


def explain(error: Exception) -> str:
    """Give the traceback, unless the message says all, and then the cause with any line of the user's code."""
    if isinstance(error, InputError | OSError) and not hasattr(error, "__notes__"):  # A trial adds a note.
        return f"{CAUSE}{error}"
    cause = f"{''.join(traceback.format_exception(error))}{CAUSE}{type(error).__name__}: {error}"
    frames = traceback.extract_tb(error.__traceback__)
    if frame := next((frame for frame in reversed(frames) if is_users_code(Path(frame.filename))), None):
        cause += f"\n{frame.filename}, line {frame.lineno}, in {frame.name}: {frame.line}"
    return cause


def cause_in(log: str, executor_message: str = "", folders: Iterable[Path] = ()) -> str:
    """A job that a cluster has refused or cancelled has no last word, but the cluster gives a message."""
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
