"""The jobs that the rules call, each with the settings and then the words of its command line.

A job imports what it alone needs, since imports are most of what a short one costs.
"""

import json
import resource
import sys
import time
from collections.abc import Callable
from pathlib import Path

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.replication.record import committed_results, renewal
from lrrepro.replication.record.examination import write_sample
from lrrepro.replication.record.gate import run_gate
from lrrepro.replication.record.renewal import RenewalRunner
from lrrepro.replication.run.environment import import_notebook_format, import_quickly
from lrrepro.support.atomic import write_atomically

_RUSAGE_UNITS_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


def sample(config: Config, experiment: str) -> None:
    write_sample(config, experiment)


def keep(config: Config, experiment: str, kept_file: str) -> None:
    renewal.keep_what_agrees(config, experiment, Path(kept_file))


def export(config: Config, experiment: str, kept_file: str) -> None:
    print(renewal.export(config, experiment, Path(kept_file)))


def report(config: Config) -> None:
    from lrrepro.replication.report.report_page import write_report

    write_report(config, list(config.entries))


def pdf(config: Config, experiment: str) -> None:
    from lrrepro.replication.report.downloads import write_pdfs

    write_pdfs(config.results, experiment)


def check(config: Config) -> None:
    print(run_gate(config))


def accept(config: Config) -> None:
    print(committed_results.accept(config))


def shard(config: Config, experiment: str, name: str, marker: str, kept_file: str = "") -> None:
    """Compute the trials of one shard, and leave a marker. A renewal names the file of the trials that it keeps."""
    entry = config.entry(experiment)
    runner = RenewalRunner(config, Path(kept_file)) if kept_file else config.schedule.runner_for(entry)
    tasks = config.schedule.shards(entry).get(name)
    if tasks is None:
        raise ConfigError(f"the config or the code of {experiment} changed during the run; start the run again")

    trials = sum(1 for task in tasks for _ in task.run(runner))
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // _RUSAGE_UNITS_PER_MB
    used = {"trials": trials, "computed": runner.computed, "cpu_seconds": time.process_time(), "peak_mb": peak_mb}
    write_atomically(Path(marker), json.dumps(used))


def article(config: Config) -> None:
    from lrrepro.replication.report.report_page import write_report

    write_report(config, list(config.entries), with_article=True)


def notebook(config: Config, experiment: str, *in_run: str) -> None:
    import_notebook_format()
    import_quickly("lrrepro.replication.run.notebook_job").run(config, experiment, list(in_run))


JOBS: dict[str, Callable[..., None]] = {
    job.__name__: job for job in (shard, sample, keep, export, notebook, report, pdf, article, check, accept)
}
