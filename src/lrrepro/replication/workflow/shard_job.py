"""Compute the trials of one shard, or a share of those that open claims call for, and leave a marker."""

import json
import resource
import sys
import time
from pathlib import Path
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.replication.trials.progress import progress_of
from lrrepro.replication.workflow.heartbeat import Heartbeat, announce_further
from lrrepro.support.atomic import write_atomically

_RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def run(settings: dict[str, Any], experiment: str, name: str, marker: str) -> None:
    config = Config(overrides=settings)
    entry = config.entry(experiment)
    runner = config.runner_for(entry)
    if name in config.shards(entry):
        tasks = config.shards(entry)[name]
    elif further := config.further_jobs(entry).get(name):
        tasks = further.tasks(entry, runner)
        announce_further(len(progress_of(tasks, runner).missing))
    else:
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
