"""What each result was made from. A result is current only if its manifest says so, whatever Snakemake remembers."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import is_pending, package_sources, user_curves_file
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.results.commit_and_processor import processor
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.trial import fingerprint
from lrrepro.trials.versions import installed_versions


@dataclass(frozen=True)
class Manifest:
    """`made_from` holds the present settings and inputs, and `outputs` matches the files that they give."""

    results: Path
    name: str
    made_from: dict[str, Any]
    outputs: list[str]

    @property
    def path(self) -> Path:
        return self.results / "manifests" / f"{self.name}.json"

    def save(self) -> None:
        write_atomically(self.path, json.dumps(self._content(), indent=1))

    def is_current(self) -> bool:
        try:
            return fingerprint(json.loads(self.path.read_bytes())) == fingerprint(self._content())
        except (OSError, ValueError):
            return False

    def _content(self) -> dict[str, Any]:
        files = sorted(path for pattern in self.outputs for path in self.results.glob(pattern))
        outputs = {path.relative_to(self.results).as_posix(): _checksum(path) for path in files}
        return {**self.made_from, "outputs": outputs}


def experiment_manifest(config: Config, entry: ExperimentEntry, following: str | None = None) -> Manifest:
    """A job is told the `following` experiment, since its settings leave out which ones the run selects."""
    made_from = {
        "settings": config.job_settings(entry),
        "shards": sorted(config.shards(entry)),
        "config": _checksum(*entry.files, config.notebook(entry), user_curves_file(config.root, entry.id)),
        "code": _code(),
        "next": config.after(entry) if following is None else following,
        "committed": asdict(entry.committed),
        "earlier": asdict(entry.earlier),
    }
    if config.is_recorded:
        made_from["record"] = sample_basis(config, entry.id)
    outputs = "notebooks/{}.html", "figures/{}.*svg", "curves/{}.*csv", "trials/{}.csv", "summaries/{}.*json"
    return Manifest(config.results, entry.id, made_from, [output.format(entry.id) for output in outputs])


def sample_manifest(config: Config, experiment: str) -> Manifest:
    made_from = {"settings": config.sample_settings(), "basis": sample_basis(config, experiment)}
    return Manifest(config.results, f"{experiment}.sample", made_from, [f"samples/{experiment}.json"])


def sample_basis(config: Config, experiment: str) -> dict[str, Any]:
    """What a sample vouches for. It takes all the code, so that it does not rely on the trials' digests."""
    return {
        "record": _checksum(config.record_file(experiment)),
        "pending": is_pending(config.root, experiment),
        "code": [_code(), _checksum(*config.sources(experiment))],
        "versions": installed_versions(),
        "processor": processor(),
    }


def report_manifest(config: Config) -> Manifest:
    experiments = (experiment_manifest(config, entry) for entry in config.entries.values())
    made_from = {
        "settings": config.job_settings(),
        "experiments": {manifest.name: fingerprint(manifest.made_from) for manifest in experiments},
        "config": _checksum(*config.report_files),
        "pending": config.pending,
        "versions": installed_versions(),
    }
    return Manifest(
        config.results,
        "report",
        made_from,
        ["report.html", "scoreboard.csv", "claims.csv", "findings.md", "verdicts.md", "comparisons.*"],
    )


@cache
def _code() -> str:
    return _checksum(*package_sources())


def _checksum(*paths: Path) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths if path.exists())).hexdigest()[:32]
