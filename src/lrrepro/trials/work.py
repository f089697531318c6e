"""The two kinds of work that an experiment can plan: a batch of trials, and a search for a boundary."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Record
from lrrepro.trials.trial import Call

Row = dict[str, Any]


@dataclass(frozen=True)
class Batch:
    """`count` trials of one method. `labels` go into their rows; `seconds` guesses one trial's CPU time."""

    problem: Call
    method: Call
    count: int
    seconds: float
    labels: Row


@dataclass(frozen=True)
class Search:
    """Find the hardest level of the problem's argument `axis` at which all `count` trials succeed.

    `levels` go from easy to hard. A trial succeeds if its `metric` is below `limit`.
    """

    problem: Call
    method: Call
    count: int
    seconds: float
    labels: Row
    axis: str
    levels: Sequence[float]
    limit: float
    metric: str = "error"

    @property
    def identity(self) -> Any:
        return self.problem.key, self.method.key, self.count, self.axis, self.levels, self.limit, self.metric

    @property
    def total_seconds(self) -> float:
        return self.seconds * (len(self.levels).bit_length() + 2 * self.count)

    def run(self, runner: Runner) -> Iterable[Row]:
        """Bisect with one trial a level, then step back until a level passes all of them."""
        rows: dict[tuple[int, int], Row] = {}

        def succeeds(step: int, number: int) -> bool:
            record = runner.run(self.problem.replacing(**{self.axis: self.levels[step]}), self.method, number)
            value = record["metrics"][self.metric]
            success = value is not None and value < self.limit
            rows[step, number] = _row(record, self.labels) | {"step": step, "success": success}
            return success

        easy, hard = -1, len(self.levels)
        while hard - easy > 1:
            middle = (easy + hard) // 2
            easy, hard = (middle, hard) if succeeds(middle, 0) else (easy, middle)
        while easy >= 0 and not all(succeeds(easy, number) for number in range(self.count)):
            easy -= 1
        return rows.values()


@dataclass(frozen=True)
class Draw:
    """One random problem and all the batches that use it, so that it is drawn once."""

    number: int
    batches: list[Batch]

    @property
    def identity(self) -> Any:
        return self.batches[0].problem.key, self.number, [batch.method.key for batch in self.batches]

    @property
    def total_seconds(self) -> float:
        return sum(batch.seconds for batch in self.batches)

    def run(self, runner: Runner) -> Iterator[Row]:
        for batch in self.batches:
            yield _row(runner.run(batch.problem, batch.method, self.number), batch.labels)


Work = Batch | Search
Task = Draw | Search


def tasks_for(plan: Iterable[Work]) -> list[Task]:
    searches: list[Task] = []
    draws: dict[tuple[str, int], Draw] = {}
    for work in plan:
        if isinstance(work, Search):
            searches.append(work)
        else:
            for number in range(work.count):
                draws.setdefault((work.problem.key, number), Draw(number, [])).batches.append(work)
    return [*searches, *draws.values()]


def _row(record: Record, labels: Row) -> Row:
    bookkeeping = {name: record[name] for name in ("number", "key", "cpu_seconds")}
    return record["problem"]["arguments"] | labels | record["metrics"] | bookkeeping
