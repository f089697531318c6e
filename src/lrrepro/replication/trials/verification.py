"""Compute stored trials again, and compare."""

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from typing import Any

from lrrepro.replication.trials.store import StoredTrial

_TIMES = "seconds"  # how the name of every metric of time ends
_EFFORT = "iterations", "stop"  # Rounding can move the step at which a solver stops, without moving its answer.
# Rounding builds up in a run that converges slowly or never, so other versions or processors end it elsewhere.
_UNCONVERGED = "MAX_ITER", "DIVERGED", "RANK_LIMIT"
_MANY_STEPS = 200


@dataclass(frozen=True)
class Closeness:
    """Two numbers agree if they differ by at most `relative` times the larger, plus `absolute`."""

    relative: float
    absolute: float

    def agree(self, stored: Any, fresh: Any) -> bool:
        if isinstance(stored, list) and isinstance(fresh, list):
            return len(stored) == len(fresh) and all(map(self.agree, stored, fresh))
        if isinstance(stored, int | float) and isinstance(fresh, int | float):
            return abs(stored - fresh) <= self.relative * max(abs(stored), abs(fresh)) + self.absolute
        return bool(stored == fresh)


def disagreements(stored: Mapping[str, Any], fresh: Mapping[str, Any], tolerance: Closeness) -> Iterator[str]:
    ignored: tuple[str, ...] = _EFFORT
    if fresh.get("stop") in _UNCONVERGED or fresh.get("iterations", 0) > _MANY_STEPS:  # A forger cannot choose these.
        tolerance, ignored = Closeness(max(tolerance.relative, 0.5), tolerance.absolute), (*_EFFORT, "rank")
    for name, value in stored.items():
        if name.endswith(_TIMES) or name in ignored:
            continue
        if name not in fresh:
            yield f"{name} is no longer computed"
        elif not tolerance.agree(value, fresh[name]):
            yield f"{name} was {_shown(value)} and is now {_shown(fresh[name])}"


def sample(records: Iterable[StoredTrial], size: int, seed: int) -> list[StoredTrial]:
    """The pairs of a problem and a method take turns, so that the many cheap trials do not crowd out the others."""
    kinds = defaultdict(list)
    for record in sorted(records, key=lambda record: record["key"]):
        kinds[record["problem"]["name"], record["method"]["name"]].append(record)
    rng, groups = random.Random(seed), list(kinds.values())
    rng.shuffle(groups)
    for group in groups:
        rng.shuffle(group)
    return list(islice(filter(None, chain.from_iterable(zip_longest(*groups))), size))


def _shown(value: Any) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else repr(value)
    return text if len(text) < 70 else f"{text[:66]} ..."
