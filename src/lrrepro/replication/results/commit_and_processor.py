"""The commit and the processor from which numbers come."""

import json
import platform
import re
import subprocess
from contextlib import suppress
from importlib.metadata import distribution
from pathlib import Path

from lrrepro.replication.config.project import BUNDLED


def processor() -> str:
    names = [platform.machine()]
    with suppress(OSError):
        names += re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8", "replace"))
    return names[-1]


def installed_commit(watched: str) -> str:
    """That of this lrrepro. It mentions uncommitted changes to the files that git finds for `watched`."""
    origin = json.loads(distribution("lrrepro").read_text("direct_url.json") or "{}")
    return commit_of(BUNDLED, watched) or origin.get("vcs_info", {}).get("commit_id", "unknown: not installed from git")


def commit_of(clone: Path, watched: str) -> str:
    """Empty if the folder is no clone."""

    def git(*arguments: str) -> str:
        return subprocess.run(["git", *arguments], cwd=clone, capture_output=True, text=True, check=True).stdout.strip()

    with suppress(OSError, subprocess.CalledProcessError):
        if (clone / ".git").exists():  # Otherwise git would describe whatever repository the folder lies in.
            commit = git("describe", "--always", "--abbrev=12")
            changes = git("--no-optional-locks", "status", "--porcelain", "--untracked-files=no", "--", watched)
            return f"{commit} with uncommitted changes" if changes else commit
    return ""
