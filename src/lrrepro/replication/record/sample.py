"""Check a seeded sample of an experiment's recorded trials. The fresh numbers are only compared, and never kept."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.examination import Answers, examine
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.kinds import KindCheck, by_kind
from lrrepro.trials.record_file import RecordFile


def take_sample(config: Config, experiment: str, record: RecordFile, stored: Answers) -> Iterator[KindCheck]:
    seed = f"{config.settings.sample_seed} {experiment}"  # Experiments that share trials then check different ones.
    code = config.records.code(experiment)
    return (examine(trials, code, config.settings.sample, seed, stored) for trials in by_kind(record).values())


def sample_file(config: Config, experiment: str) -> Path:
    return config.results / "samples" / f"{experiment}.json"


def write_sample(config: Config, experiment: str) -> None:
    checks = take_sample(config, experiment, config.records.read(experiment), {})
    write_atomically(sample_file(config, experiment), json.dumps(list(map(asdict, checks))))


def read_sample(config: Config, experiment: str) -> list[KindCheck]:
    """Return what the run's sample has found. A notebook that is run by hand has none."""
    path = sample_file(config, experiment)
    return [KindCheck(**fields) for fields in json.loads(path.read_bytes())] if path.exists() else []
