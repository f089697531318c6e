"""The code and the machine behind a report."""

import json
import platform
import re
import subprocess
from contextlib import suppress
from importlib.metadata import distribution, version
from pathlib import Path
from typing import Any

from lrrepro.machine import granted_cores
from lrrepro.study.project import BUNDLED

_PACKAGES = ("lrrepro", "numpy", "scipy", "numba", "pandas", "seaborn", "papermill", "snakemake")


def provenance() -> dict[str, Any]:
    versions = {"Python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
    return {"commit": _commit(BUNDLED), "hardware": _hardware(), "versions": versions}


def _hardware() -> str:
    names = [platform.machine()]
    with suppress(OSError):
        names += re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8", "replace"))
    return f"{granted_cores()} cores of {names[-1]}, {platform.system()}"


def _commit(root: Path) -> str:
    command = ["git", "describe", "--always", "--abbrev=12", "--dirty= with uncommitted changes"]
    with suppress(OSError, subprocess.CalledProcessError):
        if (root / ".git").exists():  # Otherwise git would describe whatever repository the environment lies in.
            return subprocess.run(command, cwd=root, capture_output=True, text=True, check=True).stdout.strip()
    origin = json.loads(distribution("lrrepro").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "unknown: not installed from git")
