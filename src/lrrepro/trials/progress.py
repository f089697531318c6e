"""How much of some tasks the store already holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Record
from lrrepro.trials.trial import Trial
from lrrepro.trials.work import Draw, Row, Search, Task


@dataclass
class Progress:
    """CPU seconds by trial: what the stored ones took, what the plan guessed for them, and for the missing ones.

    An unfinished search does not know its further trials, so `missing` holds their expected number.
    """

    spent: dict[str, float] = field(default_factory=dict)
    guessed: dict[str, float] = field(default_factory=dict)
    missing: dict[str, float] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def __add__(self, other: "Progress") -> "Progress":
        return Progress(self.spent | other.spent, self.guessed | other.guessed, self.missing | other.missing)

    def seconds_left(self) -> float:
        """The guesses, corrected by how those for the stored trials turned out, the more so the more there are."""
        prior = 10.0
        return sum(self.missing.values()) * (sum(self.spent.values()) + prior) / (sum(self.guessed.values()) + prior)


class _Missing(Exception):
    pass


class _Reader(Runner):
    def _compute(self, trial: Trial) -> Record:
        raise _Missing(trial.key)


def progress_of(tasks: Iterable[Task], runner: Runner) -> Progress:
    """It computes nothing."""
    found, reader = Progress(), _Reader(runner.store, runner.seed)
    reader.fetched = runner.fetched
    for task in tasks:
        parts = [task] if isinstance(task, Search) else [Draw(task.number, [batch]) for batch in task.batches]
        for part in parts:
            seconds, done = part.seconds if isinstance(part, Search) else part.total_seconds, 0
            try:
                for row in part.run(reader):
                    found.spent[row["key"]], found.guessed[row["key"]] = row["cpu_seconds"], seconds
                    found.rows.append(row)
                    done += 1
            except _Missing as missing:
                expected = max(part.expected_trials - done, 1) if isinstance(part, Search) else 1
                found.missing |= {f"{missing}+{i}": seconds for i in range(expected)}
    return found
