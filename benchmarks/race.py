"""Tune two contenders by the same rule, then time them in turns."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product
from statistics import median
from typing import Any

from benchmarks.problems import relative_error
from lrrepro.linalg.factored import Factored

TARGET = 1e-6
_HOPELESS = 0.05
_SECONDS_OF_TURNS, _FEWEST_TURNS = 3.0, 3


@dataclass(frozen=True)
class Contender:
    """`solve(effort, **settings)` runs for longer along `efforts`. `grid` holds the settings to try."""

    name: str
    solve: Callable[..., Any]
    efforts: Sequence[float]
    grid: dict[str, Sequence[Any]] = field(default_factory=dict)


def cpu_seconds(work: Callable[[], Any]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def tuned(contender: Contender, truth: Factored) -> partial[Any]:
    """The fastest setting, at the least effort that reaches the target. With one choice there is no target."""
    if len(contender.efforts) == 1 and not contender.grid:
        return partial(contender.solve, contender.efforts[0])
    contender.solve(contender.efforts[0], **{name: values[0] for name, values in contender.grid.items()})  # warm-up
    best, least = None, float("inf")
    for values in product(*contender.grid.values()):
        for effort in contender.efforts:
            call = partial(contender.solve, effort, **dict(zip(contender.grid, values, strict=True)))
            start = time.process_time()
            answer = call()
            seconds, error = time.process_time() - start, relative_error(answer, truth)
            if error <= TARGET and seconds < least:
                best, least = call, seconds
            if not TARGET < error < _HOPELESS or seconds > least:
                break
    if best is None:
        raise RuntimeError(f"{contender.name} reaches an error of {TARGET} at no setting")
    return best


def in_turns(*calls: Callable[[], Any], least: float = _SECONDS_OF_TURNS) -> list[float]:
    """Median CPU times, over `least` seconds or more. In turns, a change in the machine's speed hits all alike."""
    turns: list[list[float]] = []
    while len(turns) < _FEWEST_TURNS or sum(map(sum, turns)) < least:
        turns.append([cpu_seconds(call) for call in calls])
    return [median(times) for times in zip(*turns, strict=True)]
