"""How far a run has come, from what Snakemake logs about the jobs that it starts and ends."""

import logging
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from lrrepro.replication.config.run_config import Config
from lrrepro.trials.progress import Progress, progress_of
from lrrepro.trials.work import Search, Task

# Guesses in seconds, which the jobs that end correct.
_START_UP_SECONDS = 2.0
_SECONDS = {"notebook": 6.0, "basis": 0.0}


@dataclass(frozen=True)
class Job:
    rule: str
    experiment: str = ""
    shard: str = ""
    log: Path | None = None
    executor_message: str = ""  # such as the words with which a cluster refused it

    @property
    def title(self) -> str:
        titles = {
            "trials": self.experiment,
            "sample": f"sample of {self.experiment}",
            "notebook": f"notebook {self.experiment}",
            "figures_as_pdf": f"PDF of {self.experiment}",
            "check": "accuracy gate",
        }
        return titles.get(self.rule, self.rule)


def _trials_in(task: Task) -> list[Hashable]:
    """A trial that several figures plan is computed once, and has one name here."""
    if isinstance(task, Search):
        return [(task.problem.key, task.method.key, *task.levels, turn) for turn in range(task.expected_trials)]
    return [(batch.problem.key, batch.method.key, task.number) for batch in task.batches]


@dataclass(frozen=True)
class Snapshot:
    """A search for a boundary does not know its number of trials beforehand, so `trials` counts the expected one."""

    trials_done: int
    trials: int
    experiments_done: int
    experiments: int
    running: list[str]
    failed: int
    seconds_left: float


@dataclass
class Tracker:
    """The state of a run's jobs, and an estimate of the time left.

    `waiting` has the trials and the guessed seconds of each shard that is still to be run.
    """

    trials: int
    experiments: int
    waiting: dict[tuple[str, str], tuple[int, float]]
    jobs_left: Counter[str]
    clock: Callable[[], float] = time.monotonic
    failed: dict[int, Job] = field(default_factory=dict)
    finished: list[Job] = field(default_factory=list)
    _running: dict[int, tuple[Job, float]] = field(default_factory=dict)
    _most_at_once: int = 1
    _times: Progress = field(default_factory=Progress)  # of the jobs that have finished

    @classmethod
    def of_run(cls, config: Config, targets: Iterable[str], job_counts: Mapping[str, int]) -> "Tracker":
        """A target such as an experiment's figure narrows the run to that experiment."""
        named = {Path(target).stem for target in targets}
        entries = [entry for entry in config.entries.values() if entry.id in named or not named <= set(config.entries)]
        entries = entries or list(config.entries.values())
        waiting = {}
        planned: set[Hashable] = set()
        for entry in entries:
            runner = config.schedule.runner_for(entry) if config.schedule.shards(entry) else config.schedule.runner()
            for name, tasks in config.schedule.shards(entry).items():
                before = len(planned)
                planned.update(trial for task in tasks for trial in _trials_in(task))
                count = len(planned) - before
                if job_counts.get("trials") and not config.schedule.marker(entry.id, name).exists():
                    missing = progress_of(tasks, runner).missing
                    waiting[entry.id, name] = min(len(missing), count), sum(missing.values())
        jobs = Counter({rule: n for rule, n in job_counts.items() if rule != "total"})
        return cls(len(planned), len(entries), waiting, jobs)

    def start(self, number: int, job: Job) -> None:
        self.failed.pop(number, None)  # It is being tried again.
        self._running[number] = job, self.clock()
        self._most_at_once = max(self._most_at_once, len(self._running))

    def finish(self, number: int) -> None:
        if number in self._running:
            job, start = self._running.pop(number)
            self._times.spent[str(number)] = self.clock() - start
            self._times.guessed[str(number)] = self._guess(job)
            self.waiting.pop((job.experiment, job.shard), None)
            self.jobs_left[job.rule] -= 1
            self.finished.append(job)

    def fail(self, number: int, executor_message: str = "") -> None:
        if number in self._running:
            job, _ = self._running.pop(number)
            self.failed[number] = replace(job, executor_message=executor_message)

    def fail_the_running(self) -> None:
        """Snakemake sends no event for a job that exits without an error and without its outputs."""
        for number in list(self._running):
            self.fail(number)

    def status(self) -> Snapshot:
        return Snapshot(
            self.trials - sum(count for count, _ in self.waiting.values()),
            self.trials,
            max(self.experiments - self.jobs_left["notebook"], 0),
            self.experiments,
            [job.title for job, _ in self._running.values()],
            len(self.failed),
            self._seconds_left(),
        )

    def _seconds_left(self) -> float:
        shards = [Job("trials", *key) for key in self.waiting]
        others = [Job(rule) for rule in (self.jobs_left - Counter(trials=len(shards))).elements()]
        correction = self._times.correction
        work = correction * (sum(map(self._guess, [*shards, *others])) - sum(map(self._guess, self.failed.values())))
        for job, start in self._running.values():
            expected = correction * self._guess(job)
            work += (
                abs(expected - (self.clock() - start)) - expected
            )  # A late job may need as much again as it is late.
        return max(work / self._most_at_once, 1.0)

    def _guess(self, job: Job) -> float:
        return _SECONDS.get(job.rule, _START_UP_SECONDS) + self.waiting.get((job.experiment, job.shard), (0, 0.0))[1]


class EventHandler(logging.Handler):
    """Feed Snakemake's log to a `tracker`, which stays None unless jobs are run."""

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
