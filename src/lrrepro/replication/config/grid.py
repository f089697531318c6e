"""An experiment's grid, and how a set-up differs from the one that its claims are about."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from lrrepro.experiment.definition import Setup
from lrrepro.experiment.schema import SCALES, Scale
from lrrepro.replication.config.overlay import overlaid
from lrrepro.replication.config.yaml_files import at_scale, checked, parse

# A key with one of these words says how much is computed, and not what.
_EFFORT = re.compile(r"(^|_)(trials|runs|mem_mb)(_|$)")

# All that a set-up says apart from its effort, by scale and then by a dotted key such as grc.k or rows.0.r.
Conditions = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Change:
    """One value of a set-up that is not the project's. None stands for a key that one of the two lacks."""

    key: str
    value: Any
    original: Any

    def __str__(self) -> str:
        if self.value is None:
            return f"{self.key} is left out"
        value, original = (json.dumps(one, ensure_ascii=False) for one in (self.value, self.original))
        return f"{self.key} is {value}" + ("" if self.original is None else f" in place of {original}")


@dataclass(frozen=True)
class Grid:
    """The `values` of one experiment, any of which may go by scale, and the `file` to blame for their faults."""

    experiment: str
    model: type[Setup]
    values: Any
    file: Path

    def setup(self, scale: Scale, parameters: Mapping[str, Any] | None = None) -> Setup:
        """A notebook's `parameters` go before the grid."""
        values = at_scale(self.values, scale, f"{self.file}: {self.experiment}")
        setup = checked(self.model, values, self.file, self.experiment)
        if not parameters:
            return setup
        given = {key: _as_in_a_file(key, value, getattr(setup, key, None)) for key, value in parameters.items()}
        return checked(self.model, overlaid(values, given), f"the parameters of {self.experiment}")

    def conditions(self) -> Conditions:
        return {scale: _conditions_of(self.setup(scale)) for scale in SCALES}


def changes(setup: Setup, original: Conditions, scale: Scale) -> list[Change]:
    """List how a set-up differs from the `original`. A key that this does not know of yet is no change."""
    present = _conditions_of(setup)
    known = {key.partition(".")[0] for values in original.values() for key in values}
    return [
        Change(key, present.get(key), original[scale].get(key))
        for key in present | original[scale]
        if key.partition(".")[0] in known and not _is_original(present.get(key), key, original)
    ]


def _is_original(value: Any, key: str, original: Conditions) -> bool:
    """The project has this value at some scale, or it adds points of the paper scale to the standard scale's list."""
    if any(value == values.get(key) for values in original.values()):
        return True
    fewest = original["standard"].get(key)
    most = original["paper"].get(key)
    if not (isinstance(value, list) and isinstance(fewest, list) and isinstance(most, list)):
        return False
    return value == [point for point in most if point in value] and all(point in value for point in fewest)


def _conditions_of(setup: Setup) -> dict[str, Any]:
    return dict(_leaves(setup.model_dump(mode="json"), ""))


def _leaves(value: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, list) and value and isinstance(value[0], dict):
        value = dict(enumerate(value))
    if not isinstance(value, dict):
        yield path, value
        return
    if not value:
        yield path, None
    for key, item in value.items():
        if not _EFFORT.search(str(key)):
            yield from _leaves(item, f"{path}.{key}" if path else key)


def _as_in_a_file(key: str, value: Any, present: Any) -> Any:
    """papermill's -p gives a list or a mapping as text. One value may stand for a list of one."""
    if isinstance(value, str) and not isinstance(present, str):
        value = parse(value, f"the parameter {key}")
    value = _plain(value)
    return [value] if isinstance(present, list) and not isinstance(value, list) else value


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    return {key: _plain(item) for key, item in value.items()} if isinstance(value, dict) else value
