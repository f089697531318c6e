"""Read the logs of jobs. A user's solver may print without end, so no log is held whole."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

_TAIL_BYTES = 2**18
_LONGEST_LINE = 2**12
_MOST_WARNINGS = 30


def tail(log: Path | None) -> str:
    """It is empty for a log that does not exist yet."""
    if log:
        with suppress(OSError), log.open("rb") as file:
            file.seek(max(file.seek(0, os.SEEK_END) - _TAIL_BYTES, 0))
            return file.read(_TAIL_BYTES).decode(errors="replace")
    return ""


def warnings_in(logs: Iterable[Path]) -> Iterator[str]:
    """Each warning comes once."""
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
