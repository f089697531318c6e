"""Group tasks into jobs that are long beside the cost of starting one."""

from collections.abc import Iterable

from lrrepro.trials.trial import fingerprint
from lrrepro.trials.work import Task

SHARD_SECONDS = 70.0


def shards_of(tasks: Iterable[Task], seed: int) -> dict[str, list[Task]]:
    """A shard is named by its trials' keys, so an edit that changes one makes Snakemake run the shard again."""
    groups: list[list[Task]] = [[]]
    seconds = 0.0
    for task in tasks:
        if groups[-1] and seconds + task.total_seconds > SHARD_SECONDS:
            groups.append([])
            seconds = 0.0
        groups[-1].append(task)
        seconds += task.total_seconds
    return {fingerprint([seed, [task.identity for task in group]])[:12]: group for group in groups if group}
