"""What each scale costs by the record's CPU times, and how much sooner its jobs end on eight cores than on one."""

import heapq
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from benchmarks.commands import PROJECT
from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.progress import progress_of
from lrrepro.trials.work import Task

_CORES = 8
# The record has no times for these, so they are round figures.
_START_SECONDS = 1.0
_NOTEBOOK_SECONDS = 4.0
_REPORT_SECONDS = 5.0


class Job(NamedTuple):
    trials: dict[Hashable, float]  # the seconds of each
    other_seconds: float
    priority: float
    after: list[str]


def rows() -> Iterator[dict[str, str]]:
    for scale in SCALES:
        jobs = jobs_at(scale)
        trials = {trial: seconds for job in jobs.values() for trial, seconds in job.trials.items()}
        on_one = seconds_to_end(jobs, 1)
        on_many = seconds_to_end(jobs, _CORES)
        yield {
            "Scale": f"`{scale}`",
            "Trials": f"{len(trials):,}",
            "CPU minutes": f"{sum(trials.values()) / 60:.1f}",
            f"Minutes on {_CORES} cores": f"{on_many / 60:.1f}",
            "Times sooner than on one": f"{on_one / on_many:.1f}",
        }


def jobs_at(scale: str) -> dict[str, Job]:
    config = Config(PROJECT, {"scale": scale})
    jobs = {name: job for entry in config.entries.values() for name, job in _jobs_of(config, entry)}
    return jobs | {"report": Job({}, _REPORT_SECONDS, 0.0, list(config.entries))}


def _jobs_of(config: Config, entry: ExperimentEntry) -> Iterator[tuple[str, Job]]:
    record = config.records.read(entry.id)
    if entry.own_progress(record).missing:
        raise SystemExit(f"The record lacks trials of {entry.id}.")

    def job(name: str, tasks: list[Task]) -> tuple[str, Job]:
        trials = progress_of(tasks, record).spent
        return f"{entry.id} {name}", Job(trials, _START_SECONDS, config.schedule.seconds(entry, name), [])

    own = [job(name, tasks) for name, tasks in config.schedule.shards(entry).items()]
    yield from own
    yield entry.id, Job({}, _NOTEBOOK_SECONDS, 0.0, [name for name, _ in own])


def seconds_to_end(jobs: dict[str, Job], cores: int) -> float:
    """A free core takes the ready job of the highest priority. A job skips the trials of those that have ended."""
    waiting = sorted(jobs, key=lambda name: -jobs[name].priority)
    running: list[tuple[float, str]] = []
    ended: set[str] = set()
    stored: set[Hashable] = set()
    now = 0.0
    while waiting or running:
        ready = [name for name in waiting if ended.issuperset(jobs[name].after)]
        for name in ready[: cores - len(running)]:
            computing = sum(seconds for trial, seconds in jobs[name].trials.items() if trial not in stored)
            heapq.heappush(running, (now + jobs[name].other_seconds + computing, name))
            waiting.remove(name)
        now, name = heapq.heappop(running)
        ended.add(name)
        stored.update(jobs[name].trials)
    return now
