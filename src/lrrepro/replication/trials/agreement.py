"""Whether the present code gives the recorded numbers. docs/record.md explains the limits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from scipy.special import bdtrc

from lrrepro.replication.trials.closeness import Closeness, disagreements
from lrrepro.replication.trials.record_file import question_of
from lrrepro.replication.trials.store import StoredTrial
from lrrepro.replication.trials.trial import first_name
from lrrepro.solvers.shared.result import StopReason

_TOLERANCE = Closeness(relative=1e-2, absolute=2e-5)
# An exact recovery has the same error whatever the solver's constants are, but it takes another number of steps.
_TOLERANCE_OF_STEPS = Closeness(relative=0.05, absolute=1)
_MOST_STEPS_COMPARED = 60  # In a longer run, rounding can move the number of steps, and the rank too.
# Rounding can decide in which of SGMCA's rounds an entry is dropped, without moving its answer.
_TOLERANCE_OF_ROUNDS = Closeness(relative=0.1, absolute=3e-3)

_CHANCE = 0.02  # that a sound trial of an iterative solver disagrees on another processor
_FALSE_ALARM = 1e-3  # the accepted chance of calling a sound kind moved


@dataclass
class KindCheck:
    """The trials of one kind that were compared, by their keys. `disagreements` has a sentence for each that differs.

    Those that are `beyond_rounding` cannot be put down to another processor, however few they are.
    """

    kind: str
    compared: list[str] = field(default_factory=list)
    disagreements: dict[str, str] = field(default_factory=dict)
    beyond_rounding: bool = False

    def add(self, recorded: StoredTrial, fresh: Mapping[str, Any]) -> None:
        self.compared.append(recorded["key"])
        if reasons := list(_differences(recorded["metrics"], fresh)):
            self.disagreements[recorded["key"]] = f"{_title(recorded)}: {'; '.join(reasons)}"
            self.beyond_rounding |= not _may_end_either_way(recorded["metrics"], fresh)

    def add_failure(self, recorded: StoredTrial, reason: str) -> None:
        self.compared.append(recorded["key"])
        self.disagreements[recorded["key"]] = f"{_title(recorded)}: {reason}"
        self.beyond_rounding = True

    @property
    def has_moved(self) -> bool:
        """More of its trials disagree than rounding explains."""
        if not self.disagreements:
            return False
        chance_of_so_many = bdtrc(len(self.disagreements) - 1, len(self.compared), _CHANCE)
        return self.beyond_rounding or bool(chance_of_so_many < _FALSE_ALARM)

    def __str__(self) -> str:
        return f"{self.kind}: {len(self.disagreements)} of {len(self.compared)} trials disagree"


def kind_of(trial: StoredTrial) -> str:
    """A kind of trial is a problem, a method and the method's arguments.

    A problem without noise or outliers is a kind of its own, since it leaves a solver's code for those idle.
    """
    problem = trial["problem"]
    kind = f"{question_of(trial)[1]} on {first_name(problem['name'])}"
    absent = sorted(name for name, value in problem["arguments"].items() if value == 0)
    return f"{kind} without {' and '.join(absent)}" if absent else kind


def by_kind(trials: Iterable[StoredTrial]) -> dict[str, list[StoredTrial]]:
    kinds = defaultdict(list)
    for trial in trials:
        kinds[kind_of(trial)].append(trial)
    return dict(kinds)


def _title(trial: StoredTrial) -> str:
    return f"trial {trial['number']} of {question_of(trial)[0]}"


def _differences(recorded: Mapping[str, Any], fresh: Mapping[str, Any]) -> Iterator[str]:
    yield from (f"{name} is not recorded" for name in fresh if name not in recorded)
    steps = recorded.get("iterations")
    is_long = steps is not None and steps > _MOST_STEPS_COMPARED
    for name, value in recorded.items():
        if name == "iterations" and not is_long and not _TOLERANCE_OF_STEPS.agree(steps, fresh.get(name)):
            yield f"iterations was {steps} and is now {fresh.get(name)}"
        elif name == "round_errors" and name in fresh:
            shared = min(len(value), len(fresh[name]))  # Rounding can add a last round that changes nothing.
            first_rounds = {**fresh, name: fresh[name][:shared]}
            yield from disagreements({name: value[:shared]}, first_rounds, _TOLERANCE_OF_ROUNDS)
        elif not (name == "rank" and is_long):
            yield from disagreements({name: value}, fresh, _TOLERANCE)


def _may_end_either_way(recorded: Mapping[str, Any], fresh: Mapping[str, Any]) -> bool:
    """Only an iteration can make much of rounding."""
    return set(recorded) == set(fresh) and recorded.get("stop", StopReason.DIRECT.name) != StopReason.DIRECT.name
