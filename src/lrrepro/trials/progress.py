"""How much of some tasks the store or the record already holds."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Protocol

from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import Call
from lrrepro.trials.work import Draw, Row, Search, Task

_PRIOR_SECONDS = 10.0  # So much work counts as having taken just as long as guessed.


class SupportsFind(Protocol):
    def find(self, problem: Call, method: Call, number: int) -> StoredTrial | None: ...


@dataclass
class Progress:
    """How much of some work is done.

    CPU seconds by trial: what the stored ones took, what the plan guessed for them, and for the missing ones.

    An unfinished search does not know its further trials, so `missing` holds their expected number.
    """

    spent: dict[str, float] = field(default_factory=dict)
    guessed: dict[str, float] = field(default_factory=dict)
    missing: dict[str, float] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)

    def __add__(self, other: "Progress") -> "Progress":
        return Progress(self.spent | other.spent, self.guessed | other.guessed, self.missing | other.missing)

    @property
    def correction(self) -> float:
        """The guesses are corrected by how those for the stored trials turned out, the more so the more there are."""
        return (sum(self.spent.values()) + _PRIOR_SECONDS) / (sum(self.guessed.values()) + _PRIOR_SECONDS)

    def seconds_left(self) -> float:
        return self.correction * sum(self.missing.values())


class _Missing(Exception):
    pass


@dataclass(frozen=True)
class _Reader:
    source: SupportsFind

    def run(self, problem: Call, method: Call, number: int) -> StoredTrial:
        if trial := self.source.find(problem, method, number):
            return trial
        raise _Missing(f"{problem.key}-{method.key}-{number}")


def unfinished(tasks: Iterable[Task], source: SupportsFind) -> list[Task]:
    """List the tasks that the source lacks trials of. A draw keeps only the batches that it lacks."""
    left: list[Task] = []
    for task in tasks:
        if isinstance(task, Search):
            if progress_of([task], source).missing:
                left.append(task)
        elif batches := [batch for batch in task.batches if not source.find(batch.problem, batch.method, task.number)]:
            left.append(Draw(task.number, batches))
    return left


def progress_of(tasks: Iterable[Task], source: SupportsFind) -> Progress:
    """Count the tasks' trials that the source holds and lacks, without computing any."""
    found = Progress()
    reader = _Reader(source)
    for task in tasks:
        parts = [task] if isinstance(task, Search) else [Draw(task.number, [batch]) for batch in task.batches]
        for part in parts:
            seconds = part.seconds if isinstance(part, Search) else part.total_seconds
            done = 0
            try:
                for row in part.run(reader):
                    found.spent[row["key"]] = row["cpu_seconds"]
                    found.guessed[row["key"]] = seconds
                    found.rows.append(row)
                    done += 1
            except _Missing as missing:
                expected = max(part.expected_trials - done, 1) if isinstance(part, Search) else 1
                found.missing |= {f"{missing}+{i}": seconds for i in range(expected)}
    return found
