"""Time the command `lrrepro`."""

import os
import resource
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).parents[1]


def cpu_seconds(folder: Path, *arguments: str) -> float:
    """Run it in the folder, and count all the processes that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = os.environ | {"PYTHONPATH": str(PROJECT / "src")}
    command = [sys.executable, "-m", "lrrepro", *arguments]
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
