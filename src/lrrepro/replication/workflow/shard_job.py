"""Compute the trials of one shard, and leave a marker."""

import json
import resource
import sys
import time
from pathlib import Path
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.replication.record.renewal import RenewalRunner
from lrrepro.replication.workflow.heartbeat import Heartbeat
from lrrepro.support.atomic import write_atomically

_RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def run(settings: dict[str, Any], experiment: str, name: str, marker: str, kept_file: str = "") -> None:
    """A renewal of the record gives the file of the trials that it keeps."""
    config = Config(overrides=settings)
    entry = config.entry(experiment)
    runner = RenewalRunner(config, Path(kept_file)) if kept_file else config.runner_for(entry)
    tasks = config.shards(entry).get(name)
    if tasks is None:
        raise ConfigError(f"the config or the code of {experiment} changed during the run; start the run again")

    trials = 0
    heartbeat = Heartbeat()
    for task in tasks:
        for _ in task.run(runner):
            trials += 1
            heartbeat.report(runner.computed)
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // _RUSAGE_UNITS_PER_MB
    used = {"trials": trials, "computed": runner.computed, "cpu_seconds": time.process_time(), "peak_mb": peak_mb}
    write_atomically(Path(marker), json.dumps(used))
