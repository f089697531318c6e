"""One of the three steps that renew an experiment's file of the record."""

from pathlib import Path
from typing import Any

from lrrepro.record import renewal
from lrrepro.study.config import Config


def run(settings: dict[str, Any], step: str, experiment: str, draft: str, shard: str = "") -> None:
    config = Config(overrides=settings)
    if step == "draft":
        renewal.write_draft(config, experiment, Path(draft))
    elif step == "shard":
        renewal.compute_shard(config, experiment, Path(draft), shard)
    else:
        print(renewal.write_record(config, experiment, Path(draft)))
