"""The CPU time of rebuilding the notebooks and the report from stored trials, beside that of an earlier release."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.release import export_release

PROJECT = Path(__file__).parents[1]


def cpu_seconds(project: Path, folder: Path, *arguments: str) -> float:
    """Of the command `lrrepro` from the sources in `project`, and all that it starts."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = os.environ | {"PYTHONPATH": str(project / "src")}
    subprocess.run(
        [sys.executable, "-m", "lrrepro", *arguments], cwd=folder, env=environment, check=True, capture_output=True
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def rows() -> Iterator[dict[str, str]]:
    """The first run of each fills its store, and is not timed. The stores are kept for the next time."""
    with tempfile.TemporaryDirectory() as name:
        export_release(release := Path(name, "release"))
        theirs, ours = ({path.stem for path in project.glob("notebooks/*/*.ipynb")} for project in (release, PROJECT))
        both, seconds = ",".join(sorted(theirs & ours)), []
        for project, store in (PROJECT, PROJECT / "trial-store"), (release, PROJECT / "results" / "release-store"):
            command = "run", "--cores", "2", "--config", "scale=quick", f"only={both}", f"store={store}"
            for _ in range(2):
                shutil.rmtree(Path(name, "results"), ignore_errors=True)
                spent = cpu_seconds(project, Path(name), *command)
            seconds.append(spent)
        yield {
            "Experiments": str(len(theirs & ours)),
            "CPU seconds": f"{seconds[0]:.0f}",
            "The release's": f"{seconds[1]:.0f}",
            "Ratio": f"{seconds[0] / seconds[1]:.2f}",
        }
