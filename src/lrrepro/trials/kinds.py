"""Kinds of trial: the order in which a check takes the trials of one, and what it has found."""

import json
import random
import statistics
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from lrrepro.trials.record_file import question_of
from lrrepro.trials.store import StoredTrial

_VALUES_OF_AN_ARGUMENT = 4  # The least and the greatest are among them.
_FEWEST_IN_A_HARD_CHECK = 8
_SECONDS_FOR_MORE = 0.5  # A hard check of a cheap kind goes on until its trials have taken so long.


@dataclass
class KindCheck:
    """What came of computing some trials of one kind again.

    `compared` has the title of each trial by its key, and `disagreements` a sentence for each that differs.

    The kind `has_moved` if rounding does not explain those, or if a number has a `shift` in one direction.
    """

    kind: str
    compared: dict[str, str] = field(default_factory=dict)
    disagreements: dict[str, str] = field(default_factory=dict)
    shift: str = ""
    has_moved: bool = False

    def __str__(self) -> str:
        if self.shift or not self.disagreements:
            return f"{self.kind}: {self.shift or 'all trials agree'}"
        example = next(iter(self.disagreements.values()))
        return f"{self.kind}: {len(self.disagreements)} of {len(self.compared)} trials disagree, such as\n    {example}"


def title_of(trial: StoredTrial) -> str:
    return f"trial {trial['number']} of {question_of(trial)[0]}"


def kind_of(trial: StoredTrial) -> str:
    """A kind of trial is a problem, a method and the method's arguments.

    A problem without noise or outliers is a kind of its own, since it leaves a solver's code for those idle.
    """
    problem = trial["problem"]
    kind = f"{question_of(trial)[1]} on {problem['name']}"
    absent = sorted(name for name, value in problem["arguments"].items() if value == 0)
    return f"{kind} without {' and '.join(absent)}" if absent else kind


def by_kind(trials: Iterable[StoredTrial]) -> dict[str, list[StoredTrial]]:
    kinds = defaultdict(list)
    for trial in trials:
        kinds[kind_of(trial)].append(trial)
    return dict(kinds)


def sample_order(trials: list[StoredTrial], seed: str) -> tuple[list[StoredTrial], int]:
    """Put a kind's trials into the order in which a check takes them.

    The first trial is a cheap one, and the next few span the kind's range. After those any trial can come.

    Also say how many of them a hard check takes.
    """
    shuffled = sorted(trials, key=lambda trial: (question_of(trial), trial["key"]))
    random.Random(f"{seed} {kind_of(trials[0])}").shuffle(shuffled)
    first = [_a_cheap_one(shuffled)]
    for group in _groups_to_reach(shuffled):
        if {trial["key"] for trial in group}.isdisjoint(trial["key"] for trial in first):
            first.append(_a_cheap_one(group))
    order = list({trial["key"]: trial for trial in [*first, *shuffled]}.values())
    affordable = bisect(list(accumulate(trial["cpu_seconds"] for trial in order)), _SECONDS_FOR_MORE)
    return order, max(len(first), _FEWEST_IN_A_HARD_CHECK, affordable)


def _a_cheap_one(trials: list[StoredTrial]) -> StoredTrial:
    typical_seconds = statistics.median(trial["cpu_seconds"] for trial in trials)
    return next(trial for trial in trials if trial["cpu_seconds"] <= typical_seconds)


def _groups_to_reach(trials: list[StoredTrial]) -> Iterator[list[StoredTrial]]:
    """Yield the trials of each version of the code, of each way to stop, and of some values of each argument."""
    yield from _grouped(trials, [(trial["problem"]["code"], trial["method"]["code"]) for trial in trials])
    yield from _grouped(trials, [trial["metrics"].get("stop") for trial in trials])
    for name in sorted({name for trial in trials for name in trial["problem"]["arguments"]}):
        values = [trial["problem"]["arguments"].get(name) for trial in trials]
        groups = _grouped(trials, values)
        is_a_range = all(isinstance(value, int | float) for value in values)
        yield from _evenly_spaced(groups) if is_a_range else groups


def _grouped(trials: list[StoredTrial], values: list[Any]) -> list[list[StoredTrial]]:
    """Put the trials with equal values together. The groups of numbers come in rising order."""
    groups = defaultdict(list)
    for trial, value in zip(trials, values, strict=True):
        groups[(value, "") if isinstance(value, int | float) else (0, json.dumps(value))].append(trial)
    return [groups[value] for value in sorted(groups)]


def _evenly_spaced(groups: list[list[StoredTrial]]) -> list[list[StoredTrial]]:
    spacing = (len(groups) - 1) / (_VALUES_OF_AN_ARGUMENT - 1)
    return [groups[round(place * spacing)] for place in range(_VALUES_OF_AN_ARGUMENT)]
