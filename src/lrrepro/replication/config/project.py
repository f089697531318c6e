"""Where the workflow's files are, and which commit they come from."""

import json
import os
import subprocess
from contextlib import suppress
from importlib.metadata import distribution
from pathlib import Path

ROOT_VARIABLE = "LRREPRO_ROOT"
LOOKS_FILE = "config/looks.yaml"
BASES = "made-from"  # a folder among the results
REPORT_FILE = "config/report.yaml"

PACKAGE = Path(__file__).parents[2]
# A wheel carries the Snakefile and its folders inside the package; in a checkout they lie beside src/.
BUNDLED = PACKAGE / "project" if (PACKAGE / "project" / "Snakefile").exists() else PACKAGE.parent.parent
PLAIN_NOTEBOOK = BUNDLED / "notebooks" / "plain.ipynb"  # the cells that all notebooks share


def locate(root: Path, relative: str) -> Path:
    """The user's own file if the run's folder has one, or else the one that comes with lrrepro."""
    own = root / relative
    return own if own.exists() or not (BUNDLED / relative).exists() else BUNDLED / relative


def user_curves_file(root: Path, experiment: str) -> Path:
    return root / "config" / "curves" / f"{experiment}.csv"


def record_name(experiment: str) -> str:
    """Where an experiment's file of the record lies within a project's folder."""
    return f"record/{experiment}.csv.xz"


def record_home(root: Path, experiment: str) -> Path:
    """The folder whose record answers for the experiment, and whose config and docs go with that record."""
    is_ours = experiment in bundled_ids("claims")
    return BUNDLED if is_ours and not (root / record_name(experiment)).exists() else root


def package_sources() -> list[Path]:
    """List all that can bear on the results. The command for users' files cannot."""
    code = (path for path in PACKAGE.rglob("*.py") if not path.is_relative_to(PACKAGE / "files"))
    return sorted([*code, *PACKAGE.glob("replication/report/templates/*")])


def is_notebook_job() -> bool:
    """Whether the workflow has started this notebook, and not the user."""
    return ROOT_VARIABLE in os.environ


def notebook_root() -> Path:
    """The workflow names its folder. Jupyter starts a notebook somewhere below it."""
    if is_notebook_job():
        return Path(os.environ[ROOT_VARIABLE])
    folders = Path.cwd(), *Path.cwd().parents
    marks = "config/config.yaml", ".snakemake"
    return next((folder for folder in folders if any((folder / mark).exists() for mark in marks)), Path.cwd())


def installed_commit(watched: str) -> str:
    """Name the commit of this lrrepro. It mentions uncommitted changes to the files that git finds for `watched`."""
    origin = json.loads(distribution("lrrepro").read_text("direct_url.json") or "{}")
    return commit_of(BUNDLED, watched) or origin.get("vcs_info", {}).get("commit_id", "unknown: not installed from git")


def commit_of(clone: Path, watched: str) -> str:
    """Name the commit of a clone, or return nothing for any other folder."""

    def git(*arguments: str) -> str:
        return subprocess.run(["git", *arguments], cwd=clone, capture_output=True, text=True, check=True).stdout.strip()

    with suppress(OSError, subprocess.CalledProcessError):
        if (clone / ".git").exists():  # Otherwise git would describe whatever repository the folder lies in.
            commit = git("describe", "--always", "--abbrev=12")
            changes = git("--no-optional-locks", "status", "--porcelain", "--untracked-files=no", "--", watched)
            return f"{commit} with uncommitted changes" if changes else commit
    return ""


def bundled_ids(folder: str) -> list[str]:
    """List the papers or the experiments that come with lrrepro, by their files in config/papers or config/claims."""
    return [path.stem for path in BUNDLED.glob(f"config/{folder}/*.yaml")]
