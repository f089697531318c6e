"""The two kinds of work that an experiment can plan: a batch of trials, and a search for a boundary."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Record
from lrrepro.trials.trial import Call
from lrrepro.trials.versions import versions_text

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
    def expected_trials(self) -> int:
        return len(self.levels).bit_length() + 3 * self.count // 2

    @property
    def total_seconds(self) -> float:
        return self.seconds * self.expected_trials

    def run(self, runner: Runner) -> Iterator[Row]:
        """Bisect with one trial a level, then step back until a level passes all of them."""

        def trial(step: int, number: int) -> Row:
            record = runner.run(self.problem.replacing(**{self.axis: self.levels[step]}), self.method, number)
            value = record["metrics"][self.metric]
            return _row(record, self.labels) | {"step": step, "success": value is not None and value < self.limit}

        easy, hard, passed_once = -1, len(self.levels), set()
        while hard - easy > 1:
            middle = (easy + hard) // 2
            yield (row := trial(middle, 0))
            easy, hard = (middle, hard) if row["success"] else (easy, middle)
            passed_once.add(easy)
        for step in range(easy, -1, -1):
            for number in range(step in passed_once, self.count):
                yield (row := trial(step, number))
                if not row["success"]:
                    break
            else:
                return


@dataclass(frozen=True)
class Draw:
    """One random problem and all the batches that use it, so that it is drawn once."""

    number: int
    batches: list[Batch]

    @property
    def identity(self) -> Any:
        return self.batches[0].problem.key, self.number, [batch.method.key for batch in self.batches]

    @property
    def expected_trials(self) -> int:
        return len(self.batches)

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
    bookkeeping["versions"] = versions_text(record.get("versions"))
    return record["problem"]["arguments"] | labels | record["metrics"] | bookkeeping
