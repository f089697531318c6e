"""Listen to Snakemake, through its interface for logger plug-ins."""

import threading
from argparse import Namespace
from logging import LogRecord
from pathlib import Path
from types import ModuleType
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

from lrrepro.replication.commands.run.tracker import Job, Status, Tracker
from lrrepro.replication.config.run_config import Config


class Listener:
    """`tracker` stays None unless jobs are run."""

    def __init__(self, config: Config, given: Namespace) -> None:
        self.tracker: Tracker | None = None
        self.errors: list[str] = []
        self.nothing_to_do = False
        self._config, self._targets, self._lock = config, list(given.targets or []), threading.Lock()
        given.logger = [*given.logger, _register(self)]

    def status(self) -> Status | None:
        with self._lock:
            return self.tracker.status() if self.tracker else None

    def hear(self, record: Any) -> None:
        event = getattr(record, "event", None)
        if event == LogEvent.RUN_INFO and self.tracker is None:
            self.tracker = Tracker.of_run(self._config, self._targets, record.stats)
        elif event == LogEvent.ERROR:
            self.errors.append(record.getMessage())
        elif self.tracker is None:
            self.nothing_to_do |= record.getMessage().startswith("Nothing to be done")
        else:
            with self._lock:
                self._track(self.tracker, event, record)

    def _track(self, tracker: Tracker, event: Any, record: Any) -> None:
        if event == LogEvent.JOB_INFO:
            logs = tuple(Path(log) for log in record.log if log.endswith(".log"))
            wildcards = (record.wildcards.get(name, "") for name in ("experiment", "shard"))
            tracker.start(record.jobid, Job(record.rule_name, next(wildcards), next(wildcards), logs))
        elif event == LogEvent.JOB_FINISHED:
            tracker.finish(record.job_id)
        elif event == LogEvent.JOB_ERROR:
            tracker.fail(record.jobid)


def _register(listener: Listener) -> str:
    """For this process alone, so that plain `snakemake` stays as it is."""

    class Handler(LogHandlerBase):
        writes_to_stream = writes_to_file = needs_rulegraph = False
        has_filter = has_formatter = True  # Snakemake's filter would hold back what --quiet names.

        def emit(self, record: LogRecord) -> None:
            try:
                listener.hear(record)
            except Exception:  # A fault of the display must not end the run.
                self.handleError(record)

    registry = LoggerPluginRegistry()
    plugin: Any = ModuleType(f"{registry.module_prefix}lrrepro")
    plugin.LogHandler = Handler
    registry.register_plugin(plugin.__name__, plugin)
    return "lrrepro"
