"""A user's solver as the config describes it."""

import inspect
import math
import re
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from itertools import product
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, JsonValue

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Experiment, Measurements, Setup, SolverSlot
from lrrepro.experiment.schema import Some, Strict
from lrrepro.replication.user_solvers.method import takes_callback
from lrrepro.replication.user_solvers.scripts import import_script
from lrrepro.replication.user_solvers.watching import watching
from lrrepro.trials.digest import code_digest, require_unedited

_ARGUMENTS = {
    "entries": ("data", "rank"),
    "rows and columns": ("a_rows", "b_rows", "a_cols", "b_cols", "rank"),
    "operator": ("a", "y", "shape", "rank"),
}
_MOST_SETTINGS = 100  # of one sweep
_RIVALS_SHOWN = 4
_LONGEST_SECONDS = 10**7


class UserSolver(Strict):
    """An entry under `solvers` in config.yaml. docs/comparing.md explains the keys."""

    function: str
    measurements: Measurements
    robust: bool = False
    sparse: bool = False
    options: dict[str, JsonValue] = Field(default_factory=dict)
    sweep: dict[str, Some[JsonValue]] = Field(default_factory=dict)
    rivals: str | list[str] | None = None
    time_limit: Annotated[float, Field(gt=0, le=_LONGEST_SECONDS)] = 600.0
    only: str | list[str] | None = None

    def settings(self, name: str) -> dict[str, Self]:
        """Give a solver for each combination of the `sweep`, by its name in the report. Without one, give this."""
        found = {}
        for values in product(*self.sweep.values()):
            chosen = dict(zip(self.sweep, values, strict=True))
            listed = ", ".join(f"{option}={value}" for option, value in chosen.items())
            title = f"{name} ({listed})" if chosen else name
            found[title] = self.model_copy(update={"options": self.options | chosen, "sweep": {}})
        return found

    def meets(self, rival: str) -> bool:
        return self.rivals is None or rival.casefold() in map(str.casefold, self._named_rivals)

    def refuse_unknown_rivals(self, name: str, known: list[str]) -> None:
        for rival in self._named_rivals:
            if rival.casefold() not in map(str.casefold, known):
                nearest = get_close_matches(rival, set(known), _RIVALS_SHOWN, cutoff=0)
                hint = ". Write several in square brackets" if "," in rival else ""
                raise InputError(f"solvers.{name}.rivals: unknown {rival!r}; the nearest of ours are {nearest}{hint}")

    @property
    def _named_rivals(self) -> list[str]:
        return [self.rivals] if isinstance(self.rivals, str) else self.rivals or []

    def check(self, folder: Path) -> None:
        """Import it, and fail before any job starts."""
        if not re.fullmatch(r"\w[\w.]*:\w+", self.function) or ".py:" in self.function:
            raise InputError(
                f"write function as module:function, such as mine:solve for mine.py, not {self.function!r}"
            )
        if twice := self.sweep.keys() & self.options.keys():
            raise InputError(f"{', '.join(sorted(twice))} stands under both options and sweep")
        if (count := math.prod(map(len, self.sweep.values()))) > _MOST_SETTINGS:
            raise InputError(f"its sweep has {count:,} combinations, and the limit is {_MOST_SETTINGS}")
        module, name = self.function.split(":")
        try:
            with watching(module):
                function: Callable[..., Any] = getattr(import_script(module, folder), name)
            self.code()
        except (Exception, SystemExit) as error:
            raise InputError(f"cannot load {self.function}: {type(error).__name__}: {error}") from None
        keywords = [*self.options, *self.sweep, *(["callback"] if takes_callback(function) else [])]
        try:
            inspect.signature(function).bind(*_ARGUMENTS[self.measurements], **dict.fromkeys(keywords))
        except TypeError as error:
            call = ", ".join([*_ARGUMENTS[self.measurements], *(f"{keyword}=…" for keyword in keywords)])
            defined = f"{name}({', '.join(inspect.signature(function).parameters)})"
            raise InputError(f"cannot call {name}({call}), as it is defined as {defined}: {error}") from None

    def code(self) -> str:
        module, name = self.function.split(":")
        require_unedited(module, name)
        return code_digest(module, name)

    def trial_arguments(self) -> dict[str, Any]:
        """Return the arguments by which its trials are keyed."""
        return self.model_dump(include={"function", "measurements", "sparse", "options", "time_limit"}) | {
            "code": self.code()
        }

    def slot_in(self, experiment: Experiment[Any], setup: Setup) -> SolverSlot | None:
        slots = (slot for slot in experiment.slots_at(setup) if slot.measurements == self.measurements)
        return next((slot for slot in slots if not self._lacks_for(slot)), None)

    def why_no_slot(self, slots: Iterable[SolverSlot]) -> str:
        """Explain why it fits none of the slots of its experiments."""
        needs = {self._lacks_for(slot) for slot in slots if slot.measurements == self.measurements}
        hints = sorted(needs - {""}) or ["docs/comparing.md lists the experiments that do"]
        return f"none of its experiments has {self.measurements} for it; {'; '.join(hints)}"

    def _lacks_for(self, slot: SolverSlot) -> str:
        if slot.corrupted and not self.robust:
            return "corrupted entries need robust: true"
        if slot.huge and not self.sparse:
            return "the largest matrices need sparse: true"
        return ""


def load_user_solvers(user_solvers: Mapping[str, UserSolver], folder: Path) -> None:
    """Import and check the solvers, whose modules may lie in the run's `folder`."""
    for name, solver in user_solvers.items():
        try:
            solver.check(folder)
        except InputError as error:
            raise InputError(f"solvers.{name}: {error}") from None
