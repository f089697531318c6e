"""How far a run has come, from the jobs that Snakemake starts and ends."""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from lrrepro.replication.commands.run.logs import tail
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.workflow.heartbeat import trials_reported_in
from lrrepro.trials.progress import progress_of
from lrrepro.trials.work import Search, Task

# Guesses in seconds, which the jobs that end correct.
_START_UP_SECONDS = 2.0
_NOTEBOOK_SECONDS = 6.0
_PRIOR_SECONDS = 30.0  # So much work counts as having taken just as long as guessed.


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
    """`waiting` has the trials and the guessed seconds of each shard that is still to be run."""

    trials: int
    experiments: int
    waiting: dict[tuple[str, str], tuple[int, float]]
    jobs_left: Counter[str]
    clock: Callable[[], float] = time.monotonic
    failed: dict[int, Job] = field(default_factory=dict)
    finished: list[Job] = field(default_factory=list)
    _running: dict[int, tuple[Job, float]] = field(default_factory=dict)
    _reported: Counter[tuple[str, str]] = field(default_factory=Counter)  # the trials of each shard, by its log
    _most_at_once: int = 1
    _taken: dict[str, float] = field(default_factory=lambda: defaultdict(lambda: _PRIOR_SECONDS))
    _guessed: dict[str, float] = field(default_factory=lambda: defaultdict(lambda: _PRIOR_SECONDS))

    @classmethod
    def of_run(cls, config: Config, targets: Iterable[str], job_counts: Mapping[str, int]) -> "Tracker":
        """A target such as an experiment's figure narrows the run to that experiment."""
        named = {Path(target).stem for target in targets}
        entries = [entry for entry in config.entries.values() if entry.id in named or not named <= set(config.entries)]
        entries = entries or list(config.entries.values())
        waiting = {}
        planned: set[Hashable] = set()
        for entry in entries:
            runner = config.runner_for(entry) if config.shards(entry) else config.runner()
            for name, tasks in config.shards(entry).items():
                before = len(planned)
                planned.update(trial for task in tasks for trial in _trials_in(task))
                count = len(planned) - before
                if job_counts.get("trials") and not config.shard_marker(entry.id, name).exists():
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
            self._taken[job.rule] += self.clock() - start
            self._guessed[job.rule] += self._guess(job)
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
            self.trials - self._trials_left(),
            self.trials,
            max(self.experiments - self.jobs_left["notebook"], 0),
            self.experiments,
            [job.title for job, _ in self._running.values()],
            len(self.failed),
            self._seconds_left(),
        )

    def _trials_left(self) -> int:
        for job, _ in self._running.values():
            self._reported |= Counter({(job.experiment, job.shard): trials_reported_in(tail(job.log))})
        return sum(max(count - self._reported[shard], 0) for shard, (count, _) in self.waiting.items())

    def _seconds_left(self) -> float:
        shards = [Job("trials", *key) for key in self.waiting]
        others = [Job(rule) for rule in (self.jobs_left - Counter(trials=len(shards))).elements()]
        started = [*self.failed.values(), *(job for job, _ in self._running.values())]
        work = sum(map(self._expected, [*shards, *others])) - sum(map(self._expected, started))
        running = [max(self._expected(job) - (self.clock() - start), 1.0) for job, start in self._running.values()]
        return max([(max(work, 0.0) + sum(running)) / self._most_at_once, *running])

    def _expected(self, job: Job) -> float:
        return self._guess(job) * self._taken[job.rule] / self._guessed[job.rule]

    def _guess(self, job: Job) -> float:
        if job.rule == "notebook":
            return _NOTEBOOK_SECONDS
        return _START_UP_SECONDS + self.waiting.get((job.experiment, job.shard), (0, 0.0))[1]
