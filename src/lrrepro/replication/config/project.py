"""Where the workflow's files are."""

import os
from pathlib import Path

ROOT_VARIABLE = "LRREPRO_ROOT"
LOOKS_FILE = "config/looks.yaml"
REPORT_FILE = "config/report.yaml"
PENDING_FILE = "record/pending.txt"

PACKAGE = Path(__file__).parents[2]
# A wheel carries the Snakefile and its folders inside the package; in a checkout they lie beside src/.
BUNDLED = PACKAGE / "project" if (PACKAGE / "project" / "Snakefile").exists() else PACKAGE.parent.parent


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
    is_ours = (BUNDLED / "config" / "claims" / f"{experiment}.yaml").exists()
    return BUNDLED if is_ours and not (root / record_name(experiment)).exists() else root


def is_pending(root: Path, experiment: str) -> bool:
    """Say whether the experiment's record is known to lag behind its code or its grid."""
    listing = record_home(root, experiment) / PENDING_FILE
    return listing.exists() and experiment in listing.read_text("utf-8").split()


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
