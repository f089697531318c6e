"""The CPU time of the recorded report in an empty folder, beside that of its notebooks and its page alone."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.commands import cpu_seconds


def rows() -> Iterator[dict[str, str]]:
    """Kernels that are not compiled yet count towards the first time, so run it twice after an install."""
    command = "run", "--cores", "2", "--config", "scale=recorded"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        start = time.monotonic()
        whole = cpu_seconds(folder, *command)
        by_the_clock = time.monotonic() - start
        shutil.rmtree(folder / "results" / "recorded" / "notebooks")  # The samples stay.
        notebooks = cpu_seconds(folder, *command)
    yield {
        "CPU seconds": f"{whole:.0f}",
        "By the clock": f"{by_the_clock:.0f}",
        "Notebooks and page alone": f"{notebooks:.0f}",
        "Ratio": f"{whole / notebooks:.1f}",
    }
