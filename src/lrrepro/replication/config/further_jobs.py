"""The jobs for the trials that open claims call for.

Those trials are unknown when the jobs are planned. So each doubling gets a fixed number of jobs, which wait for the
doubling before. Each then finds the same trials from the store, and takes its own share of them.
"""

import math
from dataclasses import dataclass

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.trials.digest import code_digest
from lrrepro.replication.trials.runner import Runner
from lrrepro.replication.trials.shards import SHARD_SECONDS, deal
from lrrepro.replication.trials.trial import fingerprint
from lrrepro.replication.trials.work import Task

MORE_TRIALS = "more-"  # begins the name of each such job

_MOST_SHARES = 8
_DOUBLED_PART = 0.25  # a guess at the part of the planned work that a doubling repeats


@dataclass(frozen=True)
class FurtherJob:
    """It starts `after` the jobs of these names. `seconds` guesses its CPU time."""

    doubling: int
    share: int
    shares: int
    after: list[str]
    seconds: float

    def tasks(self, entry: ExperimentEntry, runner: Runner) -> list[Task]:
        return deal(entry.tasks_of_doubling(self.doubling, runner), self.shares)[self.share]


def further_jobs(entry: ExperimentEntry, shards: dict[str, list[Task]]) -> dict[str, FurtherJob]:
    """The jobs are named by all that decides their trials, as a shard is."""
    if not (entry.setup.doublings and shards):
        return {}
    limits = {name: claim.limits for name, claim in entry.published.claims.items()}
    code = [code_digest(part.__module__, part.__name__) for part in (entry.experiment.analyse, ExperimentEntry)]
    planned_seconds = sum(task.total_seconds for tasks in shards.values() for task in tasks)
    shares = min(max(math.ceil(planned_seconds / SHARD_SECONDS), 1), _MOST_SHARES)
    basis = fingerprint([list(shards), shares, limits, code])[:12]
    seconds = _DOUBLED_PART * planned_seconds / shares

    jobs: dict[str, FurtherJob] = {}
    after = list(shards)
    for doubling in range(1, entry.setup.doublings + 1):
        names = [f"{MORE_TRIALS}{doubling}-{share}-{basis}" for share in range(shares)]
        jobs |= {name: FurtherJob(doubling, share, shares, after, seconds) for share, name in enumerate(names)}
        after = names
    return jobs
