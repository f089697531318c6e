"""Name what each result is made from, so that Snakemake can tell when it is stale.

A result's *basis* is an empty file among its inputs, named by a hash of the settings, the code and the files behind it.
After a change that file is missing. Snakemake then makes it, deletes the earlier one, and makes the result again.
"""

import hashlib
import shutil
from dataclasses import asdict
from functools import cache
from pathlib import Path

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import BASES, PLAIN_NOTEBOOK, package_sources, user_curves_file
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.trial import fingerprint, installed_versions


def sample_basis(config: Config, entry: ExperimentEntry) -> Path:
    """Name the sample's basis. It has all the code, so that the sample need not trust the digests that it checks."""
    files = _checksum(config.records.file(entry.id), *entry.sources)
    return _basis(config, f"{entry.id}.sample", config.sample_settings(), files, installed_versions())


def notebook_basis(config: Config, entry: ExperimentEntry) -> Path:
    files = _checksum(*entry.files, entry.notebook, PLAIN_NOTEBOOK, user_curves_file(config.root, entry.id))
    trials = sorted(config.schedule.shards(entry)), config.is_recorded and sample_basis(config, entry).name
    earlier = asdict(entry.committed), asdict(entry.earlier)
    return _basis(config, entry.id, config.job_settings(entry), files, trials, earlier, list(config.entries))


def report_basis(config: Config) -> Path:
    notebooks = [notebook_basis(config, entry).name for entry in config.entries.values()]
    files = _checksum(*config.catalogue.report_files)
    return _basis(config, "whole.report", config.job_settings(), files, notebooks, installed_versions())


def all_bases(config: Config) -> list[Path]:
    entries = config.entries.values()
    return [report_basis(config), *(basis(config, one) for one in entries for basis in (sample_basis, notebook_basis))]


def is_current(result: Path, basis: Path) -> bool:
    """Answer as Snakemake would, for a command that runs without it."""
    return basis.exists() and result.exists() and basis.stat().st_mtime_ns <= result.stat().st_mtime_ns


def renew(basis: Path) -> None:
    shutil.rmtree(basis.parent, ignore_errors=True)
    basis.parent.mkdir(parents=True)
    basis.touch()


def _basis(config: Config, name: str, *made_from: object) -> Path:
    return config.results / BASES / name / fingerprint([name, _code(), *made_from])


@cache
def _code() -> str:
    return _checksum(*package_sources())


def _checksum(*paths: Path) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths if path.exists())).hexdigest()
