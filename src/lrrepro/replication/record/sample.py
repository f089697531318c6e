"""Check a seeded sample of an experiment's recorded trials. The fresh numbers are only compared, and never kept."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from lrrepro.replication.config.project import is_pending
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.examination import Answers, examine
from lrrepro.replication.results.manifest import sample_basis, sample_manifest
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.kinds import KindCheck, by_kind
from lrrepro.trials.record_file import RecordFile


def take_sample(config: Config, experiment: str, record: RecordFile, stored: Answers) -> Iterator[KindCheck]:
    seed = f"{config.settings.sample_seed} {experiment}"  # Experiments that share trials then check different ones.
    code = config.recorded_code(experiment)
    return (examine(trials, code, config.settings.sample, seed, stored) for trials in by_kind(record).values())


def write_sample(config: Config, experiment: str) -> None:
    manifest = sample_manifest(config, experiment)
    manifest.path.unlink(missing_ok=True)
    record = RecordFile() if is_pending(config.root, experiment) else config.record(experiment)
    checks = [asdict(check) for check in take_sample(config, experiment, record, {})]
    content = {"basis": sample_basis(config, experiment), "checks": checks}
    write_atomically(config.sample_file(experiment), json.dumps(content))
    manifest.save()


def read_sample(config: Config, experiment: str) -> list[KindCheck]:
    """Empty unless a sample has been taken from this record, with this code and on this kind of machine."""
    try:
        content = json.loads(config.sample_file(experiment).read_bytes())
    except (FileNotFoundError, ValueError):
        return []
    is_current = content["basis"] == sample_basis(config, experiment)
    return [KindCheck(**fields) for fields in content["checks"]] if is_current else []
