"""lrrepro run: Snakemake on the workflow that comes with the package."""

import os
import sys
from pathlib import Path

from lrrepro.study.project import BUNDLED


def run(arguments: list[str]) -> None:
    workflow = ["--snakefile", str(BUNDLED / "Snakefile"), "--workflow-profile", str(BUNDLED / "profiles" / "default")]
    for position, argument in enumerate(arguments):
        if arguments[position - 1 : position + 1] == ["--profile", "slurm"] and not Path(argument).is_dir():
            arguments[position] = str(BUNDLED / "profiles" / "slurm")
    # Snakemake takes this process's place, so that a signal reaches it.
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", *workflow, *arguments])
