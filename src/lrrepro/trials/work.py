"""The work that an experiment plans, as batches of trials and searches for a boundary, and its division into jobs."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from lrrepro.trials.store import StoredTrial
from lrrepro.trials.success_curve import BOUNDARY_RATE, SuccessCurve
from lrrepro.trials.trial import Call, fingerprint, versions_text

Row = dict[str, Any]

_OPENING_TRIALS = 8
_BISECTIONS = 5  # So many of those aim at a rate of one half.
_AIMS = BOUNDARY_RATE, 0.75  # Trials at the second rate show how steep the curve is.
_SURELY_OUTSIDE = 0.99
SHARD_SECONDS = 70.0


class SupportsRun(Protocol):
    def run(self, problem: Call, method: Call, number: int) -> StoredTrial: ...


@dataclass(frozen=True)
class Batch:
    """`count` trials of one method. `labels` go into their rows; `seconds` guesses one trial's CPU time.

    One trial can serve several points if its metrics are proportional to a label. `factors` then scale them to it.
    """

    problem: Call
    method: Call
    count: int
    seconds: float = 0.1
    labels: Row = field(default_factory=dict)
    factors: Mapping[str, float] = field(default_factory=dict)
    first: int = 0  # the number of its first trial, which decides the random problem

    @property
    def expected_trials(self) -> int:
        return self.count


@dataclass(frozen=True)
class Search:
    """Find the level of the problem's argument `axis` at which ten trials of ten succeed half the time.

    `levels` go from easy to hard. A trial succeeds if its `metric` is below `limit`. The search takes eight trials
    more than twice `count`, and a longer one begins with the trials of a shorter.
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
        return self.problem.key, self.method.key, self.count, self.axis, self.levels, self.limit, self.metric, _AIMS

    @property
    def expected_trials(self) -> int:
        return _OPENING_TRIALS + len(_AIMS) * self.count

    @property
    def total_seconds(self) -> float:
        return self.seconds * self.expected_trials

    def problem_at(self, step: int) -> Call:
        return self.problem.replacing(**{self.axis: self.levels[step]})

    def run(self, runner: SupportsRun) -> Iterator[Row]:
        curve = SuccessCurve(len(self.levels))
        tried = Counter[int]()
        for turn in range(self.expected_trials):
            step = curve.likeliest_step(0.5 if turn < _BISECTIONS else _AIMS[turn % len(_AIMS)])
            record = runner.run(self.problem_at(step), self.method, tried[step])
            value = record["metrics"][self.metric]
            success = value is not None and value < self.limit
            yield _row(record, self.labels) | {"step": step, "success": success, "levels": self.levels}
            tried[step] += 1
            curve.add(step, success)
            if curve.chance_outside() > _SURELY_OUTSIDE:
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

    def run(self, runner: SupportsRun) -> Iterator[Row]:
        for batch in self.batches:
            row = _row(runner.run(batch.problem, batch.method, self.number), batch.labels)
            yield row | {name: factor * row[name] for name, factor in batch.factors.items() if row[name] is not None}


Work = Batch | Search
Task = Draw | Search


def tasks_for(plan: Iterable[Work]) -> list[Task]:
    searches: list[Task] = []
    draws: dict[tuple[str, int], Draw] = {}
    for work in plan:
        if isinstance(work, Search):
            searches.append(work)
        else:
            for number in range(work.first, work.first + work.count):
                draws.setdefault((work.problem.key, number), Draw(number, [])).batches.append(work)
    return [*searches, *draws.values()]


def _row(record: StoredTrial, labels: Row) -> Row:
    bookkeeping = {name: record[name] for name in ("number", "key", "cpu_seconds")}
    bookkeeping["versions"] = versions_text(record.get("versions"))
    bookkeeping["machine"] = record.get("machine", "")
    bookkeeping["recorded"] = "commit" in record
    return record["problem"]["arguments"] | labels | record["metrics"] | bookkeeping


def shards_of(tasks: Iterable[Task], seed: int) -> dict[str, list[Task]]:
    """Group tasks into jobs. Each is named by its trials' keys, so an edit makes Snakemake run it again."""
    groups: list[list[Task]] = [[]]
    seconds = 0.0
    for task in tasks:
        if groups[-1] and seconds + task.total_seconds > SHARD_SECONDS:
            groups.append([])
            seconds = 0.0
        groups[-1].append(task)
        seconds += task.total_seconds
    return {fingerprint([seed, [task.identity for task in group]])[:12]: group for group in groups if group}
