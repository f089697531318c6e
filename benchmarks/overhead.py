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
    with tempfile.TemporaryDirectory() as name:
        export_release(release := Path(name, "release"))
        theirs, ours = ({path.stem for path in project.glob("notebooks/*/*.ipynb")} for project in (release, PROJECT))
        command = "run", "--cores", "2", "--config", "scale=quick", f"only={','.join(sorted(theirs & ours))}"
        folders = {PROJECT: Path(name, "ours"), release: Path(name, "theirs")}
        for work in "From an empty store", "With all trials stored":
            seconds = []
            for project, folder in folders.items():
                folder.mkdir(exist_ok=True)
                shutil.rmtree(folder / "results", ignore_errors=True)
                seconds.append(cpu_seconds(project, folder, *command))
            yield {
                f"{len(theirs & ours)} experiments at the quick scale": work,
                "CPU seconds": f"{seconds[0]:.0f}",
                "The release's": f"{seconds[1]:.0f}",
                "Ratio": f"{seconds[0] / seconds[1]:.2f}",
            }
