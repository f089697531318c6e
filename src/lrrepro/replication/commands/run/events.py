"""Follow a run through the records that Snakemake sends to Python's logging."""

import logging
import threading
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from lrrepro.replication.commands.run.tracker import Job, Snapshot, Tracker
from lrrepro.replication.config.run_config import Config


class EventHandler(logging.Handler):
    """`tracker` stays None unless jobs are run."""

    def __init__(self, config: Config, targets: list[str]) -> None:
        super().__init__()
        self.tracker: Tracker | None = None
        self.last_error = ""
        self.nothing_to_do = False
        self._config = config
        self._targets = targets
        self._tracker_lock = threading.Lock()

    def status(self) -> Snapshot | None:
        with self._tracker_lock:
            return self.tracker.status() if self.tracker else None

    def emit(self, record: logging.LogRecord) -> None:
        try:
            self._note(getattr(record, "event", None), record)
        except Exception:  # A fault of the display must not end the run.
            self.handleError(record)

    def _note(self, event: LogEvent | None, record: Any) -> None:
        if event == LogEvent.RUN_INFO and self.tracker is None:
            self.tracker = Tracker.of_run(self._config, self._targets, record.stats)
        elif event == LogEvent.ERROR:
            self.last_error = record.getMessage()
        elif self.tracker is None:
            self.nothing_to_do |= record.getMessage().startswith("Nothing to be done")
        else:
            with self._tracker_lock:
                _track(self.tracker, event, record)


def _track(tracker: Tracker, event: LogEvent | None, record: Any) -> None:
    if event == LogEvent.JOB_INFO:
        log = next((Path(log) for log in record.log if log.endswith(".log")), None)
        wildcards = record.wildcards
        job = Job(record.rule_name, wildcards.get("experiment", ""), wildcards.get("shard", ""), log)
        tracker.start(record.jobid, job)
    elif event == LogEvent.JOB_FINISHED:
        tracker.finish(record.job_id)
    elif event == LogEvent.JOB_ERROR:
        tracker.fail(record.jobid, record.rule_msg or "")
